#include "posix.h"
#include <stdlib.h>
#include <string.h>

#define PATTERN "XXXXXX"
#define LETTERS (sizeof PATTERN - 1)

/* Tries names until one is new. Gives a descriptor, or 0 for a directory. */
static int create(char *path, size_t suffix, int flags)
{
    static const char letters[] = "abcdefghijklmnopqrstuvwxyz0123456789";
    size_t length = strlen(path), n;
    char *part = path + length - suffix - LETTERS;
    int result, old_errno = errno;

    if (length < suffix || length - suffix < LETTERS || memcmp(part, PATTERN, LETTERS) != 0)
        return FAIL(EINVAL);
    do {
        errno = old_errno;
        __getrandom(part, LETTERS);
        for (n = 0; n < LETTERS; n++)
            part[n] = letters[(unsigned char)part[n] % (sizeof letters - 1)];
        result = flags == O_DIRECTORY ? __mkdir(path, 0700)
                                      : __open(path, flags | O_RDWR | O_CREAT | O_EXCL, 0600);
    } while (result < 0 && errno == EEXIST);
    return result;
}

int mkstemp(char *path)
{
    return create(path, 0, 0);
}

int mkstemps(char *path, int suffix)
{
    return create(path, suffix, 0);
}

int mkostemp(char *path, int flags)
{
    return create(path, 0, flags & ~O_ACCMODE);
}

char *mkdtemp(char *path)
{
    return create(path, 0, O_DIRECTORY) < 0 ? NULL : path;
}

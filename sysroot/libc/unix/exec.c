#include "system.h"
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int execv(const char *path, char *const arguments[])
{
    return execve(path, arguments, __environ);
}

static int search(const char *name, char *const arguments[], char *const environment[])
{
    const char *folders = getenv("PATH");
    char path[PATH_MAX];
    size_t length;
    int error = ENOENT;

    if (folders == NULL || strchr(name, '/') != NULL)
        return execve(name, arguments, environment);
    do {
        length = strcspn(folders, ":");
        if (length + strlen(name) + 2 <= sizeof path) {
            memcpy(path, folders, length);
            path[length] = '/';
            strcpy(path + length + (length > 0), name);
            execve(path, arguments, environment);
            if (errno != ENOENT && errno != ENOTDIR)
                error = errno;
        }
        folders += length;
    } while (*folders++ == ':');
    errno = error;
    return -1;
}

int execvp(const char *name, char *const arguments[])
{
    return search(name, arguments, __environ);
}

int execvpe(const char *name, char *const arguments[], char *const environment[])
{
    return search(name, arguments, environment);
}

/* Arguments lie side by side on the stack, so each list below is already a vector. */

int execl(const char *path, const char *first, ...)
{
    return execv(path, (char **)&first);
}

int execlp(const char *name, const char *first, ...)
{
    return execvp(name, (char **)&first);
}

int execle(const char *path, const char *first, ...)
{
    char **last = (char **)&first;

    while (*last != NULL)
        last++;
    return execve(path, (char **)&first, (char **)last[1]);
}

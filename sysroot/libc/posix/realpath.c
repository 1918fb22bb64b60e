#include "posix.h"
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

/* Without a buffer, the result is allocated. */
static char *resolve(const char *path, char *buffer, size_t size)
{
    char *result = buffer != NULL ? buffer : malloc(size);

    if (result == NULL || __realpath(path, result, size) == 0)
        return result;
    if (buffer == NULL)
        free(result);
    return NULL;
}

char *realpath(const char *path, char *buffer)
{
    return resolve(path, buffer, PATH_MAX);
}

char *getcwd(char *buffer, size_t size)
{
    return resolve(".", buffer, buffer == NULL && size == 0 ? PATH_MAX : size);
}

char *get_current_dir_name(void)
{
    return resolve(".", NULL, PATH_MAX);
}

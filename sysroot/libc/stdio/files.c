#include "../unix/system.h"
#include <errno.h>
#include <stdio.h>
#include <unistd.h>

int remove(const char *path)
{
    int error;

    if (__unlink(path) == 0)
        return 0;
    error = errno;
    if (__rmdir(path) == 0)
        return 0;
    if (errno == ENOTDIR)
        errno = error;
    return -1;
}

/* The name is in the working directory, the only place that a guest is sure to see. */
char *tmpnam(char *name)
{
    static char shared[L_tmpnam];
    static unsigned serial;
    int old_errno = errno;

    if (name == NULL)
        name = shared;
    do
        sprintf(name, "tmp.%d.%u", __getpid(), serial++);
    while (__access(name, F_OK) == 0);
    errno = old_errno;
    return name;
}

FILE *tmpfile(void)
{
    char name[L_tmpnam];
    FILE *stream = fopen(tmpnam(name), "w+x");

    if (stream != NULL)
        __unlink(name);
    return stream;
}

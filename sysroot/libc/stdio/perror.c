#include <errno.h>
#include <stdio.h>
#include <string.h>

void perror(const char *prefix)
{
    if (prefix == NULL || *prefix == '\0')
        fprintf(stderr, "%s\n", strerror(errno));
    else
        fprintf(stderr, "%s: %s\n", prefix, strerror(errno));
}

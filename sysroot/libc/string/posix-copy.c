#include <string.h>

void *mempcpy(void *to, const void *from, size_t count)
{
    return (char *)memcpy(to, from, count) + count;
}

void *memccpy(void *to, const void *from, int last, size_t count)
{
    const char *found = memchr(from, last, count);

    if (found != NULL)
        count = found + 1 - (const char *)from;
    memcpy(to, from, count);
    return found == NULL ? NULL : (char *)to + count;
}

char *stpcpy(char *to, const char *from)
{
    while ((*to = *from++) != '\0')
        to++;
    return to;
}

char *stpncpy(char *to, const char *from, size_t count)
{
    return strncpy(to, from, count) + strnlen(from, count);
}

void explicit_bzero(void *bytes, size_t count)
{
    memset(bytes, 0, count);
}

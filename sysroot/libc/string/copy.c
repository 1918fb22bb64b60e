#include <string.h>

char *strcpy(char *to, const char *from)
{
    char *at = to;

    while ((*at++ = *from++) != '\0')
        continue;
    return to;
}

char *strncpy(char *to, const char *from, size_t count)
{
    size_t i;

    for (i = 0; i < count && from[i] != '\0'; i++)
        to[i] = from[i];
    memset(to + i, 0, count - i);
    return to;
}

char *strcat(char *to, const char *from)
{
    strcpy(to + strlen(to), from);
    return to;
}

char *strncat(char *to, const char *from, size_t count)
{
    char *at = to + strlen(to);

    for (; count > 0 && *from != '\0'; count--)
        *at++ = *from++;
    *at = '\0';
    return to;
}

size_t strxfrm(char *to, const char *from, size_t size)
{
    size_t length = strlen(from);

    if (length < size)
        strcpy(to, from);
    return length;
}

#include <string.h>

/* These go byte by byte: reading past the end of a string would look like a race on its neighbour.
 */

size_t strlen(const char *text)
{
    const char *end = text;

    while (*end != '\0')
        end++;
    return end - text;
}

size_t strnlen(const char *text, size_t limit)
{
    const char *end = memchr(text, '\0', limit);

    return end == NULL ? limit : (size_t)(end - text);
}

void *memchr(const void *bytes, int c, size_t count)
{
    const char *at = bytes;
    char wanted = c;

    for (; count > 0; count--, at++)
        if (*at == wanted)
            return (void *)at;
    return NULL;
}

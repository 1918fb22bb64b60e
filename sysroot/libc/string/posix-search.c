#include <string.h>

void *memrchr(const void *start, int c, size_t count)
{
    const char *bytes = start;

    while (count-- > 0)
        if (bytes[count] == (char)c)
            return (void *)(bytes + count);
    return NULL;
}

void *memmem(const void *start, size_t count, const void *wanted, size_t length)
{
    const char *at = start;

    for (; count >= length; at++, count--)
        if (length == 0 || (*at == *(const char *)wanted && memcmp(at, wanted, length) == 0))
            return (void *)at;
    return NULL;
}

char *strcasestr(const char *text, const char *wanted)
{
    size_t length = strlen(wanted);

    for (; strncasecmp(text, wanted, length) != 0; text++)
        if (*text == '\0')
            return NULL;
    return (char *)text;
}

char *strchrnul(const char *text, int c)
{
    while (*text != '\0' && *text != (char)c)
        text++;
    return (char *)text;
}

char *strsep(char **rest, const char *separators)
{
    char *field = *rest;

    if (field != NULL && (*rest = strpbrk(field, separators)) != NULL)
        *(*rest)++ = '\0';
    return field;
}

static int first_set(unsigned long long bits)
{
    int place = bits != 0;

    for (; bits != 0 && !(bits & 1); bits >>= 1)
        place++;
    return place;
}

int ffs(int bits)
{
    return first_set(bits);
}

int ffsl(long bits)
{
    return first_set(bits);
}

int ffsll(long long bits)
{
    return first_set(bits);
}

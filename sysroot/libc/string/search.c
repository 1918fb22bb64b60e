#include <strings.h>

char *strchr(const char *text, int c)
{
    char wanted = c;

    for (; *text != wanted; text++)
        if (*text == '\0')
            return NULL;
    return (char *)text;
}

char *strrchr(const char *text, int c)
{
    const char *found = NULL;

    do {
        if (*text == (char)c)
            found = text;
    } while (*text++ != '\0');
    return (char *)found;
}

char *index(const char *text, int c)
{
    return strchr(text, c);
}

char *rindex(const char *text, int c)
{
    return strrchr(text, c);
}

size_t strspn(const char *text, const char *set)
{
    const char *at = text;

    while (*at != '\0' && strchr(set, *at) != NULL)
        at++;
    return at - text;
}

size_t strcspn(const char *text, const char *set)
{
    const char *at = text;

    while (strchr(set, *at) == NULL)
        at++;
    return at - text;
}

char *strpbrk(const char *text, const char *set)
{
    text += strcspn(text, set);
    return *text == '\0' ? NULL : (char *)text;
}

char *strstr(const char *text, const char *wanted)
{
    size_t i;

    for (;; text++) {
        for (i = 0; wanted[i] != '\0' && text[i] == wanted[i]; i++)
            continue;
        if (wanted[i] == '\0')
            return (char *)text;
        if (text[i] == '\0')
            return NULL;
    }
}

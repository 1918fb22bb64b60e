#include <string.h>

static char *next_token(char *text, const char *separators, char **rest)
{
    char *end;

    if (text == NULL && (text = *rest) == NULL)
        return NULL;
    text += strspn(text, separators);
    end = text + strcspn(text, separators);
    *rest = *end == '\0' ? end : end + 1;
    if (end == text)
        return NULL;
    if (*end != '\0')
        *end = '\0';
    return text;
}

char *strtok_r(char *text, const char *separators, char **rest)
{
    return next_token(text, separators, rest);
}

char *strtok(char *text, const char *separators)
{
    static char *rest;

    return next_token(text, separators, &rest);
}

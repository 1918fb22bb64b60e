#include <stdlib.h>
#include <string.h>
#include <wchar.h>

wchar_t *wmemcpy(wchar_t *to, const wchar_t *from, size_t count)
{
    return memcpy(to, from, count * sizeof *to);
}

wchar_t *wmemmove(wchar_t *to, const wchar_t *from, size_t count)
{
    return memmove(to, from, count * sizeof *to);
}

wchar_t *wmemset(wchar_t *to, wchar_t wide, size_t count)
{
    while (count > 0)
        to[--count] = wide;
    return to;
}

wchar_t *wmemchr(const wchar_t *text, wchar_t wide, size_t count)
{
    for (; count > 0; count--, text++)
        if (*text == wide)
            return (wchar_t *)text;
    return NULL;
}

int wmemcmp(const wchar_t *a, const wchar_t *b, size_t count)
{
    for (; count > 0; count--, a++, b++)
        if (*a != *b)
            return *a < *b ? -1 : 1;
    return 0;
}

size_t wcsnlen(const wchar_t *text, size_t limit)
{
    size_t length = 0;

    while (length < limit && text[length] != 0)
        length++;
    return length;
}

size_t wcslen(const wchar_t *text)
{
    return wcsnlen(text, -1);
}

wchar_t *wcscpy(wchar_t *to, const wchar_t *from)
{
    return wmemcpy(to, from, wcslen(from) + 1);
}

wchar_t *wcsncpy(wchar_t *to, const wchar_t *from, size_t count)
{
    size_t length = wcsnlen(from, count);

    wmemset(to + length, 0, count - length);
    return wmemcpy(to, from, length);
}

wchar_t *wcsncat(wchar_t *to, const wchar_t *from, size_t count)
{
    size_t length = wcsnlen(from, count);

    wmemcpy(to + wcslen(to), from, length)[length] = 0;
    return to;
}

wchar_t *wcscat(wchar_t *to, const wchar_t *from)
{
    return wcsncat(to, from, -1);
}

wchar_t *wcsdup(const wchar_t *text)
{
    wchar_t *copy = malloc((wcslen(text) + 1) * sizeof *copy);

    return copy == NULL ? NULL : wcscpy(copy, text);
}

int wcsncmp(const wchar_t *a, const wchar_t *b, size_t count)
{
    size_t length = wcsnlen(a, count);

    return wmemcmp(a, b, length + (length < count));
}

int wcscmp(const wchar_t *a, const wchar_t *b)
{
    return wcsncmp(a, b, -1);
}

int wcscoll(const wchar_t *a, const wchar_t *b)
{
    return wcscmp(a, b);
}

size_t wcsxfrm(wchar_t *to, const wchar_t *from, size_t size)
{
    size_t length = wcslen(from);

    if (length < size)
        wcscpy(to, from);
    return length;
}

wchar_t *wcschr(const wchar_t *text, wchar_t wide)
{
    for (; *text != wide; text++)
        if (*text == 0)
            return NULL;
    return (wchar_t *)text;
}

wchar_t *wcsrchr(const wchar_t *text, wchar_t wide)
{
    size_t count = wcslen(text) + 1;

    while (count-- > 0)
        if (text[count] == wide)
            return (wchar_t *)text + count;
    return NULL;
}

size_t wcsspn(const wchar_t *text, const wchar_t *set)
{
    size_t length = 0;

    while (text[length] != 0 && wcschr(set, text[length]) != NULL)
        length++;
    return length;
}

size_t wcscspn(const wchar_t *text, const wchar_t *set)
{
    size_t length = 0;

    while (wcschr(set, text[length]) == NULL)
        length++;
    return length;
}

wchar_t *wcspbrk(const wchar_t *text, const wchar_t *set)
{
    text += wcscspn(text, set);
    return *text == 0 ? NULL : (wchar_t *)text;
}

wchar_t *wcsstr(const wchar_t *text, const wchar_t *wanted)
{
    size_t length = wcslen(wanted);

    for (; wmemcmp(text, wanted, length) != 0; text++)
        if (*text == 0)
            return NULL;
    return (wchar_t *)text;
}

wchar_t *wcstok(wchar_t *text, const wchar_t *separators, wchar_t **rest)
{
    if (text == NULL && (text = *rest) == NULL)
        return NULL;
    text += wcsspn(text, separators);
    if ((*rest = wcspbrk(text, separators)) != NULL)
        *(*rest)++ = 0;
    return *text == 0 ? NULL : text;
}

/* In the "C" locale, the only one, each byte is a character. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

int mbtowc(wchar_t *wide, const char *text, size_t count)
{
    if (text == NULL)
        return 0;
    if (count == 0)
        return -1;
    if (wide != NULL)
        *wide = (unsigned char)*text;
    return *text != '\0';
}

int mblen(const char *text, size_t count)
{
    return mbtowc(NULL, text, count);
}

int wctomb(char *text, wchar_t wide)
{
    if (text == NULL)
        return 0;
    if ((unsigned)wide > UCHAR_MAX) {
        errno = EILSEQ;
        return -1;
    }
    *text = (char)wide;
    return 1;
}

size_t mbstowcs(wchar_t *wide, const char *text, size_t count)
{
    size_t i;

    if (wide == NULL)
        return strlen(text);
    for (i = 0; i < count && (wide[i] = (unsigned char)text[i]) != 0; i++)
        continue;
    return i;
}

size_t wcstombs(char *text, const wchar_t *wide, size_t count)
{
    size_t i;
    char unused;

    for (i = 0; text == NULL || i < count; i++) {
        if (wctomb(text == NULL ? &unused : text + i, wide[i]) < 0)
            return (size_t)-1;
        if (wide[i] == 0)
            break;
    }
    return i;
}

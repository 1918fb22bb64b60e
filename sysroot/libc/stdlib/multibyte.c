#include <stdlib.h>
#include <wchar.h>

int mbtowc(wchar_t *wide, const char *text, size_t count)
{
    mbstate_t state = {0};
    int length = mbrtowc(wide, text, count, &state);

    return length < 0 ? -1 : length;
}

int mblen(const char *text, size_t count)
{
    return mbtowc(NULL, text, count);
}

int wctomb(char *text, wchar_t wide)
{
    return text == NULL ? 0 : (int)wcrtomb(text, wide, NULL);
}

size_t mbstowcs(wchar_t *wide, const char *text, size_t count)
{
    mbstate_t state = {0};

    return mbsrtowcs(wide, &text, count, &state);
}

size_t wcstombs(char *text, const wchar_t *wide, size_t count)
{
    return wcsrtombs(text, &wide, count, NULL);
}

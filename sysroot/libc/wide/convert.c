#include "utf8.h"
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

wint_t btowc(int c)
{
    return c == EOF || (unsigned char)c >= 0x80 ? WEOF : (unsigned char)c;
}

int wctob(wint_t wide)
{
    return wide < 0x80 ? (int)wide : EOF;
}

int mbsinit(const mbstate_t *state)
{
    return state == NULL || state->__length == 0;
}

size_t mbrtowc(wchar_t *wide, const char *text, size_t count, mbstate_t *state)
{
    static mbstate_t own;
    size_t taken = 0;
    int status = UTF8_PARTIAL;

    if (state == NULL)
        state = &own;
    if (text == NULL)
        return mbrtowc(NULL, "", 1, state);
    if (!__utf8_locale && count > 0) {
        state->__value = (unsigned char)text[taken++];
        status = UTF8_COMPLETE;
    }
    while (status == UTF8_PARTIAL && taken < count)
        status = __utf8_step(state, (unsigned char)text[taken++]);
    if (status != UTF8_COMPLETE)
        return status == UTF8_PARTIAL ? -2 : -1;
    if (wide != NULL)
        *wide = state->__value;
    return state->__value == 0 ? 0 : taken;
}

size_t mbrlen(const char *text, size_t count, mbstate_t *state)
{
    static mbstate_t own;

    return mbrtowc(NULL, text, count, state == NULL ? &own : state);
}

size_t wcrtomb(char *text, wchar_t wide, mbstate_t *state)
{
    return text == NULL ? 1 : __encode(text, wide);
}

size_t mbsrtowcs(wchar_t *wide, const char **text, size_t count, mbstate_t *state)
{
    mbstate_t own = {0};
    const char *at = *text;
    size_t done;
    int length = 1;

    if (state != NULL)
        own = *state;
    for (done = 0; wide == NULL || done < count; done++, at += length)
        if ((length = mbrtowc(wide == NULL ? NULL : wide + done, at, MB_LEN_MAX, &own)) <= 0)
            break;
    if (wide != NULL)
        *text = length == 0 ? NULL : at;
    if (wide != NULL && state != NULL)
        *state = own;
    return length < 0 ? (size_t)-1 : done;
}

size_t wcsrtombs(char *text, const wchar_t **wide, size_t size, mbstate_t *state)
{
    const wchar_t *at;
    char bytes[MB_LEN_MAX];
    size_t done = 0;
    int length;

    for (at = *wide; (length = __encode(bytes, *at)) > 0; at++, done += length) {
        if (text != NULL && done + length > size)
            break;
        if (text != NULL)
            memcpy(text + done, bytes, length);
        if (*at == 0) {
            at = NULL;
            break;
        }
    }
    if (text != NULL)
        *wide = at;
    return length < 0 ? (size_t)-1 : done;
}

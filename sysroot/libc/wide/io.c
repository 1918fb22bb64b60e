/* Wide streams hold UTF-8, whatever the locale. */
#include "../stdio/stream.h"
#include "utf8.h"
#include <errno.h>
#include <limits.h>
#include <wchar.h>

int fwide(FILE *stream, int mode)
{
    if (stream->orientation == 0)
        stream->orientation = (mode > 0) - (mode < 0);
    return stream->orientation;
}

wint_t fgetwc(FILE *stream)
{
    mbstate_t state = {0};
    int status = UTF8_PARTIAL, c;

    LOCK_STREAM(stream);
    fwide(stream, 1);
    while (status == UTF8_PARTIAL && (c = TAKE_BYTE(stream)) != EOF)
        status = __utf8_step(&state, c);
    if (status == UTF8_INVALID)
        stream->flags |= FAILED;
    UNLOCK_STREAM(stream);
    return status == UTF8_COMPLETE ? state.__value : WEOF;
}

wint_t getwc(FILE *stream)
{
    return fgetwc(stream);
}

wint_t getwchar(void)
{
    return fgetwc(stdin);
}

wint_t ungetwc(wint_t wide, FILE *stream)
{
    char bytes[MB_LEN_MAX];
    int length = wide == WEOF ? -1 : __utf8_encode(bytes, wide);

    while (length > 0 && ungetc((unsigned char)bytes[length - 1], stream) != EOF)
        length--;
    return length == 0 ? wide : WEOF;
}

wchar_t *fgetws(wchar_t *line, int size, FILE *stream)
{
    wchar_t *at = line;
    wint_t wide = 0;

    if (size <= 0)
        return NULL;
    while (--size > 0 && wide != '\n' && (wide = fgetwc(stream)) != WEOF)
        *at++ = wide;
    if (wide == WEOF && (at == line || !feof(stream)))
        return NULL;
    *at = 0;
    return line;
}

wint_t fputwc(wchar_t wide, FILE *stream)
{
    char bytes[MB_LEN_MAX];
    int length = __utf8_encode(bytes, wide);

    fwide(stream, 1);
    return length > 0 && fwrite(bytes, length, 1, stream) == 1 ? wide : WEOF;
}

wint_t putwc(wchar_t wide, FILE *stream)
{
    return fputwc(wide, stream);
}

wint_t putwchar(wchar_t wide)
{
    return fputwc(wide, stdout);
}

int fputws(const wchar_t *text, FILE *stream)
{
    LOCK_STREAM(stream);
    while (*text != 0 && fputwc(*text, stream) != WEOF)
        text++;
    UNLOCK_STREAM(stream);
    return *text == 0 ? 1 : EOF;
}

/* The wide forms of printf, scanf and strftime go through UTF-8 to the narrow engines. */
#include "../stdio/format.h"
#include "utf8.h"
#include <limits.h>
#include <stdlib.h>
#include <time.h>
#include <wchar.h>

static char *to_utf8(const wchar_t *wide)
{
    char *text = malloc(wcslen(wide) * MB_LEN_MAX + 1), *at;
    int length;

    for (at = text; text != NULL && (length = __utf8_encode(at, *wide)) > 0; at += length)
        if (*wide++ == 0)
            return text;
    free(text);
    return NULL;
}

/* Ends the result with a null character. Gives its length, or -1 if it is cut short. */
static int from_utf8(wchar_t *wide, size_t size, const char *text, size_t length)
{
    mbstate_t state = {0};
    size_t done = 0;
    int status;

    if (size == 0)
        return -1;
    for (; length > 0 && done < size - 1; length--) {
        if ((status = __utf8_step(&state, (unsigned char)*text++)) == UTF8_INVALID)
            break;
        if (status == UTF8_COMPLETE)
            wide[done++] = state.__value;
    }
    wide[done] = 0;
    return length == 0 ? (int)done : -1;
}

/* Leaves the output in a block at the sink's start, which the caller frees. */
static int render(struct sink *sink, const wchar_t *wide_format, va_list arguments)
{
    char *format = to_utf8(wide_format);
    size_t room;

    *sink = (struct sink){.failed = format == NULL};
    for (room = 512; sink->room == 0 && !sink->failed; room = (sink->total + 1) * MB_LEN_MAX) {
        free(sink->start);
        *sink = (struct sink){.start = malloc(room), .room = room, .is_wide = 1};
        if ((sink->at = sink->start) == NULL)
            sink->failed = 1;
        else
            __format(sink, format, arguments);
    }
    free(format);
    return !sink->failed;
}

int vswprintf(wchar_t *text, size_t size, const wchar_t *format, va_list arguments)
{
    struct sink sink;
    int total = render(&sink, format, arguments)
                    ? from_utf8(text, size, sink.start, sink.at - sink.start)
                    : -1;

    free(sink.start);
    return total;
}

int vfwprintf(FILE *stream, const wchar_t *format, va_list arguments)
{
    struct sink sink;
    int good = render(&sink, format, arguments);
    size_t length = sink.at - sink.start;

    fwide(stream, 1);
    good = good && fwrite(sink.start, 1, length, stream) == length;
    free(sink.start);
    return good ? sink.total : -1;
}

int vwprintf(const wchar_t *format, va_list arguments)
{
    return vfwprintf(stdout, format, arguments);
}

int vswscanf(const wchar_t *wide_text, const wchar_t *wide_format, va_list arguments)
{
    char *text = to_utf8(wide_text), *format = to_utf8(wide_format);
    int assigned = text == NULL || format == NULL ? EOF : vsscanf(text, format, arguments);

    free(text);
    free(format);
    return assigned;
}

int vfwscanf(FILE *stream, const wchar_t *wide_format, va_list arguments)
{
    char *format = to_utf8(wide_format);
    int assigned = format == NULL ? EOF : vfscanf(stream, format, arguments);

    fwide(stream, 1);
    free(format);
    return assigned;
}

int vwscanf(const wchar_t *format, va_list arguments)
{
    return vfwscanf(stdin, format, arguments);
}

size_t wcsftime(wchar_t *wide, size_t size, const wchar_t *wide_format, const struct tm *date)
{
    char *format = to_utf8(wide_format), *text = malloc(size * MB_LEN_MAX);
    int length = format == NULL || text == NULL
                     ? -1
                     : from_utf8(wide, size, text, strftime(text, size * MB_LEN_MAX, format, date));

    free(text);
    free(format);
    return length < 0 ? 0 : length;
}

int swprintf(wchar_t *text, size_t size, const wchar_t *format, ...)
{
    va_list arguments;
    int result;

    va_start(arguments, format);
    result = vswprintf(text, size, format, arguments);
    va_end(arguments);
    return result;
}

int fwprintf(FILE *stream, const wchar_t *format, ...)
{
    va_list arguments;
    int result;

    va_start(arguments, format);
    result = vfwprintf(stream, format, arguments);
    va_end(arguments);
    return result;
}

int wprintf(const wchar_t *format, ...)
{
    va_list arguments;
    int result;

    va_start(arguments, format);
    result = vwprintf(format, arguments);
    va_end(arguments);
    return result;
}

int swscanf(const wchar_t *text, const wchar_t *format, ...)
{
    va_list arguments;
    int result;

    va_start(arguments, format);
    result = vswscanf(text, format, arguments);
    va_end(arguments);
    return result;
}

int fwscanf(FILE *stream, const wchar_t *format, ...)
{
    va_list arguments;
    int result;

    va_start(arguments, format);
    result = vfwscanf(stream, format, arguments);
    va_end(arguments);
    return result;
}

int wscanf(const wchar_t *format, ...)
{
    va_list arguments;
    int result;

    va_start(arguments, format);
    result = vwscanf(format, arguments);
    va_end(arguments);
    return result;
}

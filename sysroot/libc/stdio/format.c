#include "format.h"
#include "../wide/utf8.h"
#include "specifier.h"
#include <errno.h>
#include <limits.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

/* Writes the digits backward from `at`, none for 0, and gives their start. */
static char *write_digits(char *at, unsigned long long value, int letter)
{
    const char *digits = letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
    int base = letter == 'o' ? 8 : letter == 'x' || letter == 'X' ? 16 : 10;
    int small;

    for (; value > INT_MAX; value /= base)
        *--at = digits[(int)(value % base)];
    for (small = (int)value; small != 0; small /= base)
        *--at = digits[small % base];
    return at;
}

static void format_integer(struct sink *sink, struct conversion *conversion,
                           unsigned long long value, const char *prefix)
{
    char buffer[24], *end = buffer + sizeof buffer;
    char *digits = write_digits(end, value, conversion->letter);
    int zeros = (conversion->precision < 0 ? 1 : conversion->precision) - (end - digits);
    int blanks;

    if (zeros <= 0)
        zeros = conversion->letter == 'o' && (conversion->flags & ALTERNATE);
    if (conversion->precision >= 0)
        conversion->flags &= ~ZERO_PADDED;
    blanks = __begin_field(sink, conversion, prefix, zeros + (end - digits));
    if (zeros > 0)
        __sink_repeat(sink, '0', zeros);
    __sink_put(sink, digits, end - digits);
    if (blanks > 0)
        __sink_repeat(sink, ' ', blanks);
}

static void format_signed(struct sink *sink, struct conversion *conversion, va_list *arguments)
{
    long long value = conversion->size == sizeof(long long) ? va_arg(*arguments, long long)
                                                            : va_arg(*arguments, int);

    if (conversion->size == sizeof(short))
        value = (short)value;
    else if (conversion->size == sizeof(char))
        value = (signed char)value;
    format_integer(sink, conversion,
                   value < 0 ? -(unsigned long long)value : (unsigned long long)value,
                   __sign_text(conversion, value < 0));
}

static void format_unsigned(struct sink *sink, struct conversion *conversion, va_list *arguments)
{
    unsigned long long value;
    const char *prefix = "";

    if (conversion->size == sizeof(long long))
        value = va_arg(*arguments, unsigned long long);
    else
        value = va_arg(*arguments, unsigned) & (UINT_MAX >> (32 - 8 * conversion->size));
    if (value != 0 && (conversion->flags & ALTERNATE))
        prefix = conversion->letter == 'x' ? "0x" : conversion->letter == 'X' ? "0X" : "";
    format_integer(sink, conversion, value, prefix);
}

static void format_bytes(struct sink *sink, struct conversion *conversion, const char *bytes,
                         size_t length)
{
    int blanks;

    conversion->flags &= ~ZERO_PADDED;
    blanks = __begin_field(sink, conversion, "", length);
    __sink_put(sink, bytes, length);
    __sink_repeat(sink, ' ', blanks);
}

static int encode(struct sink *sink, char *bytes, wchar_t wide)
{
    int length = sink->is_wide ? __utf8_encode(bytes, wide) : __encode(bytes, wide);

    sink->failed |= length < 0;
    return length;
}

/* The text ends at `end`, or at a null character if `end` is null. */
static void format_wide(struct sink *sink, struct conversion *conversion, const wchar_t *text,
                        const wchar_t *end)
{
    unsigned limit = conversion->precision, length = 0;
    const wchar_t *at;
    char bytes[MB_LEN_MAX];
    int size, blanks;

    for (at = text; length < limit && (end == NULL ? *at != 0 : at < end); at++) {
        if ((size = encode(sink, bytes, *at)) < 0)
            return;
        if (sink->is_wide)
            size = 1;
        if (length + size > limit)
            break;
        length += size;
    }
    conversion->flags &= ~ZERO_PADDED;
    blanks = __begin_field(sink, conversion, "", length);
    while (text < at)
        __sink_put(sink, bytes, encode(sink, bytes, *text++));
    __sink_repeat(sink, ' ', blanks);
}

static void format_character(struct sink *sink, struct conversion *conversion, wchar_t wide)
{
    char byte = (char)wide;

    conversion->precision = -1;
    if (conversion->is_long)
        format_wide(sink, conversion, &wide, &wide + 1);
    else
        format_bytes(sink, conversion, &byte, 1);
}

/* The bytes of at most `limit` characters. The width grows by those that take no room. */
static size_t measure_utf8(struct conversion *conversion, const char *text, size_t limit)
{
    size_t length;

    for (length = 0; text[length] != '\0'; length++)
        if (IS_CONTINUATION(text[length]))
            conversion->width++;
        else if (limit-- == 0)
            break;
    return length;
}

static void format_string(struct sink *sink, struct conversion *conversion, const char *text)
{
    size_t limit = conversion->precision < 0 ? (size_t)-1 : (size_t)conversion->precision;
    const char *end;

    if (text == NULL) {
        format_bytes(sink, conversion, "(null)", limit < 6 ? 0 : 6);
    } else if (conversion->is_long) {
        format_wide(sink, conversion, (const wchar_t *)text, NULL);
    } else if (sink->is_wide) {
        format_bytes(sink, conversion, text, measure_utf8(conversion, text, limit));
    } else {
        end = memchr(text, '\0', limit);
        format_bytes(sink, conversion, text, end == NULL ? limit : (size_t)(end - text));
    }
}

static void format_pointer(struct sink *sink, struct conversion *conversion, void *pointer)
{
    conversion->letter = 'x';
    if (pointer == NULL)
        format_bytes(sink, conversion, "(nil)", 5);
    else
        format_integer(sink, conversion, (size_t)pointer, "0x");
}

/* Gives 0 for a letter that means nothing. */
static int convert(struct sink *sink, struct conversion *conversion, va_list *arguments)
{
    switch (conversion->letter) {
    case 'd':
    case 'i':
        format_signed(sink, conversion, arguments);
        return 1;
    case 'o':
    case 'u':
    case 'x':
    case 'X':
        format_unsigned(sink, conversion, arguments);
        return 1;
    case 'a':
    case 'A':
    case 'e':
    case 'E':
    case 'f':
    case 'F':
    case 'g':
    case 'G':
        __format_real(sink, conversion, va_arg(*arguments, double));
        return 1;
    case 'C':
    case 'c':
        conversion->is_long |= conversion->letter == 'C';
        format_character(sink, conversion, va_arg(*arguments, int));
        return 1;
    case 'S':
    case 's':
        conversion->is_long |= conversion->letter == 'S';
        format_string(sink, conversion, va_arg(*arguments, char *));
        return 1;
    case 'm':
        conversion->is_long = 0;
        format_string(sink, conversion, strerror(errno));
        return 1;
    case 'p':
        format_pointer(sink, conversion, va_arg(*arguments, void *));
        return 1;
    case 'n':
        __store_integer(va_arg(*arguments, void *), conversion->size, sink->total);
        return 1;
    case '%':
        __sink_put(sink, "%", 1);
        return 1;
    default:
        return 0;
    }
}

void __format(struct sink *sink, const char *format, va_list arguments)
{
    struct conversion conversion;
    const char *start;
    struct arguments list;

    list.format = format;
    va_copy(list.first, arguments);
    va_copy(list.rest, arguments);
    while (*format != '\0') {
        start = format;
        if (*format == '%') {
            format = __parse_conversion(format + 1, &conversion, &list);
            if (convert(sink, &conversion, &list.rest))
                continue;
        } else {
            while (*format != '\0' && *format != '%')
                format++;
        }
        __sink_put(sink, start, format - start);
    }
    va_end(list.rest);
    va_end(list.first);
}

#include "format.h"
#include "specifier.h"
#include <errno.h>
#include <limits.h>
#include <stddef.h>
#include <string.h>

static int flag_for(int c)
{
    switch (c) {
    case '-':
        return LEFT_ALIGNED;
    case '0':
        return ZERO_PADDED;
    case '#':
        return ALTERNATE;
    case '+':
        return PLUS_SIGN;
    case ' ':
        return SPACE_SIGN;
    default:
        return 0;
    }
}

static int parse_amount(const char **format, va_list *arguments)
{
    if (**format != '*')
        return __parse_count(format);
    ++*format;
    return va_arg(*arguments, int);
}

static const char *parse_conversion(const char *format, va_list *arguments,
                                    struct conversion *conversion)
{
    int flag;

    /* The flag ' asks for thousands separators, which the "C" locale lacks. */
    for (conversion->flags = 0; (flag = flag_for(*format)) != 0 || *format == '\''; format++)
        conversion->flags |= flag;
    conversion->width = parse_amount(&format, arguments);
    if (conversion->width < 0) {
        conversion->flags |= LEFT_ALIGNED;
        conversion->width = -conversion->width;
    }
    conversion->precision = -1;
    if (*format == '.') {
        format++;
        conversion->precision = parse_amount(&format, arguments);
    }
    conversion->size = __parse_size(&format, &conversion->is_long);
    conversion->letter = *format;
    /* CONVEX programs write %ll for %lld. */
    if (conversion->size == sizeof(long long) && format[-1] == 'l' &&
        (*format == '\0' || strchr("diouxXn", *format) == NULL)) {
        conversion->letter = 'd';
        return format;
    }
    return *format == '\0' ? format : format + 1;
}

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

static void format_wide(struct sink *sink, struct conversion *conversion, const wchar_t *text)
{
    int length, blanks;
    char byte;

    for (length = 0; length != conversion->precision && text[length] != 0; length++)
        if ((unsigned)text[length] > UCHAR_MAX) {
            errno = EILSEQ;
            sink->failed = 1;
            return;
        }
    blanks = __begin_field(sink, conversion, "", length);
    for (; length > 0; length--) {
        byte = (char)*text++;
        __sink_put(sink, &byte, 1);
    }
    __sink_repeat(sink, ' ', blanks);
}

static void format_string(struct sink *sink, struct conversion *conversion, const char *text)
{
    size_t limit = conversion->precision < 0 ? (size_t)-1 : (size_t)conversion->precision;
    const char *end;

    if (text == NULL) {
        format_bytes(sink, conversion, "(null)", limit < 6 ? 0 : 6);
    } else if (conversion->is_long) {
        format_wide(sink, conversion, (const wchar_t *)text);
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
    char byte;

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
    case 'c':
        byte = (char)va_arg(*arguments, int);
        format_bytes(sink, conversion, &byte, 1);
        return 1;
    case 's':
        format_string(sink, conversion, va_arg(*arguments, char *));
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
    va_list rest;

    va_copy(rest, arguments);
    while (*format != '\0') {
        start = format;
        if (*format == '%') {
            format = parse_conversion(format + 1, &rest, &conversion);
            if (convert(sink, &conversion, &rest))
                continue;
        } else {
            while (*format != '\0' && *format != '%')
                format++;
        }
        __sink_put(sink, start, format - start);
    }
    va_end(rest);
}

/* The syntax of a printf conversion, and the finding of its arguments. */
#include "format.h"
#include "specifier.h"
#include <string.h>

/* Where a value comes from, if not from a numbered argument. */
#define NEXT 0
#define LITERAL (-1)

struct sources {
    int value, width, precision;
};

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

static int parse_amount(const char **format, int *source)
{
    if (**format != '*')
        return __parse_count(format);
    ++*format;
    *source = __parse_position(format);
    return 0;
}

static const char *parse(const char *format, struct conversion *conversion, struct sources *sources)
{
    int flag;

    sources->value = *format > '9' ? NEXT : __parse_position(&format);
    sources->width = sources->precision = LITERAL;
    /* The flag ' asks for thousands separators, which no locale here has. */
    for (conversion->flags = 0; (flag = flag_for(*format)) != 0 || *format == '\''; format++)
        conversion->flags |= flag;
    conversion->width = parse_amount(&format, &sources->width);
    conversion->precision = -1;
    if (*format == '.') {
        format++;
        conversion->precision = parse_amount(&format, &sources->precision);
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

static int takes_eight_bytes(const char *format, int position)
{
    struct conversion conversion;
    struct sources sources;

    while ((format = strchr(format, '%')) != NULL) {
        format = parse(format + 1, &conversion, &sources);
        if (sources.value == position)
            return strchr("aAeEfFgG", conversion.letter) != NULL ||
                   (conversion.size == sizeof(long long) && conversion.letter != 'n');
    }
    return 0;
}

static void seek(struct arguments *arguments, int position)
{
    int i;

    va_copy(arguments->rest, arguments->first);
    for (i = 1; i < position; i++)
        if (takes_eight_bytes(arguments->format, i))
            (void)va_arg(arguments->rest, long long);
        else
            (void)va_arg(arguments->rest, int);
}

static int take_amount(struct arguments *arguments, int source)
{
    if (source != NEXT)
        seek(arguments, source);
    return va_arg(arguments->rest, int);
}

const char *__parse_conversion(const char *format, struct conversion *conversion,
                               struct arguments *arguments)
{
    struct sources sources;

    format = parse(format, conversion, &sources);
    if (sources.width != LITERAL &&
        (conversion->width = take_amount(arguments, sources.width)) < 0) {
        conversion->flags |= LEFT_ALIGNED;
        conversion->width = -conversion->width;
    }
    if (sources.precision != LITERAL)
        conversion->precision = take_amount(arguments, sources.precision);
    if (sources.value != NEXT)
        seek(arguments, sources.value);
    return format;
}

#include "reader.h"
#include <errno.h>
#include <limits.h>
#include <stdlib.h>

int __read_integer(struct reader *reader, int base, int is_signed, unsigned long long max,
                   unsigned long long *result)
{
    int negative = __take_sign(reader), found = 0, overflow = 0, digit;
    unsigned long long value = 0;

    if ((base == 0 || base == 16) && __take_if(reader, '0')) {
        found = 1;
        reader->accepted = reader->taken;
        if (__take_if(reader, 'x'))
            base = 16;
        else if (base == 0)
            base = 8;
    }
    if (base == 0)
        base = 10;
    while ((digit = __take_digit(reader, base)) >= 0) {
        if (value >> 58 != 0 && value > (ULLONG_MAX - digit) / base)
            overflow = 1;
        value = value * base + digit;
        found = 1;
        reader->accepted = reader->taken;
    }
    if (is_signed && negative)
        max++;
    if (overflow || value > max) {
        errno = ERANGE;
        value = max;
        negative &= is_signed;
    }
    *result = negative ? -value : value;
    return found;
}

static unsigned long long convert(const char *text, char **end, int base, int is_signed,
                                  unsigned long long max)
{
    struct reader reader;
    unsigned long long value = 0;

    __read_from_text(&reader, text);
    __skip_spaces(&reader);
    if (base < 0 || base == 1 || base > 36)
        errno = EINVAL;
    else
        __read_integer(&reader, base, is_signed, max, &value);
    if (end != NULL)
        *end = (char *)text + reader.accepted;
    return value;
}

long strtol(const char *text, char **end, int base)
{
    return (long)convert(text, end, base, 1, LONG_MAX);
}

unsigned long strtoul(const char *text, char **end, int base)
{
    return (unsigned long)convert(text, end, base, 0, ULONG_MAX);
}

long long strtoll(const char *text, char **end, int base)
{
    return (long long)convert(text, end, base, 1, LLONG_MAX);
}

unsigned long long strtoull(const char *text, char **end, int base)
{
    return convert(text, end, base, 0, ULLONG_MAX);
}

int atoi(const char *text)
{
    return (int)strtol(text, NULL, 10);
}

long atol(const char *text)
{
    return strtol(text, NULL, 10);
}

long long atoll(const char *text)
{
    return strtoll(text, NULL, 10);
}

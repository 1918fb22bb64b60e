#include "decimal.h"
#include "reader.h"
#include <ctype.h>
#include <stdlib.h>

/* Far out of any range, and far from overflowing an int. */
#define MAX_EXPONENT 100000000

static int take_word(struct reader *reader, const char *word)
{
    for (; *word != '\0'; word++)
        if (!__take_if(reader, *word))
            return 0;
    reader->accepted = reader->taken;
    return 1;
}

static int read_infinity(struct reader *reader, struct real *real)
{
    if (!take_word(reader, "inf"))
        return 0;
    take_word(reader, "inity");
    real->kind = REAL_INFINITE;
    return 1;
}

static int read_nan(struct reader *reader, struct real *real)
{
    if (!take_word(reader, "nan"))
        return 0;
    if (__take_if(reader, '(')) {
        while (isalnum(__peek(reader)) || __peek(reader) == '_')
            __advance(reader);
        take_word(reader, ")");
    }
    real->kind = REAL_NAN;
    return 1;
}

static int read_exponent(struct reader *reader, int letter)
{
    int value = 0, negative, digit;

    reader->accepted = reader->taken;
    if (!__take_if(reader, letter))
        return 0;
    negative = __take_sign(reader);
    while ((digit = __take_digit(reader, 10)) >= 0) {
        if (value < MAX_EXPONENT)
            value = value * 10 + digit;
        reader->accepted = reader->taken;
    }
    return negative ? -value : value;
}

/* Reads digits with at most one point among them, and tells whether there were any. */
static int read_digits(struct reader *reader, int base, struct decimal *number)
{
    int found = 0, after_point = 0, digit;

    number->count = number->point = number->truncated = 0;
    for (;;) {
        if ((digit = __take_digit(reader, base)) < 0) {
            if (after_point || !__take_if(reader, '.'))
                return found;
            after_point = 1;
            continue;
        }
        found = 1;
        if (digit == 0 && number->count == 0) {
            number->point -= after_point;
            continue;
        }
        number->point += !after_point;
        if (number->count < DECIMAL_DIGITS)
            number->digits[number->count++] = digit;
        else
            number->truncated |= digit != 0;
    }
}

static void read_hexadecimal(struct reader *reader, struct decimal *number, struct real *real)
{
    int i;

    if (!read_digits(reader, 16, number))
        return;
    for (i = 0; i < number->count && i < 16; i++)
        real->mantissa = real->mantissa << 4 | number->digits[i];
    real->exponent = 4 * (number->point - i) + read_exponent(reader, 'p');
    for (; i < number->count; i++)
        number->truncated |= number->digits[i] != 0;
    real->mantissa |= number->truncated;
}

int __read_real(struct reader *reader, struct real *real)
{
    struct decimal number;
    int leading_zero;

    real->kind = REAL_FINITE;
    real->mantissa = 0;
    real->exponent = 0;
    real->negative = __take_sign(reader);
    switch (tolower(__peek(reader))) {
    case 'i':
        return read_infinity(reader, real);
    case 'n':
        return read_nan(reader, real);
    }
    leading_zero = take_word(reader, "0");
    if (leading_zero && __take_if(reader, 'x')) {
        read_hexadecimal(reader, &number, real);
        return 1;
    }
    if (!read_digits(reader, 10, &number) && !leading_zero)
        return 0;
    number.point += read_exponent(reader, 'e');
    __decimal_to_real(&number, real);
    return 1;
}

static void convert(const char *text, char **end, struct real *real)
{
    struct reader reader;

    __read_from_text(&reader, text);
    __skip_spaces(&reader);
    if (!__read_real(&reader, real))
        real->negative = 0;
    if (end != NULL)
        *end = (char *)text + reader.accepted;
}

double strtod(const char *text, char **end)
{
    struct real real;

    convert(text, end, &real);
    return __pack_double(&real);
}

float strtof(const char *text, char **end)
{
    struct real real;

    convert(text, end, &real);
    return __pack_float(&real);
}

double atof(const char *text)
{
    return strtod(text, NULL);
}

long double strtold(const char *text, char **end)
{
    return strtod(text, end);
}

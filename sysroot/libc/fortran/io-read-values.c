/* From the text of a field or a list's value to a number or a truth value. */
#include "../number/decimal.h"
#include "io.h"
#include <ctype.h>
#include <string.h>
#include <strings.h>

#define MAX_EXPONENT 9999

struct field {
    const char *at, *end;
    int blanks_are_zeros;
};

static void open_field(struct field *field, struct statement *io, const char *text, int length)
{
    field->end = text + length;
    while (text < field->end && (*text == ' ' || *text == '\t'))
        text++;
    field->at = text;
    field->blanks_are_zeros = io->blanks_are_zeros;
}

static int peek(struct field *field)
{
    for (; field->at < field->end; field->at++)
        if (*field->at != ' ')
            return tolower((unsigned char)*field->at);
        else if (field->blanks_are_zeros)
            return '0';
    return EOF;
}

static int take(struct field *field, int wanted)
{
    if (peek(field) != wanted)
        return 0;
    field->at++;
    return 1;
}

static int take_minus(struct field *field)
{
    return !take(field, '+') && take(field, '-');
}

static int take_digit(struct field *field, int base)
{
    int c = peek(field), digit = isdigit(c) ? c - '0' : islower(c) ? c - 'a' + 10 : base;

    if (digit >= base)
        return -1;
    field->at++;
    return digit;
}

int __f77_bad_value(struct statement *io, const struct item *item, const char *text, int length)
{
    return __f77_fail(io, BAD_VALUE, "cannot read '%.*s' as %s, for item %d",
                      length > 60 ? 60 : length, text, __f77_type_name(item->type), io->item_count);
}

int __f77_parse_integer(struct statement *io, const struct item *item, const char *text, int length,
                        int base)
{
    unsigned long long value = 0, limit = item->size >= 8 ? ~0ULL : (1ULL << 8 * item->size) - 1;
    struct field field;
    int is_negative, digit, i;

    open_field(&field, io, text, length);
    if (field.at + 1 == field.end && (*field.at == '+' || *field.at == '-'))
        return __f77_bad_value(io, item, text, length);
    is_negative = take_minus(&field);
    if (base == 10)
        limit = limit / 2 + is_negative;
    while ((digit = take_digit(&field, base)) >= 0) {
        if (value > (limit - digit) / base)
            return __f77_bad_value(io, item, text, length);
        value = value * base + digit;
    }
    if (peek(&field) != EOF)
        return __f77_bad_value(io, item, text, length);
    if (is_negative)
        value = -value;
    if (item->type != CHARACTER)
        __f77_store_integer(item->address, item->size, value);
    else
        for (i = item->size; i-- > 0; value >>= 8)
            item->address[i] = (char)value;
    return 1;
}

static int take_word(struct field *field, const char *word)
{
    int length = strlen(word);

    if (field->end - field->at < length || strncasecmp(field->at, word, length) != 0)
        return 0;
    field->at += length;
    field->blanks_are_zeros = 0;
    return 1;
}

/* Tells whether there was a point among them. */
static int take_digits(struct field *field, struct decimal *number)
{
    int has_point = 0, digit;

    number->count = number->point = number->truncated = 0;
    for (;;) {
        if ((digit = take_digit(field, 10)) < 0) {
            if (has_point || !take(field, '.'))
                return has_point;
            has_point = 1;
        } else if (digit == 0 && number->count == 0) {
            number->point -= has_point;
        } else {
            number->point += !has_point;
            if (number->count < DECIMAL_DIGITS)
                number->digits[number->count++] = (char)digit;
            else
                number->truncated |= digit != 0;
        }
    }
}

/* Gives 0 if it has no digits, or too many. */
static int take_exponent(struct field *field, struct decimal *number)
{
    int value = 0, is_negative, digit;

    if (take(field, 'e') || take(field, 'd') || take(field, 'q'))
        while (field->at + !field->blanks_are_zeros < field->end && *field->at == ' ')
            field->at++;
    is_negative = take_minus(field);
    if (field->at == field->end)
        return 0;
    while (value <= MAX_EXPONENT && (digit = take_digit(field, 10)) >= 0)
        value = value * 10 + digit;
    number->point += is_negative ? -value : value;
    return value <= MAX_EXPONENT;
}

/* `decimals` of the digits are a fraction if there is no point. */
int __f77_parse_real(struct statement *io, const struct item *item, const char *text, int length,
                     int decimals)
{
    struct decimal number;
    struct real real = {REAL_FINITE};
    struct field field;

    open_field(&field, io, text, length);
    real.negative = take_minus(&field);
    if (peek(&field) == EOF) {
        real.negative = 0;
    } else if (take_word(&field, "infinity") || take_word(&field, "inf")) {
        real.kind = REAL_INFINITE;
    } else if (take_word(&field, "nan")) {
        real.kind = REAL_NAN;
    } else {
        if (!take_digits(&field, &number))
            number.point -= decimals;
        if (peek(&field) == EOF)
            number.point -= io->scale;
        else if (!take_exponent(&field, &number))
            return __f77_bad_value(io, item, text, length);
        __decimal_to_real(&number, &real);
    }
    if (peek(&field) != EOF)
        return __f77_bad_value(io, item, text, length);
    if (item->size == 4)
        *(float *)item->address = __pack_float(&real);
    else
        *(double *)item->address = __pack_double(&real);
    return 1;
}

int __f77_parse_logical(struct statement *io, const struct item *item, const char *text, int length)
{
    struct field field;
    int letter;

    open_field(&field, io, text, length);
    take(&field, '.');
    if ((letter = peek(&field)) != 't' && letter != 'f')
        return __f77_bad_value(io, item, text, length);
    __f77_store_integer(item->address, item->size, letter == 't');
    return 1;
}

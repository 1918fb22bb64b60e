#include "../number/decimal.h"
#include "format.h"
#include <string.h>

#define IS_UPPER(conversion) ((conversion)->letter < 'a')
#define HEX_FRACTION_DIGITS 13

/* A number ready to print: `whole` digits from index `first`, then `fraction` more, then a suffix.
 */
struct layout {
    char prefix[4];
    int first, whole, fraction;
    char suffix[8];
};

static void set_exponent(struct layout *layout, int letter, int exponent, int least_digits)
{
    int magnitude = exponent < 0 ? -exponent : exponent;
    int count = magnitude >= 1000 ? 4 : magnitude >= 100 ? 3 : magnitude >= 10 ? 2 : least_digits;

    layout->suffix[0] = (char)letter;
    layout->suffix[1] = exponent < 0 ? '-' : '+';
    for (layout->suffix[2 + count] = '\0'; count > 0; magnitude /= 10)
        layout->suffix[1 + count--] = (char)('0' + magnitude % 10);
}

static void lay_out_decimal(struct layout *layout, const struct conversion *conversion,
                            struct decimal *number)
{
    int style = conversion->letter | 0x20;
    int precision = conversion->precision < 0 ? 6 : conversion->precision;
    int needed;

    if (style == 'g' && precision == 0)
        precision = 1;
    if (precision < 2 * DECIMAL_DIGITS)
        __decimal_round(number, precision + (style == 'f' ? number->point : style == 'e'));
    if (style == 'e' || (style == 'g' && (number->point < -3 || number->point > precision))) {
        layout->first = 0;
        layout->whole = 1;
        set_exponent(layout, IS_UPPER(conversion) ? 'E' : 'e', number->point - 1, 2);
    } else {
        layout->whole = number->point > 0 ? number->point : 1;
        layout->first = number->point - layout->whole;
    }
    layout->fraction = precision;
    if (style == 'g') {
        needed = (conversion->flags & ALTERNATE ? precision : number->count) - layout->first -
                 layout->whole;
        layout->fraction = needed > 0 ? needed : 0;
    }
}

/* Borrows `number` to hold hexadecimal digits. */
static void lay_out_hexadecimal(struct layout *layout, const struct conversion *conversion,
                                const struct real *real, struct decimal *number)
{
    unsigned long long mantissa = real->mantissa, unit;
    int precision = conversion->precision, i;

    if (precision >= 0 && precision < HEX_FRACTION_DIGITS) {
        unit = REAL_LEADING_BIT >> 4 * precision;
        mantissa = (mantissa + unit / 2 - ((mantissa & unit) == 0)) & ~(unit - 1);
    }
    number->count = 1;
    for (i = 0; i <= HEX_FRACTION_DIGITS; i++)
        if ((number->digits[i] = (char)(mantissa >> 4 * (HEX_FRACTION_DIGITS - i) & 15)) != 0)
            number->count = i + 1;
    strcpy(layout->prefix + strlen(layout->prefix), IS_UPPER(conversion) ? "0X" : "0x");
    layout->first = 0;
    layout->whole = 1;
    layout->fraction = precision < 0 ? number->count - 1 : precision;
    set_exponent(layout, IS_UPPER(conversion) ? 'P' : 'p', mantissa == 0 ? 0 : real->exponent + 52,
                 1);
}

/* Places outside the number's digits are zeros. */
static void put_digits(struct sink *sink, const struct decimal *number, int first, int count)
{
    int zeros = first >= 0 ? 0 : -first < count ? -first : count;
    int present = number->count - (first + zeros);

    if (present > count - zeros)
        present = count - zeros;
    if (present < 0)
        present = 0;
    __sink_repeat(sink, '0', zeros);
    __sink_put(sink, number->digits + first + zeros, present);
    __sink_repeat(sink, '0', count - zeros - present);
}

void __format_real(struct sink *sink, struct conversion *conversion, double value)
{
    const char *symbols = IS_UPPER(conversion) ? "0123456789ABCDEF" : "0123456789abcdef";
    struct real real;
    struct decimal number;
    struct layout layout;
    int has_point, blanks, i;

    __unpack_double(value, &real);
    strcpy(layout.prefix, __sign_text(conversion, real.negative));
    layout.suffix[0] = '\0';
    if (real.kind != REAL_FINITE) {
        conversion->flags &= ~(ZERO_PADDED | ALTERNATE);
        number.count = layout.first = layout.whole = layout.fraction = 0;
        if (real.kind == REAL_NAN)
            strcpy(layout.suffix, IS_UPPER(conversion) ? "NAN" : "nan");
        else
            strcpy(layout.suffix, IS_UPPER(conversion) ? "INF" : "inf");
    } else if (conversion->letter == 'a' || conversion->letter == 'A') {
        lay_out_hexadecimal(&layout, conversion, &real, &number);
    } else {
        __decimal_from_real(&number, &real);
        lay_out_decimal(&layout, conversion, &number);
    }
    for (i = 0; i < number.count; i++)
        number.digits[i] = symbols[(int)number.digits[i]];

    has_point = layout.fraction > 0 || (conversion->flags & ALTERNATE);
    blanks = __begin_field(sink, conversion, layout.prefix,
                           layout.whole + has_point + layout.fraction + (int)strlen(layout.suffix));
    put_digits(sink, &number, layout.first, layout.whole);
    __sink_put(sink, ".", has_point);
    put_digits(sink, &number, layout.first + layout.whole, layout.fraction);
    __sink_put(sink, layout.suffix, strlen(layout.suffix));
    __sink_repeat(sink, ' ', blanks);
}

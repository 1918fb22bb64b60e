/* F, E, D, ES, EN and G on output. It is all exact, and done in integers, so nothing traps. */
#include "io-digits.h"
#include "io.h"
#include <string.h>

/* Which digits show: `whole` from index `first`, the point, and `fraction` more. */
struct layout {
    int width, first, whole, fraction;
    int wants_zero; /* before the point, even if the width is left to us */
    int exponent_letter, exponent, exponent_digits;
    int trailing_blanks;
};

static void write_special(struct statement *io, const struct number *number, int width)
{
    int is_signed = number->sign == '-' || (number->sign == '+' && width != 3);
    char text[] = "+Infinity";

    text[0] = (char)number->sign;
    if (number->kind == REAL_NAN)
        __f77_put_right(io, "NaN", 3, width);
    else
        __f77_put_right(io, text + !is_signed, is_signed + (width >= 8 + is_signed ? 8 : 3), width);
}

static int count_digits(int value)
{
    int count = 1;

    while ((value /= 10) != 0)
        count++;
    return count;
}

static char *copy_digits(char *to, const struct decimal *decimal, int first, int count)
{
    for (; count > 0; count--, first++)
        *to++ = first >= 0 && first < decimal->count ? '0' + decimal->digits[first] : '0';
    return to;
}

static void lay_out(struct statement *io, const struct number *number, const struct layout *layout)
{
    int exponent_digits = layout->exponent_digits, exponent = layout->exponent;
    int length = (number->sign != 0) + layout->whole + 1 + layout->fraction +
                 (layout->exponent_letter != 0) + (exponent_digits > 0) + exponent_digits +
                 layout->trailing_blanks;
    int has_zero = layout->whole == 0 && (layout->fraction == 0 || length < layout->width ||
                                          (layout->width == 0 && layout->wants_zero));
    int width = layout->width > 0 ? layout->width : length + has_zero;
    char *to;

    length += has_zero;
    if (length > width || (exponent_digits > 0 && count_digits(exponent) > exponent_digits)) {
        __f77_fill(io, '*', width);
        return;
    }
    if ((to = __f77_field(io, width)) == NULL)
        return;
    memset(to, ' ', width);
    to += width - length;
    if (number->sign != 0)
        *to++ = (char)number->sign;
    if (has_zero)
        *to++ = '0';
    to = copy_digits(to, &number->decimal, layout->first, layout->whole);
    *to++ = '.';
    to = copy_digits(to, &number->decimal, layout->first + layout->whole, layout->fraction);
    if (layout->exponent_letter != 0)
        *to++ = (char)layout->exponent_letter;
    if (exponent_digits > 0)
        *to = exponent < 0 ? '-' : '+';
    for (exponent = exponent < 0 ? -exponent : exponent; exponent_digits > 0; exponent /= 10)
        to[exponent_digits--] = (char)('0' + exponent % 10);
}

static void write_fixed(struct statement *io, struct number *number, struct layout *layout)
{
    struct decimal *decimal = &number->decimal;

    __decimal_round(decimal, decimal->point + layout->fraction);
    if (decimal->count == 0)
        decimal->point = 0;
    layout->whole = decimal->point > 0 ? decimal->point : 0;
    layout->first = decimal->point - layout->whole;
    lay_out(io, number, layout);
}

/* The digits before the point that leave an exponent divisible by 3. */
static int engineering_scale(const struct decimal *decimal)
{
    return ((decimal->point - 1) % 3 + 3) % 3 + 1;
}

static void write_exponential(struct statement *io, struct number *number, const struct edit *edit,
                              int scale)
{
    struct decimal *decimal = &number->decimal;
    struct layout layout = {0};

    layout.width = edit->width;
    layout.wants_zero = 1;
    layout.fraction = edit->digits;
    if (edit->letter == 'S' || edit->letter == 'N') {
        scale = edit->letter == 'S' ? 1 : engineering_scale(decimal);
    } else if (scale <= -edit->digits || scale > edit->digits + 1) {
        __f77_fail(io, BAD_FORMAT, "a scale factor of %d does not suit %c%d.%d", scale,
                   edit->letter, edit->width, edit->digits);
        return;
    } else if (scale > 0) {
        layout.fraction -= scale - 1;
    }
    __decimal_round(decimal, scale + layout.fraction);
    if (edit->letter == 'N')
        scale = engineering_scale(decimal);
    layout.whole = scale > 0 ? scale : 0;
    layout.first = scale - layout.whole;
    layout.exponent = decimal->count == 0 ? 0 : decimal->point - scale;
    layout.exponent_letter = edit->letter == 'D' ? 'D' : 'E';
    layout.exponent_digits = edit->exponent_digits;
    if (edit->exponent_digits == 0 || (edit->exponent_digits < 0 && edit->width == 0)) {
        layout.exponent_digits = count_digits(layout.exponent);
    } else if (edit->exponent_digits < 0) {
        layout.exponent_digits = count_digits(layout.exponent) > 2 ? 3 : 2;
        if (layout.exponent_digits == 3)
            layout.exponent_letter = 0;
    }
    lay_out(io, number, &layout);
}

/* Where the point would be after rounding to `count` digits. */
static int rounded_point(const struct decimal *decimal, int count)
{
    int i;

    for (i = 0; i < count; i++)
        if (i >= decimal->count || decimal->digits[i] != 9)
            return decimal->point;
    return decimal->point + (count < decimal->count && decimal->digits[count] >= 5);
}

/* G's fixed form; gives 0 if the number is out of its range. */
static int write_general(struct statement *io, struct number *number, const struct edit *edit)
{
    struct layout layout = {0};
    int point = rounded_point(&number->decimal, edit->digits);

    if (point < 0 || point > edit->digits)
        return 0;
    layout.width = edit->width;
    layout.wants_zero = 1;
    layout.fraction = edit->digits - point;
    if (edit->width > 0)
        layout.trailing_blanks = edit->exponent_digits > 0 ? edit->exponent_digits + 2 : 4;
    write_fixed(io, number, &layout);
    return 1;
}

void __f77_write_real(struct statement *io, const struct item *item, const struct edit *given)
{
    struct edit edit = *given;
    struct layout layout = {0};
    struct number number;

    if (edit.digits < 0)
        edit.digits = edit.letter != 'G' ? 0 : item->size == 4 ? 9 : 17;
    __f77_load_number(io, item, edit.digits + (io->scale > 0 ? io->scale : 0), &number);
    if (number.kind != REAL_FINITE) {
        write_special(io, &number, edit.width);
    } else if (edit.letter == 'F') {
        layout.width = edit.width;
        layout.fraction = edit.digits;
        number.decimal.point += io->scale;
        write_fixed(io, &number, &layout);
    } else if (edit.letter != 'G' || !write_general(io, &number, &edit)) {
        write_exponential(io, &number, &edit, io->scale);
    }
}

void __f77_write_list_real(struct statement *io, const struct item *item, enum real_style style)
{
    static const struct edit full[] = {{'G', 16, 9, 2}, {'G', 25, 17, 3}};
    static const struct edit shortest[] = {{'G', 0, 7, 2}, {'G', 0, 16, 3}};
    struct edit edit = (style == SHORTEST ? shortest : full)[item->size == 8];
    struct number number;

    __f77_load_number(io, item, edit.digits, &number);
    if (style == IN_COMPLEX)
        edit.width = 0;
    if (number.kind != REAL_FINITE) {
        write_special(io, &number, edit.width);
    } else if (style == SHORTEST && number.decimal.count == 0) {
        __f77_put(io, "0.", 2);
    } else if (!write_general(io, &number, &edit)) {
        edit.digits -= style != IN_COMPLEX;
        if (style == SHORTEST && count_digits(number.decimal.point) < 3)
            edit.exponent_digits = 2;
        write_exponential(io, &number, &edit, 1);
    }
}

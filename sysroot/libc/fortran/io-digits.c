/* The decimal digits of a real. Those of everyday size take a short way, in fixed point. */
#include "io-digits.h"
#include <float.h>

/* Ten times a word of this many bits still fits in 64. */
#define WORD_BITS 60
#define WORD_MASK ((1ULL << WORD_BITS) - 1)
/* EN may show 3 digits before the point, and rounding looks at one more. */
#define SPARE_DIGITS 4
#define MAX_QUICK_DIGITS 100

static void unpack_float(unsigned bits, struct real *real)
{
    int field = bits >> 23 & 0xff;

    real->kind = REAL_FINITE;
    real->negative = bits >> 31;
    real->mantissa = bits & 0x7fffff;
    real->exponent = (field == 0 ? 1 : field) + FLT_MIN_EXP - FLT_MANT_DIG - 1;
#ifdef __NATIVE_FLOAT__
    if (field == 0) {
        real->kind = real->negative ? REAL_NAN : REAL_FINITE;
        real->mantissa = 0;
    }
#else
    if (field == 0xff)
        real->kind = real->mantissa == 0 ? REAL_INFINITE : REAL_NAN;
#endif
    if (field != 0)
        real->mantissa |= 0x800000;
}

/* Multiplies by 2^power, dropping what falls off either end. */
static unsigned long long shifted(unsigned long long bits, int power)
{
    return power >= 64 || power <= -64 ? 0 : power >= 0 ? bits << power : bits >> -power;
}

static void expand(const struct real *real, int digits, struct decimal *decimal)
{
    long long whole = shifted(real->mantissa, real->exponent), rest;
    unsigned long long high = shifted(real->mantissa, real->exponent + WORD_BITS) & WORD_MASK;
    unsigned long long low = shifted(real->mantissa, real->exponent + 2 * WORD_BITS) & WORD_MASK;
    char *start = decimal->digits, *to = start, *end, *at;

    for (rest = whole; rest != 0; rest /= 10)
        to++;
    for (at = to; whole != 0; whole /= 10)
        *--at = (char)(whole % 10);
    decimal->point = to - start;
    for (end = to + digits + SPARE_DIGITS; to < end && (high | low) != 0; high &= WORD_MASK) {
        low *= 10;
        high = high * 10 + (low >> WORD_BITS);
        low &= WORD_MASK;
        if (to == start && high >> WORD_BITS == 0)
            decimal->point--;
        else
            *to++ = (char)(high >> WORD_BITS);
    }
    /* One digit stands for all the rest, so that a near tie is no tie. */
    if ((high | low) != 0)
        *to++ = 1;
    while (to[-1] == 0)
        to--;
    decimal->count = to - start;
    decimal->truncated = 0;
}

void __f77_load_number(struct statement *io, const struct item *item, int digits,
                       struct number *number)
{
    struct real real;

    if (item->size == 4)
        unpack_float(*(unsigned *)item->address, &real);
    else
        __unpack_double(*(double *)item->address, &real);
    number->kind = real.kind;
    number->sign = real.negative ? '-' : io->shows_plus ? '+' : 0;
    if (real.kind != REAL_FINITE)
        return;
    if (real.mantissa != 0 && real.exponent >= -2 * WORD_BITS &&
        real.exponent <= 63 - DBL_MANT_DIG && digits <= MAX_QUICK_DIGITS)
        expand(&real, digits, &number->decimal);
    else
        __decimal_from_real(&number->decimal, &real);
}

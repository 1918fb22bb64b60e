#include "real.h"
#include <errno.h>
#include <float.h>

typedef unsigned long long bits;

#ifdef __NATIVE_FLOAT__
#define NATIVE 1
#else
#define NATIVE 0
#endif

union double_bits {
    double value;
    bits word;
};

union float_bits {
    float value;
    unsigned word;
};

void __unpack_double(double value, struct real *real)
{
    union double_bits number;
    int field;

    number.value = value;
    field = (int)(number.word >> 52) & 0x7ff;
    real->kind = REAL_FINITE;
    real->negative = (int)(number.word >> 63);
    real->mantissa = number.word & (REAL_LEADING_BIT - 1);
    real->exponent = field + DBL_MIN_EXP - DBL_MANT_DIG - 1;
    if (!NATIVE && field == 0x7ff) {
        real->kind = real->mantissa == 0 ? REAL_INFINITE : REAL_NAN;
    } else if (field != 0) {
        real->mantissa |= REAL_LEADING_BIT;
    } else if (NATIVE) {
        if (real->negative)
            real->kind = REAL_NAN;
        real->negative = 0;
        real->mantissa = 0;
    } else {
        for (real->exponent++; real->mantissa != 0 && real->mantissa < REAL_LEADING_BIT;
             real->exponent--)
            real->mantissa <<= 1;
    }
}

/* Drops the `count` lowest bits, rounding to nearest even. */
static bits round_off(bits mantissa, int count, int *inexact)
{
    bits kept = count < 64 ? mantissa >> count : 0;
    bits dropped = count <= 64 ? mantissa << (64 - count) : 1;

    *inexact = dropped != 0;
    return kept + (dropped > (1ULL << 63) || (dropped == (1ULL << 63) && (kept & 1)));
}

static bits pack(const struct real *real, int width, int precision, int min_exponent)
{
    bits sign_bit = 1ULL << (width - 1), sign = real->negative ? sign_bit : 0;
    bits unit = 1ULL << (precision - 1);
    bits huge = NATIVE ? sign_bit - 1 : sign_bit - unit;
    bits mantissa = real->mantissa, result;
    int field = real->exponent + 65 - min_exponent, inexact;

    if (real->kind == REAL_NAN)
        return NATIVE ? sign_bit : sign | huge | unit >> 1;
    if (real->kind == REAL_INFINITE)
        return sign | huge;
    if (mantissa == 0)
        return NATIVE ? 0 : sign;
    for (; mantissa >> 63 == 0; field--)
        mantissa <<= 1;
    if (field < 1 && !NATIVE) {
        result = round_off(mantissa, 64 - precision + 1 - field, &inexact);
        if (inexact)
            errno = ERANGE;
        return sign | result;
    }
    /* The leading bit, and any carry out of the rounding, add themselves to the exponent field. */
    result = round_off(mantissa, 64 - precision, &inexact) + (bits)(field - 1) * unit;
    if (field < 0 || result < unit) {
        errno = ERANGE;
        return 0;
    }
    if (field >= 1 << (width - precision) || result >= huge + NATIVE) {
        errno = ERANGE;
        return sign | huge;
    }
    return sign | result;
}

double __pack_double(const struct real *real)
{
    union double_bits number;

    number.word = pack(real, 64, DBL_MANT_DIG, DBL_MIN_EXP);
    return number.value;
}

float __pack_float(const struct real *real)
{
    union float_bits number;

    number.word = (unsigned)pack(real, 32, FLT_MANT_DIG, FLT_MIN_EXP);
    return number.value;
}

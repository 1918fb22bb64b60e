/* x * y + z in 128-bit integers, rounded once. */
#include "../number/real.h"
#include "internal.h"

typedef unsigned long long word;

struct wide {
    word high, low;
    int exponent, negative;
};

/* Bits that fall off stay visible in the lowest bit, which is all that rounding needs. */
static void raise_exponent(struct wide *n, int exponent)
{
    for (; n->exponent < exponent && (n->high != 0 || n->low > 1); n->exponent++) {
        n->low = n->high << 63 | n->low >> 1 | (n->low & 1);
        n->high >>= 1;
    }
    n->exponent = exponent;
}

static void multiply(struct wide *product, word a, word b)
{
    word a1 = a >> 32, a0 = (unsigned)a, b1 = b >> 32, b0 = (unsigned)b;
    word middle = a1 * b0 + a0 * b1 + (a0 * b0 >> 32);

    product->high = a1 * b1 + (middle >> 32);
    product->low = a * b;
}

static void accumulate(struct wide *sum, struct wide *term)
{
    if (sum->exponent < term->exponent)
        raise_exponent(sum, term->exponent);
    else
        raise_exponent(term, sum->exponent);
    if (sum->negative == term->negative) {
        sum->low += term->low;
        sum->high += term->high + (sum->low < term->low);
        return;
    }
    sum->high -= term->high + (sum->low < term->low);
    sum->low -= term->low;
    if (sum->high >> 63) {
        sum->low = -sum->low;
        sum->high = ~sum->high + (sum->low == 0);
        sum->negative = term->negative;
    }
}

/* For finite operands, with x and y other than 0. */
static struct real fuse(double x, double y, double z)
{
    struct real a, b, c;
    struct wide sum, term;

    __unpack_double(x, &a);
    __unpack_double(y, &b);
    __unpack_double(z, &c);
    multiply(&sum, a.mantissa << 10, b.mantissa << 10);
    sum.exponent = a.exponent + b.exponent - 20;
    sum.negative = a.negative != b.negative;
    term = (struct wide){c.mantissa << 9, 0, c.exponent - 73, c.negative};
    if (z != 0)
        accumulate(&sum, &term);
    while (sum.high != 0)
        raise_exponent(&sum, sum.exponent + 1);
    return (struct real){REAL_FINITE, sum.negative && sum.low != 0, sum.exponent, sum.low};
}

static int has_exact_product(double x, double y)
{
    return x == 0 || y == 0 || !isfinite(x) || !isfinite(y);
}

double fma(double x, double y, double z)
{
    struct real result;

    if (has_exact_product(x, y))
        return x * y + z;
    if (!isfinite(z))
        return z;
    result = fuse(x, y, z);
    return __pack_double(&result);
}

float fmaf(float x, float y, float z)
{
    struct real result;

    if (has_exact_product(x, y) || !isfinite(z))
        return fma(x, y, z);
    result = fuse(x, y, z);
    return __pack_float(&result);
}

long double fmal(long double x, long double y, long double z)
{
    return fma(x, y, z);
}

/*
 * The functions of a complex number x + iy, in the precision of PART, so that each step rounds
 * where gfortran's does. The includer defines PART, COMPLEX, NAME(f) and MATH(f), and then
 * NAME(abs).
 */
#include "runtime.h"
#include <math.h>

#define HALF ((PART)0.5)

static void set(COMPLEX *result, PART real, PART imaginary)
{
    result->real = real;
    result->imaginary = imaginary;
}

static void multiply(COMPLEX *product, PART x, PART y)
{
    set(product, product->real * x - product->imaginary * y,
        product->real * y + product->imaginary * x);
}

/* Smith's method, which squares nothing and so overflows late. */
void NAME(div)(COMPLEX *result, PART x, PART y, PART u, PART v)
{
    PART ratio, scale;

    if ((u < 0 ? -u : u) < (v < 0 ? -v : v)) {
        ratio = u / v;
        scale = u * ratio + v;
        set(result, (x * ratio + y) / scale, (y * ratio - x) / scale);
    } else {
        ratio = v / u;
        scale = v * ratio + u;
        set(result, (y * ratio + x) / scale, (y - x * ratio) / scale);
    }
}

void NAME(powi)(COMPLEX *result, PART x, PART y, long long exponent)
{
    unsigned long long rest = exponent < 0 ? -(unsigned long long)exponent : exponent;
    COMPLEX square = {x, y};

    if (exponent < 0)
        NAME(div)(&square, 1, 0, x, y);
    set(result, 1, 0);
    while (rest != 0) {
        if (rest & 1)
            multiply(result, square.real, square.imaginary);
        if (rest >>= 1)
            multiply(&square, square.real, square.imaginary);
    }
}

void NAME(sqrt)(COMPLEX *result, PART x, PART y)
{
    PART size = MATH(fabs)(x);
    PART larger = MATH(sqrt)(y == 0 ? size : HALF * NAME(abs)(x, y) + HALF * size);
    PART smaller = x == 0 ? larger : MATH(fabs)(HALF * (y / larger));

    if (x < 0)
        set(result, smaller, MATH(copysign)(larger, y));
    else
        set(result, larger, MATH(copysign)(smaller, y));
}

void NAME(exp)(COMPLEX *result, PART x, PART y)
{
    PART size = MATH(exp)(x);

    set(result, size * MATH(cos)(y), size * MATH(sin)(y));
}

void NAME(log)(COMPLEX *result, PART x, PART y)
{
    PART larger = MATH(fmax)(MATH(fabs)(x), MATH(fabs)(y));
    PART smaller = MATH(fmin)(MATH(fabs)(x), MATH(fabs)(y));

    /* Near the unit circle, rounding the modulus would lose most of its logarithm. */
    if (larger >= HALF && larger < 2 && smaller < 1)
        result->real = log1p((larger - 1.0) * (larger + 1.0) + (double)smaller * smaller) / 2;
    else
        result->real = MATH(log)(NAME(abs)(x, y));
    result->imaginary = MATH(atan2)(y, x);
}

void NAME(pow)(COMPLEX *result, PART x, PART y, PART u, PART v)
{
    if (x == 0 && y == 0) {
        set(result, u == 0 && v == 0, 0);
    } else {
        NAME(log)(result, x, y);
        multiply(result, u, v);
        NAME(exp)(result, result->real, result->imaginary);
    }
}

void NAME(sin)(COMPLEX *result, PART x, PART y)
{
    set(result, MATH(cosh)(y) * MATH(sin)(x), MATH(sinh)(y) * MATH(cos)(x));
}

void NAME(cos)(COMPLEX *result, PART x, PART y)
{
    set(result, MATH(cosh)(y) * MATH(cos)(x), -MATH(sinh)(y) * MATH(sin)(x));
}

/* The hyperbolic functions, and expm1 and log1p, which cancel in the same way near 0. */
#include "pair.h"

/* From here on, e^-x is too small to show beside e^x. */
#define ONE_SIDED 40.0
/* Below this, x^2 is too small to show beside 1; above its inverse, 1 beside x^2. */
#define TINY 1e-9

static double half_exp(double x)
{
    struct pair power = {x, 0};
    int twos;

    if (!isfinite(x))
        return x;
    twos = __pair_exponential(&power);
    return ldexp(power.high, twos - 1);
}

double expm1(double x)
{
    struct pair result = {x, 0};

    if (!(fabs(x) > TINY * TINY))
        return x;
    if (fabs(x) > ONE_SIDED)
        return x < 0 ? -1 : exp(x);
    __pair_expm1(&result);
    return result.high;
}

double log1p(double x)
{
    struct pair result = {1, 0};

    if (!(fabs(x) > TINY * TINY))
        return x;
    if (x <= -1 || x > 1 / (TINY * TINY))
        return log(1 + x);
    __pair_add(&result, x);
    __pair_log(&result);
    return result.high;
}

/* (e^x - 1) + sign * (1 - e^-x) */
static struct pair both_sides(double x, double sign)
{
    struct pair rising = {x, 0}, whole, result;

    __pair_expm1(&rising);
    result = whole = rising;
    __pair_add(&whole, 1);
    __pair_divide(&result, sign * whole.high, sign * whole.low);
    __pair_add(&result, rising.high);
    __pair_add(&result, rising.low);
    return result;
}

double sinh(double x)
{
    if (!(fabs(x) > TINY))
        return x;
    return copysign(fabs(x) > ONE_SIDED ? half_exp(fabs(x)) : both_sides(fabs(x), 1).high / 2, x);
}

double cosh(double x)
{
    struct pair twice;

    if (!(fabs(x) < ONE_SIDED))
        return half_exp(fabs(x));
    twice = both_sides(fabs(x), -1);
    __pair_add(&twice, 2);
    return twice.high / 2;
}

double tanh(double x)
{
    struct pair result, divisor;

    if (!(fabs(x) > TINY))
        return x;
    if (fabs(x) > ONE_SIDED)
        return copysign(1, x);
    __pair_set(&result, 2 * fabs(x), 0);
    __pair_expm1(&result);
    divisor = result;
    __pair_add(&divisor, 2);
    __pair_divide(&result, divisor.high, divisor.low);
    return copysign(result.high, x);
}

/* log(x + sqrt(x^2 + offset)) */
static double area(double x, double offset)
{
    struct pair result = {x, 0};

    if (!isfinite(x))
        return x;
    if (x > 1 / TINY) {
        __pair_log(&result);
        __pair_add(&result, M_LN2);
        return result.high;
    }
    __pair_multiply(&result, x, 0);
    __pair_add(&result, offset);
    __pair_sqrt(&result);
    __pair_add(&result, x);
    __pair_log(&result);
    return result.high;
}

double asinh(double x)
{
    return fabs(x) < TINY ? x : copysign(area(fabs(x), 1), x);
}

double acosh(double x)
{
    return x < 1 ? __domain_error() : area(x, -1);
}

double atanh(double x)
{
    struct pair result, divisor;

    if (!(fabs(x) > TINY))
        return x;
    if (fabs(x) >= 1)
        return fabs(x) > 1 ? __domain_error() : __range_error(copysign(HUGE_VAL, x));
    __pair_set(&result, 1, x);
    __pair_set(&divisor, 1, -x);
    __pair_divide(&result, divisor.high, divisor.low);
    __pair_log(&result);
    return result.high / 2;
}

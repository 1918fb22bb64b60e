/* Powers and logarithms, worked in pairs of doubles so that pow(10, 15) and log10(1000) are exact.
 */
#include "pair.h"

static const struct pair LOG2_E = {1.4426950408889634, 2.0355273740931033e-17};
static const struct pair LOG10_E = {0.4342944819032518, 1.098319650216765e-17};

/* For x of 0 or more, other than 1. */
static double positive_power(double x, double y)
{
    struct pair power;
    int grows = (x > 1) == (y > 0), n;

    if (x == 0 && grows)
        return IS_INFINITE(y) ? HUGE_VAL : __range_error(HUGE_VAL);
    if (x == 0 || IS_INFINITE(x) || IS_INFINITE(y))
        return grows ? HUGE_VAL : 0;
    if (fabs(y) > 1e20)
        return __range_error(grows ? HUGE_VAL : 0);
    if (y == 0.5)
        return __machine_sqrt(x);
    if (y >= 1 && y <= 8 && y == (int)y && x > 1e-30 && x < 1e30) {
        __pair_set(&power, x, 0);
        for (n = (int)y; n > 1; n--)
            __pair_multiply(&power, x, 0);
        return power.high;
    }
    __pair_logarithm(&power, x);
    __pair_multiply(&power, y, 0);
    n = __pair_exponential(&power);
    return ldexp(power.high, n);
}

double pow(double x, double y)
{
    int whole = __machine_trunc(y) == y;
    double magnitude;

    if (y == 0 || x == 1)
        return 1;
    if (IS_NAN(x) || IS_NAN(y))
        return x + y;
    if (x < 0 && !whole && !IS_INFINITE(x))
        return __domain_error();
    magnitude = x == -1 ? 1 : positive_power(fabs(x), y);
    return signbit(x) && whole && __machine_trunc(y / 2) != y / 2 ? -magnitude : magnitude;
}

double exp2(double x)
{
    return pow(2, x);
}

static double scaled_logarithm(double x, const struct pair *scale)
{
    struct pair result;

    if (!(x > 0) || IS_INFINITE(x))
        return log(x);
    __pair_logarithm(&result, x);
    __pair_multiply(&result, scale->high, scale->low);
    return result.high;
}

double log2(double x)
{
    return scaled_logarithm(x, &LOG2_E);
}

double log10(double x)
{
    return scaled_logarithm(x, &LOG10_E);
}

double exp10(double x)
{
    return pow(10, x);
}

double cbrt(double x)
{
    struct pair result;
    int twos;

    if (x == 0 || !isfinite(x))
        return x;
    __pair_logarithm(&result, fabs(x));
    __pair_divide(&result, 3, 0);
    twos = __pair_exponential(&result);
    return copysign(ldexp(result.high, twos), x);
}

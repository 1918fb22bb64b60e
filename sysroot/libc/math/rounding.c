/* C99's exact functions. The machine always rounds to nearest even. */
#include "internal.h"
#include <limits.h>

double rint(double x)
{
    double whole = __machine_trunc(x), rest = fabs(x - whole);

    if (rest > 0.5 || (rest == 0.5 && __machine_trunc(whole / 2) != whole / 2))
        return x < 0 ? whole - 1 : whole + 1;
    return whole;
}

double nearbyint(double x)
{
    return rint(x);
}

/* What does not fit gives the least integer, as on x86-64. */
static long long to_integer(double whole, long long least)
{
    return whole >= (double)least && whole < -(double)least ? (long long)whole : least;
}

long lrint(double x)
{
    return (long)to_integer(rint(x), LONG_MIN);
}

long lround(double x)
{
    return (long)to_integer(round(x), LONG_MIN);
}

long long llrint(double x)
{
    return to_integer(rint(x), LLONG_MIN);
}

long long llround(double x)
{
    return to_integer(round(x), LLONG_MIN);
}

double scalbn(double x, int power)
{
    return ldexp(x, power);
}

double scalbln(double x, long power)
{
    return ldexp(x, power);
}

int ilogb(double x)
{
    int exponent;

    if (x == 0 || !isfinite(x)) {
        errno = EDOM;
        return IS_INFINITE(x) ? INT_MAX : FP_ILOGB0;
    }
    frexp(x, &exponent);
    return exponent - 1;
}

double logb(double x)
{
    return x == 0 ? -HUGE_VAL : isfinite(x) ? ilogb(x) : fabs(x);
}

double fdim(double x, double y)
{
    if (x <= y)
        return 0;
    return isfinite(x) && isfinite(y) && x / 2 - y / 2 > DBL_MAX / 2 ? __range_error(HUGE_VAL)
                                                                     : x - y;
}

double nan(const char *tag)
{
#ifdef NAN
    return fabs(NAN);
#else
    return 0;
#endif
}

double remquo(double x, double y, int *quotient)
{
    double divisor = fabs(y), rest = fabs(x);
    int count = 0, times;

    *quotient = 0;
    if (IS_NAN(x) || IS_NAN(y) || y == 0 || IS_INFINITE(x))
        return fmod(x, y);
    if (divisor <= DBL_MAX / 8)
        rest = fmod(rest, 8 * divisor);
    for (times = 4; times > 0; times /= 2)
        if (divisor <= DBL_MAX / times && rest >= divisor * times) {
            rest -= divisor * times;
            count += times;
        }
    if (rest > divisor - rest || (rest == divisor - rest && count % 2 == 1)) {
        rest -= divisor;
        count++;
    }
    *quotient = signbit(x) == signbit(y) ? count : -count;
    return signbit(x) ? -rest : rest;
}

double remainder(double x, double y)
{
    int quotient;

    return remquo(x, y, &quotient);
}

#include "internal.h"

double sqrt(double x)
{
    return x < 0 ? __domain_error() : __machine_sqrt(x);
}

double exp(double x)
{
    if (x > MAX_LOG)
        return IS_INFINITE(x) ? x : __range_error(HUGE_VAL);
    if (x < MIN_LOG)
        return IS_INFINITE(x) ? 0 : __range_error(0);
    return __machine_exp(x);
}

double log(double x)
{
    return x < 0 ? __domain_error() : x == 0 ? __range_error(-HUGE_VAL) : __machine_log(x);
}

double hypot(double x, double y)
{
    int exponent, old_errno = errno;

    if (IS_INFINITE(x) || IS_INFINITE(y))
        return HUGE_VAL;
    frexp(fmax(fabs(x), fabs(y)), &exponent);
    x = ldexp(x, -exponent);
    y = ldexp(y, -exponent);
    errno = old_errno;
    return ldexp(__machine_sqrt(x * x + y * y), exponent);
}

#include "internal.h"

/* From here on, e^-x is too small to show beside e^x. */
#define ONE_SIDED 22.0

static double half_exp(double x)
{
    double root;

    if (x <= MAX_LOG)
        return __machine_exp(x) / 2;
    if (x > MAX_LOG + M_LN2)
        return IS_INFINITE(x) ? x : __range_error(HUGE_VAL);
    root = __machine_exp(x / 2);
    return root / 2 * root;
}

/* Near 0 the exponentials would cancel. */
static double sinh_series(double x)
{
    double sum = 0;
    int n;

    for (n = 19; n >= 3; n -= 2)
        sum = (1 + sum) * (x * x / (n * (n - 1)));
    return x + x * sum;
}

double sinh(double x)
{
    double half;

    if (fabs(x) < 1)
        return sinh_series(x);
    half = half_exp(fabs(x));
    return copysign(fabs(x) > ONE_SIDED ? half : half - 0.25 / half, x);
}

double cosh(double x)
{
    double half = half_exp(fabs(x));

    return fabs(x) > ONE_SIDED ? half : half + 0.25 / half;
}

double tanh(double x)
{
    if (fabs(x) < 1)
        return sinh_series(x) / cosh(x);
    return copysign(fabs(x) > ONE_SIDED ? 1 : 1 - 2 / (__machine_exp(2 * fabs(x)) + 1), x);
}

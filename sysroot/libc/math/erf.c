#include "pair.h"

static const struct pair TWO_BY_ROOT_PI = {1.1283791670955126, 1.533545961316588e-17};

/* The series serves below this, and the continued fraction above. */
#define CROSSOVER 2.5

/* Multiplies by 2/sqrt(pi) e^(-x^2), but for the power of two that it gives. */
static int weigh(struct pair *value, double x)
{
    struct pair weight = {-x, 0};
    int twos;

    __pair_multiply(&weight, x, 0);
    twos = __pair_exponential(&weight);
    __pair_multiply(value, weight.high, weight.low);
    __pair_multiply(value, TWO_BY_ROOT_PI.high, TWO_BY_ROOT_PI.low);
    return twos;
}

/* erf(x), from the sum of x (2x^2)^n / (1 * 3 * ... * (2n + 1)). */
static struct pair series(double x)
{
    struct pair sum = {1, 0}, ratio = {2 * x, 0};
    int n;

    __pair_multiply(&ratio, x, 0);
    for (n = 10 + (int)(16 * fabs(x)); n > 0; n--) {
        __pair_multiply(&sum, ratio.high, ratio.low);
        __pair_divide(&sum, 2 * n + 1, 0);
        __pair_add(&sum, 1);
    }
    __pair_multiply(&sum, x, 0);
    __pair_multiply(&sum, ldexp(1, weigh(&sum, x)), 0);
    return sum;
}

/* erfc(x), from 1 / (x + (1/2) / (x + (2/2) / (x + ...))). */
static double continued_fraction(double x)
{
    struct pair divisor, result = {0.5, 0};
    double tail = 0;
    int n;

    for (n = 60; n > 0; n--)
        tail = 0.5 * n / (x + tail);
    __pair_set(&divisor, x, tail);
    __pair_divide(&result, divisor.high, divisor.low);
    n = weigh(&result, x);
    return ldexp(result.high, n);
}

double erf(double x)
{
    if (!(fabs(x) > 1e-200))
        return x * M_2_SQRTPI;
    if (fabs(x) < CROSSOVER)
        return series(x).high;
    return copysign(fabs(x) > 6 ? 1 : 1 - continued_fraction(fabs(x)), x);
}

double erfc(double x)
{
    struct pair opposite;

    if (x > 28)
        return IS_INFINITE(x) ? 0 : __range_error(0);
    if (x >= CROSSOVER)
        return continued_fraction(x);
    if (!(x > -CROSSOVER))
        return 1 - erf(x);
    opposite = series(-x);
    __pair_add(&opposite, 1);
    return opposite.high;
}

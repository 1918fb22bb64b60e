#include "pair.h"

static const struct pair PI = {3.141592653589793, 1.2246467991473532e-16};
static const struct pair LOG_ROOT_TWO_PI = {0.9189385332046728, -3.8782941580672414e-17};

/* Stirling's series after its first term: B(2n) / (2n (2n - 1)), the last first. */
static const double STIRLING[] = {-3617.0 / 122400, 1.0 / 156,  -691.0 / 360360, 1.0 / 1188,
                                  -1.0 / 1680,      1.0 / 1260, -1.0 / 360};
#define STIRLING_FROM 18

int signgam;

static void add_pair(struct pair *sum, const struct pair *term, double sign)
{
    __pair_add(sum, sign * term->high);
    __pair_add(sum, sign * term->low);
}

static struct pair log_gamma_of_positive(double x)
{
    struct pair z = {x, 0}, steps = {1, 0}, first = {1, 0}, result, term;
    double tail = 0, inverse;
    unsigned i;

    for (__pair_add(&z, 1); z.high < STIRLING_FROM; __pair_add(&z, 1))
        __pair_multiply(&steps, z.high, z.low);
    result = term = z;
    __pair_log(&result);
    __pair_add(&term, -0.5);
    __pair_multiply(&result, term.high, term.low);
    add_pair(&result, &z, -1);
    add_pair(&result, &LOG_ROOT_TWO_PI, 1);
    __pair_divide(&first, z.high, z.low);
    inverse = first.high;
    __pair_divide(&first, 12, 0);
    add_pair(&result, &first, 1);
    for (i = 0; i < sizeof STIRLING / sizeof STIRLING[0]; i++)
        tail = (tail + STIRLING[i]) * inverse * inverse;
    __pair_add(&result, tail * inverse);
    __pair_log(&steps);
    add_pair(&result, &steps, -1);
    __pair_logarithm(&term, x);
    add_pair(&result, &term, -1);
    return result;
}

/* For x that is no pole. Below 0, gamma(x) gamma(-x) = -pi / (x sin(pi x)). */
static struct pair log_gamma(double x, int *sign)
{
    struct pair result = PI, sine = PI, mirror = log_gamma_of_positive(fabs(x));

    *sign = x > 0 || fmod(floor(x), 2) == 0 ? 1 : -1;
    if (x > -1e-30)
        return mirror;
    __pair_multiply(&sine, fabs(x - rint(x)), 0);
    __pair_set(&sine, __machine_sin(sine.high), sine.low * __machine_cos(sine.high));
    __pair_multiply(&sine, -x, 0);
    __pair_divide(&result, sine.high, sine.low);
    __pair_log(&result);
    add_pair(&result, &mirror, -1);
    return result;
}

double lgamma_r(double x, int *sign)
{
    *sign = x == 0 && signbit(x) ? -1 : 1;
    if (!isfinite(x))
        return fabs(x);
    if (x <= 0 && x == floor(x))
        return __range_error(HUGE_VAL);
    if (x > 1e30)
        return x > DBL_MAX / (log(x) - 1) ? __range_error(HUGE_VAL) : x * (log(x) - 1);
    return x == 1 || x == 2 ? 0 : log_gamma(x, sign).high;
}

double lgamma(double x)
{
    return lgamma_r(x, &signgam);
}

double tgamma(double x)
{
    struct pair result;
    int sign, twos;

    if (x == 0)
        return __range_error(copysign(HUGE_VAL, x));
    if (x < 0 && x == floor(x))
        return __domain_error();
    if (!(x < 200))
        return isfinite(x) ? __range_error(HUGE_VAL) : x;
    result = log_gamma(x, &sign);
    twos = __pair_exponential(&result);
    return ldexp(sign * result.high, twos);
}

/* Powers and logarithms, worked in pairs of doubles so that pow(10, 15) and log10(1000) are exact.
 */
#include "internal.h"

/* The value is high + low, with low too small to change high. */
struct pair {
    double high, low;
};

static const struct pair LN2 = {0.6931471805599453, 2.3190468138462996e-17};
static const struct pair LOG2_E = {1.4426950408889634, 2.0355273740931033e-17};
static const struct pair LOG10_E = {0.4342944819032518, 1.098319650216765e-17};

/* 2^27 + 1: multiplying by it cuts a double into halves whose products are exact. */
#define SPLITTER 134217729.0

static void set(struct pair *result, double large, double small)
{
    result->high = large + small;
    result->low = small - (result->high - large);
}

static void add(struct pair *sum, double x)
{
    double high = sum->high + x, part = high - sum->high;

    set(sum, high, (sum->high - (high - part)) + (x - part) + sum->low);
}

static void multiply(struct pair *product, double high, double low)
{
    double a = product->high, rounded = a * high;
    double a1 = a * SPLITTER - (a * SPLITTER - a), a2 = a - a1;
    double b1 = high * SPLITTER - (high * SPLITTER - high), b2 = high - b1;
    double error = a1 * b1 - rounded + a1 * b2 + a2 * b1 + a2 * b2;

    set(product, rounded, error + (a * low + product->low * high));
}

/* e^x - 1, for x up to about 0.35 either way: a series for x/32, then five doublings. */
static void exp_minus_one(struct pair *result, double x)
{
    struct pair factor;
    double tail = 0;
    int n;

    x /= 32;
    for (n = 10; n >= 3; n--)
        tail = (1 + tail) * x / n;
    set(result, 0.5, tail / 2);
    multiply(result, x, 0);
    add(result, 1);
    multiply(result, x, 0);
    for (n = 0; n < 5; n++) {
        factor = *result;
        add(&factor, 2);
        multiply(result, factor.high, factor.low);
    }
}

/* For finite x above 0: the machine's logarithm, and one step of Newton's method. */
static void logarithm(struct pair *result, double x)
{
    struct pair back;
    int exponent;
    double fraction = frexp(x, &exponent), guess;

    if (fraction < M_SQRT1_2) {
        fraction *= 2;
        exponent--;
    }
    guess = __machine_log(fraction);
    exp_minus_one(&back, guess);
    *result = LN2;
    multiply(result, exponent, 0);
    add(result, guess);
    add(result, (fraction - 1 - back.high - back.low) / fraction);
}

static double exponential(const struct pair *power)
{
    struct pair rest, result;
    int twos;

    if (power->high > MAX_LOG + 1)
        return __range_error(HUGE_VAL);
    if (power->high < MIN_LOG - 1)
        return __range_error(0);
    twos = (int)(power->high * M_LOG2E + (power->high < 0 ? -0.5 : 0.5));
    rest = LN2;
    multiply(&rest, -twos, 0);
    add(&rest, power->high);
    add(&rest, power->low);
    exp_minus_one(&result, rest.high);
    add(&result, 1);
    return ldexp(result.high + (result.low + result.high * rest.low), twos);
}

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
        set(&power, x, 0);
        for (n = (int)y; n > 1; n--)
            multiply(&power, x, 0);
        return power.high;
    }
    logarithm(&power, x);
    multiply(&power, y, 0);
    return exponential(&power);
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
    logarithm(&result, x);
    multiply(&result, scale->high, scale->low);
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

#include "pair.h"

static const struct pair LN2 = {0.6931471805599453, 2.3190468138462996e-17};

/* e to this power is far out of range. */
#define EXTREME_POWER 2000

/* 2^27 + 1: multiplying by it cuts a double into halves whose products are exact. */
#define SPLITTER 134217729.0

void __pair_set(struct pair *result, double large, double small)
{
    result->high = large + small;
    result->low = small - (result->high - large);
}

void __pair_add(struct pair *sum, double x)
{
    double high = sum->high + x, part = high - sum->high;

    __pair_set(sum, high, (sum->high - (high - part)) + (x - part) + sum->low);
}

void __pair_multiply(struct pair *product, double high, double low)
{
    double a = product->high, rounded = a * high;
    double a1 = a * SPLITTER - (a * SPLITTER - a), a2 = a - a1;
    double b1 = high * SPLITTER - (high * SPLITTER - high), b2 = high - b1;
    double error = a1 * b1 - rounded + a1 * b2 + a2 * b1 + a2 * b2;

    __pair_set(product, rounded, error + (a * low + product->low * high));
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
    __pair_set(result, 0.5, tail / 2);
    __pair_multiply(result, x, 0);
    __pair_add(result, 1);
    __pair_multiply(result, x, 0);
    for (n = 0; n < 5; n++) {
        factor = *result;
        __pair_add(&factor, 2);
        __pair_multiply(result, factor.high, factor.low);
    }
}

/* For finite x above 0: the machine's logarithm, and one step of Newton's method. */
void __pair_logarithm(struct pair *result, double x)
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
    __pair_multiply(result, exponent, 0);
    __pair_add(result, guess);
    __pair_add(result, (fraction - 1 - back.high - back.low) / fraction);
}

void __pair_divide(struct pair *quotient, double high, double low)
{
    double guess = quotient->high / high;
    struct pair back = {high, low};

    __pair_multiply(&back, guess, 0);
    __pair_set(quotient, guess, (quotient->high - back.high + (quotient->low - back.low)) / high);
}

void __pair_sqrt(struct pair *x)
{
    double guess = __machine_sqrt(x->high);
    struct pair back = {guess, 0};

    if (guess == 0)
        return;
    __pair_multiply(&back, guess, 0);
    __pair_set(x, guess, (x->high - back.high + (x->low - back.low)) / (2 * guess));
}

void __pair_log(struct pair *x)
{
    double excess = x->low / x->high;

    __pair_logarithm(x, x->high);
    __pair_add(x, excess);
    __pair_add(x, -excess * excess / 2);
}

int __pair_exponential(struct pair *x)
{
    struct pair rest = LN2;
    int twos;

    if (fabs(x->high) > EXTREME_POWER)
        __pair_set(x, copysign(EXTREME_POWER, x->high), 0);
    twos = (int)(x->high * M_LOG2E + (x->high < 0 ? -0.5 : 0.5));
    __pair_multiply(&rest, -twos, 0);
    __pair_add(&rest, x->high);
    __pair_add(&rest, x->low);
    exp_minus_one(x, rest.high);
    __pair_add(x, 1);
    __pair_add(x, x->high * rest.low);
    return twos;
}

void __pair_expm1(struct pair *x)
{
    int twos;

    if (fabs(x->high) < 0.35 && x->low == 0) {
        exp_minus_one(x, x->high);
        return;
    }
    twos = __pair_exponential(x);
    __pair_multiply(x, ldexp(1, twos), 0);
    __pair_add(x, -1);
}

/*
 * Prints each function at seeded points. samples.out is the same from x86-64 glibc's long double
 * functions: gcc -DORACLE samples.c -lm && ./a.out >samples.out
 */
#define _GNU_SOURCE
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef ORACLE
#define FORM(name) name##l
#else
#define FORM(name) name
#endif

#define SAMPLE(name, ...)                                                                          \
    for (printf("%s", #name), i = 0; i < count; i++) {                                             \
        x = draw(low, high);                                                                       \
        y = draw(-3, 3);                                                                           \
        print(FORM(name)(__VA_ARGS__), i == count - 1);                                            \
    }
#define RANGE(from, to) low = from, high = to

static double fraction(void)
{
    double coarse = rand() / 2147483648.0;

    return coarse + rand() / 4611686018427387904.0;
}

/* One point in four is drawn close to 0, if the range holds it. */
static double draw(double low, double high)
{
    double x = low + (high - low) * fraction();

    return low <= 0 && rand() % 4 == 0 ? ldexp(x, -(rand() % 60)) : x;
}

static void print(double value, int last)
{
    printf(last ? " %.17g\n" : " %.17g", value);
}

int main(int argc, char **argv)
{
    int count = argc > 1 ? atoi(argv[1]) : 30, i;
    double low, high, x, y;

    RANGE(-1, 1);
    SAMPLE(asin, x);
    SAMPLE(acos, x);
    SAMPLE(atanh, x);
    SAMPLE(log1p, x);
    RANGE(-6, 6);
    SAMPLE(sin, x);
    SAMPLE(cos, x);
    SAMPLE(tan, x);
    SAMPLE(atan, x);
    SAMPLE(atan2, x, y);
    SAMPLE(hypot, x, y);
    SAMPLE(tanh, x);
    SAMPLE(erf, x);
    SAMPLE(erfc, x);
    SAMPLE(asinh, x);
    RANGE(-50, 50);
    SAMPLE(sinh, x);
    SAMPLE(cosh, x);
    SAMPLE(exp, x);
    SAMPLE(exp2, x);
    SAMPLE(exp10, x);
    SAMPLE(expm1, x);
    SAMPLE(cbrt, x);
    SAMPLE(tgamma, x);
    SAMPLE(lgamma, x);
    SAMPLE(remainder, x, y);
    RANGE(1, 25);
    SAMPLE(acosh, x);
    SAMPLE(erfc, x);
    SAMPLE(log, x);
    SAMPLE(log2, x);
    SAMPLE(log10, x);
    SAMPLE(pow, x, y);
    RANGE(0, 3);
    SAMPLE(lgamma, x);
    return 0;
}

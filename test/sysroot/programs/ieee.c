/* What only IEEE mode has: infinities, NaNs, signed zeros and denormals. */
#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const char *texts[] = {"inf",
                              "-Infinity",
                              "infinit",
                              "nan",
                              "NAN(12)",
                              "-0",
                              "1e309",
                              "1.7976931348623158e308",
                              "1.7976931348623159e308",
                              "4.9e-324",
                              "2.4703282292062327e-324",
                              "2.4703282292062328e-324",
                              "2.2250738585072011e-308",
                              "3.4028235e38",
                              "3.4028236e38",
                              "1e-45",
                              NULL};

static void show(double x)
{
    if (isnan(x))
        printf(" nan");
    else
        printf(" %.14g", x);
}

int main(void)
{
    static double values[] = {0.0, -0.0, 1, -1, 0.5, -2, 3, HUGE_VAL, -HUGE_VAL, NAN};
    const char **each;
    char *end;
    double x, y;
    int i, j;

    for (each = texts; *each != NULL; each++) {
        errno = 0;
        x = strtod(*each, &end);
        printf("%s: %.17g %06.1E %d %d", *each, x, x, (int)(end - *each), errno == ERANGE);
        printf(" %.9g\n", strtof(*each, NULL));
    }
    printf("%g %g %g %g\n", DBL_MAX, DBL_MIN, FLT_MAX, FLT_MIN);
    for (i = 0; i < 10; i++) {
        x = values[i];
        show(sqrt(x)), show(exp(x)), show(log(x)), show(log10(x)), show(sin(x)), show(asin(x)),
            show(acos(x));
        show(sinh(x)), show(cosh(x)), show(tanh(x)), show(floor(x)), show(ceil(x)), show(fabs(x)),
            show(modf(x, &y));
        putchar('\n');
        for (j = 0; j < 10; j++)
            show(pow(x, values[j])), show(atan2(x, values[j])), show(fmod(x, values[j]));
        putchar('\n');
    }
    return 0;
}

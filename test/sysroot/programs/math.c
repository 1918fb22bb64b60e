#include <errno.h>
#include <math.h>
#include <stdio.h>

static void report(const char *name, double result)
{
    printf("%s: %s\n", name,
           errno == EDOM              ? "domain"
           : errno != ERANGE          ? "fine"
           : fabs(result) >= HUGE_VAL ? "huge"
                                      : "tiny");
    errno = 0;
}

int main(void)
{
    static double values[] = {1e-9, 0.1, 0.5, 0.999, 1, 2.5, 10, 123.456, 700};
    static double zero = 0, large = 1000;
    double x, whole;
    int i, exponent;

    for (i = 0; i < 9; i++) {
        x = values[i];
        printf("%.13g %.13g %.13g %.13g %.13g %.13g\n", sin(x), cos(x), tan(x), atan(x),
               atan2(-x, -2), hypot(x, 3));
        printf("%.13g %.13g %.13g %.13g %.13g\n", sinh(-x), cosh(x), tanh(x), exp(x), log(x));
        printf("%.17g %.17g %.17g %.17g %.15g %.15g\n", sqrt(x), pow(x, 3), pow(x, -7.25),
               pow(1.5, x), log10(x), log2(x));
        printf("%g %g %g %.17g %.17g", floor(-x), ceil(x), round(x), fmod(1e18, x),
               modf(x, &whole));
        printf(" %.17g", frexp(x, &exponent));
        printf(" %g %d %g\n", whole, exponent, ldexp(x, -10));
        if (x <= 1)
            printf("%.13g %.13g\n", asin(-x), acos(x));
    }
    for (i = 0; i <= 22; i++)
        printf("%.0f %.17g %.0f\n", pow(10, i), log10(pow(10, i)), pow(-3, i));
    errno = 0;
    report("sqrt", sqrt(-large));
    report("log", log(-large));
    report("log 0", log(zero));
    report("asin", asin(large));
    report("exp", exp(large));
    report("exp down", exp(-large));
    report("pow", pow(large, large));
    report("pow down", pow(large, -large));
    report("pow root", pow(-large, 0.5));
    report("cosh", cosh(large));
    report("ldexp", ldexp(large, 2000));
    report("fmod", fmod(large, zero));
    return 0;
}

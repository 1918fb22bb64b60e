/* Special values, and errno, of the functions that C99 added. */
#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdio.h>

static const double POINTS[] = {0.0, -0.0,   1,       -1,       2.5,      -2.5,      1e-300,
                                800, -800.5, DBL_MAX, -DBL_MAX, INFINITY, -INFINITY, NAN};
#define COUNT (sizeof POINTS / sizeof POINTS[0])

#define UNARY(name)                                                                                \
    for (printf("\n" #name), i = 0; i < COUNT; i++)                                                \
    show((errno = 0, name(POINTS[i])))
#define BINARY(name, y)                                                                            \
    for (printf("\n" #name " " #y), i = 0; i < COUNT; i++)                                         \
    show((errno = 0, name(POINTS[i], y)))

static void show(double x)
{
    const char *error = errno == EDOM ? "!domain" : errno == ERANGE && fabs(x) > 1 ? "!range" : "";

    printf(" %.12g%s", isnan(x) ? fabs(x) : x, error);
}

int main(void)
{
    unsigned i;

    UNARY(sinh);
    UNARY(cosh);
    UNARY(tanh);
    UNARY(asinh);
    UNARY(acosh);
    UNARY(atanh);
    UNARY(expm1);
    UNARY(log1p);
    UNARY(exp2);
    UNARY(cbrt);
    UNARY(erf);
    UNARY(erfc);
    UNARY(lgamma);
    UNARY(tgamma);
    UNARY(rint);
    UNARY(logb);
    UNARY(ilogb);
    UNARY(expf);
    UNARY(fabsf);
    UNARY(roundf);
    BINARY(remainder, 2);
    BINARY(remainder, INFINITY);
    BINARY(nextafter, 0);
    BINARY(nextafterf, -INFINITY);
    BINARY(fdim, -DBL_MAX);
    BINARY(ldexpf, 127);
    BINARY(copysignf, -1);
    puts("");
    return 0;
}

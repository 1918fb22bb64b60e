/* The float and long double forms of the exact functions, made from the double ones. */
#include "forms.h"

UNARY_FORMS(fabs)
UNARY_FORMS(ceil)
UNARY_FORMS(floor)
UNARY_FORMS(round)
UNARY_FORMS(trunc)
UNARY_FORMS(rint)
UNARY_FORMS(nearbyint)
UNARY_FORMS(logb)
BINARY_FORMS(copysign, float, long double)
BINARY_FORMS(fmod, float, long double)
BINARY_FORMS(remainder, float, long double)
BINARY_FORMS(fdim, float, long double)
BINARY_FORMS(fmin, float, long double)
BINARY_FORMS(fmax, float, long double)
BINARY_FORMS(ldexp, int, int)
BINARY_FORMS(scalbn, int, int)
BINARY_FORMS(scalbln, long, long)
BINARY_FORMS(frexp, int *, int *)
INTEGER_FORMS(int, ilogb)
INTEGER_FORMS(long, lrint)
INTEGER_FORMS(long, lround)
INTEGER_FORMS(long long, llrint)
INTEGER_FORMS(long long, llround)

float modff(float x, float *whole)
{
    double part, fraction = modf(x, &part);

    *whole = part;
    return fraction;
}

long double modfl(long double x, long double *whole)
{
    return modf(x, (double *)whole);
}

float remquof(float x, float y, int *quotient)
{
    return remquo(x, y, quotient);
}

long double remquol(long double x, long double y, int *quotient)
{
    return remquo(x, y, quotient);
}

float nanf(const char *tag)
{
    return nan(tag);
}

long double nanl(const char *tag)
{
    return nan(tag);
}

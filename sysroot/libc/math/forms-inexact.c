/* The float and long double forms of the transcendental functions, made from the double ones. */
#include "forms.h"

UNARY_FORMS(acos)
UNARY_FORMS(asin)
UNARY_FORMS(atan)
UNARY_FORMS(cos)
UNARY_FORMS(sin)
UNARY_FORMS(tan)
UNARY_FORMS(acosh)
UNARY_FORMS(asinh)
UNARY_FORMS(atanh)
UNARY_FORMS(cosh)
UNARY_FORMS(sinh)
UNARY_FORMS(tanh)
UNARY_FORMS(exp)
UNARY_FORMS(exp2)
UNARY_FORMS(expm1)
UNARY_FORMS(log)
UNARY_FORMS(log2)
UNARY_FORMS(log10)
UNARY_FORMS(log1p)
UNARY_FORMS(sqrt)
UNARY_FORMS(cbrt)
UNARY_FORMS(erf)
UNARY_FORMS(erfc)
UNARY_FORMS(lgamma)
UNARY_FORMS(tgamma)
UNARY_FORMS(exp10)
BINARY_FORMS(atan2, float, long double)
BINARY_FORMS(pow, float, long double)
BINARY_FORMS(hypot, float, long double)

void sincosf(float x, float *sine, float *cosine)
{
    *sine = sinf(x);
    *cosine = cosf(x);
}

void sincosl(long double x, long double *sine, long double *cosine)
{
    *sine = sin(x);
    *cosine = cos(x);
}

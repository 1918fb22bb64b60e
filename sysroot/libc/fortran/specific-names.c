/* The intrinsics that may be passed as arguments, and so take their own by address. */
#include "runtime.h"
#include <math.h>

#define UNARY(result, name, type, value)                                                           \
    result __f77_##name(const type *first)                                                         \
    {                                                                                              \
        type x = *first;                                                                           \
                                                                                                   \
        return value;                                                                              \
    }

#define BINARY(result, name, type, value)                                                          \
    result __f77_##name(const type *first, const type *second)                                     \
    {                                                                                              \
        type x = *first, y = *second;                                                              \
                                                                                                   \
        return value;                                                                              \
    }

#define REAL_FORMS(single_name, double_name, function)                                             \
    UNARY(float, single_name, float, function##f(x))                                               \
    UNARY(double, double_name, double, function(x))

#define BINARY_FORMS(single_name, double_name, function)                                           \
    BINARY(float, single_name, float, function##f(x, y))                                           \
    BINARY(double, double_name, double, function(x, y))

#define COMPLEX_FORM(name, form, function)                                                         \
    form##_complex __f77_##name(const form##_complex *z)                                           \
    {                                                                                              \
        form##_complex result;                                                                     \
                                                                                                   \
        __f77_##form##_##function(&result, z->real, z->imaginary);                                 \
        return result;                                                                             \
    }

#define COMPLEX_FORMS(function)                                                                    \
    COMPLEX_FORM(c##function, c, function)                                                         \
    COMPLEX_FORM(cd##function, z, function)                                                        \
    COMPLEX_FORM(z##function, z, function)

REAL_FORMS(abs, dabs, fabs)
REAL_FORMS(aint, dint, trunc)
REAL_FORMS(anint, dnint, round)
REAL_FORMS(sqrt, dsqrt, sqrt)
REAL_FORMS(exp, dexp, exp)
REAL_FORMS(alog, dlog, log)
REAL_FORMS(alog10, dlog10, log10)
REAL_FORMS(sin, dsin, sin)
REAL_FORMS(cos, dcos, cos)
REAL_FORMS(tan, dtan, tan)
REAL_FORMS(asin, dasin, asin)
REAL_FORMS(acos, dacos, acos)
REAL_FORMS(atan, datan, atan)
REAL_FORMS(sinh, dsinh, sinh)
REAL_FORMS(cosh, dcosh, cosh)
REAL_FORMS(tanh, dtanh, tanh)
REAL_FORMS(erf, derf, erf)
REAL_FORMS(erfc, derfc, erfc)
BINARY_FORMS(amod, dmod, fmod)
BINARY_FORMS(sign, dsign, copysign)
BINARY_FORMS(dim, ddim, fdim)
BINARY_FORMS(atan2, datan2, atan2)
COMPLEX_FORMS(sqrt)
COMPLEX_FORMS(exp)
COMPLEX_FORMS(log)
COMPLEX_FORMS(sin)
COMPLEX_FORMS(cos)
UNARY(int, iabs, int, x < 0 ? -x : x)
UNARY(int, nint, float, lroundf(x))
UNARY(int, idnint, double, lround(x))
BINARY(int, mod, int, x % y)
BINARY(int, isign, int, (x < 0) == (y < 0) ? x : -x)
BINARY(int, idim, int, x > y ? x - y : 0)
BINARY(double, dprod, float, (double)x *y)
UNARY(float, cabs, c_complex, __f77_c_abs(x.real, x.imaginary))
UNARY(double, cdabs, z_complex, __f77_z_abs(x.real, x.imaginary))
UNARY(double, zabs, z_complex, __f77_z_abs(x.real, x.imaginary))
UNARY(float, aimag, c_complex, x.imaginary)
UNARY(double, dimag, z_complex, x.imaginary)
UNARY(c_complex, conjg, c_complex, ((c_complex){x.real, -x.imaginary}))
UNARY(z_complex, dconjg, z_complex, ((z_complex){x.real, -x.imaginary}))

int __f77_len(const char *text, int length)
{
    return length;
}

int __f77_index(const char *text, const char *part, int length, int part_length)
{
    return __f77_find_string(text, length, part, part_length);
}

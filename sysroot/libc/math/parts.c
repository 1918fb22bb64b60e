/* Taking numbers apart and rounding them. All results are exact. */
#include "../number/real.h"
#include "internal.h"

/* Scaling by more than this leaves the range, whatever the number. */
#define MAX_SCALE 4096

union halves {
    double value;
    int high;
};

double __domain_error(void)
{
    errno = EDOM;
#ifdef NAN
    return NAN;
#else
    return 0;
#endif
}

double __range_error(double result)
{
    errno = ERANGE;
    return result;
}

int __isnan(double x)
{
    struct real real;

    __unpack_double(x, &real);
    return real.kind == REAL_NAN;
}

int __isinf(double x)
{
    struct real real;

    __unpack_double(x, &real);
    return real.kind != REAL_INFINITE ? 0 : real.negative ? -1 : 1;
}

int __isfinite(double x)
{
    return !__isnan(x) && !__isinf(x);
}

int __signbit(double x)
{
    union halves number;

    number.value = x;
    return number.high < 0;
}

double fabs(double x)
{
    return x < 0 || (!(x > 0) && signbit(x)) ? -x : x;
}

double copysign(double x, double sign)
{
    return signbit(x) == signbit(sign) ? x : -x;
}

double fmin(double x, double y)
{
    return x < y || IS_NAN(y) ? x : y;
}

double fmax(double x, double y)
{
    return x > y || IS_NAN(y) ? x : y;
}

double trunc(double x)
{
    return __machine_trunc(x);
}

double floor(double x)
{
    double whole = __machine_trunc(x);

    return whole > x ? whole - 1 : whole;
}

double ceil(double x)
{
    double whole = __machine_trunc(x);

    return whole < x ? whole + 1 : whole;
}

double round(double x)
{
    double whole = __machine_trunc(x);

    return x - whole >= 0.5 ? whole + 1 : x - whole <= -0.5 ? whole - 1 : whole;
}

double modf(double x, double *whole)
{
    *whole = __machine_trunc(x);
    return copysign(IS_INFINITE(x) ? 0 : x - *whole, x);
}

double frexp(double x, int *exponent)
{
    struct real real;

    __unpack_double(x, &real);
    *exponent = 0;
    if (real.kind != REAL_FINITE || real.mantissa == 0)
        return x;
    *exponent = real.exponent + DBL_MANT_DIG;
    real.exponent = -DBL_MANT_DIG;
    return __pack_double(&real);
}

double ldexp(double x, int power)
{
    struct real real;

    __unpack_double(x, &real);
    real.exponent += power > MAX_SCALE ? MAX_SCALE : power < -MAX_SCALE ? -MAX_SCALE : power;
    return __pack_double(&real);
}

double fmod(double x, double y)
{
    struct real rest, divisor;
    int step;

    if (IS_NAN(x) || IS_NAN(y))
        return x + y;
    if (y == 0 || IS_INFINITE(x))
        return __domain_error();
    if (fabs(x) < fabs(y))
        return x;
    __unpack_double(x, &rest);
    __unpack_double(y, &divisor);
    do {
        step = rest.exponent - divisor.exponent < 10 ? rest.exponent - divisor.exponent : 10;
        rest.mantissa = (long long)(rest.mantissa << step) % (long long)divisor.mantissa;
        rest.exponent -= step;
    } while (step > 0);
    return __pack_double(&rest);
}

float __narrow(double x)
{
    struct real real;

    if (x >= FLT_MIN ? x <= FLT_MAX : x <= -FLT_MIN && x >= -FLT_MAX)
        return (float)x;
    __unpack_double(x, &real);
    return __pack_float(&real);
}

int __fpclassify(double x, int size)
{
    if (IS_NAN(x))
        return FP_NAN;
    if (IS_INFINITE(x))
        return FP_INFINITE;
    if (x == 0)
        return FP_ZERO;
    return fabs(x) < (size == sizeof(float) ? FLT_MIN : DBL_MIN) ? FP_SUBNORMAL : FP_NORMAL;
}

int __compare_reals(double x, double y)
{
    return IS_NAN(x) || IS_NAN(y) ? 0 : x < y ? 1 : x == y ? 2 : 4;
}

#include "internal.h"

/* What M_PI lacks of pi. */
#define PI_REST 1.2246467991473532e-16

double sin(double x)
{
    return IS_INFINITE(x) ? __domain_error() : __machine_sin(x);
}

double cos(double x)
{
    return IS_INFINITE(x) ? __domain_error() : __machine_cos(x);
}

double tan(double x)
{
    return IS_INFINITE(x) ? __domain_error() : __machine_sin(x) / __machine_cos(x);
}

double atan(double x)
{
    return __machine_atan(x);
}

double atan2(double y, double x)
{
    double rise = fabs(y), run = fabs(x), angle;

    if (IS_NAN(x) || IS_NAN(y))
        return x + y;
    if (rise == 0)
        angle = 0;
    else if (rise == run)
        angle = M_PI_4;
    else if (rise * 1e-18 >= run && !IS_INFINITE(run))
        return copysign(M_PI_2, y);
    else
        angle = __machine_atan(rise / run);
    return copysign(signbit(x) ? M_PI - (angle - PI_REST) : angle, y);
}

double asin(double x)
{
    return fabs(x) > 1 ? __domain_error() : atan2(x, __machine_sqrt((1 - x) * (1 + x)));
}

double acos(double x)
{
    return fabs(x) > 1 ? __domain_error() : atan2(__machine_sqrt((1 - x) * (1 + x)), x);
}

void sincos(double x, double *sine, double *cosine)
{
    *sine = sin(x);
    *cosine = cos(x);
}

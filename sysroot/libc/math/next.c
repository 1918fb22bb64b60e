/* In both formats, neighbouring numbers have neighbouring bit patterns. */
#include "internal.h"

#ifdef __NATIVE_FLOAT__
#define HAS_NEIGHBOUR(x, grows, least, most) (fabs(x) != ((grows) ? (most) : (least)))
#else
#define HAS_NEIGHBOUR(x, grows, least, most) 1
#endif

double nextafter(double x, double toward)
{
    union {
        double value;
        long long bits;
    } number = {x};

    int grows = (x < toward) == (x > 0);

    if (IS_NAN(x) || IS_NAN(toward))
        return x + toward;
    if (x == toward)
        return toward;
    if (x == 0)
        return copysign(DBL_TRUE_MIN, toward);
    if (!HAS_NEIGHBOUR(x, grows, DBL_MIN, DBL_MAX))
        return __range_error(grows ? x : 0);
    number.bits += grows ? 1 : -1;
    return isnormal(number.value) ? number.value : __range_error(number.value);
}

float nexttowardf(float x, long double toward)
{
    union {
        float value;
        int bits;
    } number = {x};

    int grows = (x < toward) == (x > 0);

    if (IS_NAN(x) || IS_NAN(toward))
        return x + toward;
    if (x == toward)
        return toward;
    if (x == 0)
        return copysign(FLT_TRUE_MIN, toward);
    if (!HAS_NEIGHBOUR(x, grows, FLT_MIN, FLT_MAX))
        return __range_error(grows ? x : 0);
    number.bits += grows ? 1 : -1;
    return isnormal(number.value) ? number.value : __range_error(number.value);
}

float nextafterf(float x, float toward)
{
    return nexttowardf(x, toward);
}

long double nextafterl(long double x, long double toward)
{
    return nextafter(x, toward);
}

double nexttoward(double x, long double toward)
{
    return nextafter(x, toward);
}

long double nexttowardl(long double x, long double toward)
{
    return nextafter(x, toward);
}

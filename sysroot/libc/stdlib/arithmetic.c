#include <stdlib.h>

int abs(int n)
{
    return n < 0 ? -n : n;
}

long labs(long n)
{
    return n < 0 ? -n : n;
}

long long llabs(long long n)
{
    return n < 0 ? -n : n;
}

div_t div(int dividend, int divisor)
{
    div_t result;

    result.quot = dividend / divisor;
    result.rem = dividend % divisor;
    return result;
}

ldiv_t ldiv(long dividend, long divisor)
{
    ldiv_t result;

    result.quot = dividend / divisor;
    result.rem = dividend % divisor;
    return result;
}

lldiv_t lldiv(long long dividend, long long divisor)
{
    return (lldiv_t){dividend / divisor, dividend % divisor};
}

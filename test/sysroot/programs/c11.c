#include <assert.h>
#include <fenv.h>
#include <float.h>
#include <inttypes.h>
#include <iso646.h>
#include <stdalign.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <stdnoreturn.h>
#include <tgmath.h>
#include <time.h>

#define SHOW(value) printf("%s = %lld\n", #value, (long long)(value))
#define REAL(value) printf("%s = %a\n", #value, (double)(value))

static_assert(alignof(max_align_t) >= alignof(double), "max_align_t");

static void farewell(void)
{
    puts("quick");
    fflush(stdout);
}

static noreturn void leave(void)
{
    at_quick_exit(farewell);
    quick_exit(0);
}

static void exact_functions(void)
{
    int quotient;
    float whole;

    REAL(rint(2.5));
    REAL(rint(-3.5));
    REAL(nearbyintf(0.75F));
    SHOW(lround(-2.5));
    SHOW(llrint(1e15 + 0.5));
    SHOW(ilogb(0.1));
    REAL(logb(1024.0));
    REAL(remquo(29.0, -3.0, &quotient));
    SHOW(quotient % 8);
    REAL(remainder(5.0, 2.0));
    REAL(fdim(3, 1));
    REAL(nextafter(1.0, 2.0));
    REAL(nextafter(1.0F, 0.0F));
    REAL(nexttowardf(-1, -2));
    REAL(fma(0.1, 10, -1));
    REAL(fma(1 + DBL_EPSILON, 1 - DBL_EPSILON, -1));
    REAL(fma(1e100, 3.3, 1e-100));
    REAL(fma(-0.3, 0.7, 1e10));
    REAL(fmaf(0.1F, 10, -1));
    REAL(ldexpf(1.5F, 20));
    REAL(fabsf(-0.1F));
    REAL(modff(2.75F, &whole));
    REAL(sqrt(2.0F));
    REAL(pow(2.0F, 0.5F));
    REAL(pow(2.0F, 3));
    REAL(cbrt(-8));
    REAL(tgamma(11));
    SHOW(sizeof sqrt(1.0F));
    SHOW(sizeof pow(1.0F, 2));
    SHOW(fpclassify(0.0) == FP_ZERO);
    SHOW(isnormal(1.0F));
    SHOW(isless(1, 2.0));
    SHOW(islessgreater(2.0, 2.0));
}

int main(void)
{
    volatile double zero = 0, quotient;
    struct timespec now;
    fenv_t environment;
    bool yes = 2;
    int8_t small;
    uint64_t large;

    SHOW(yes and not false);
    SHOW(sscanf("-7 ffffffffff", "%" SCNd8 " %" SCNx64, &small, &large));
    printf("%" PRId8 " %" PRIu64 " %" PRIXMAX " %Lg\n", small, large, UINTMAX_MAX,
           strtold("2.5", NULL));
    SHOW(strtoimax("-0x7fffffffffffffff", NULL, 0));
    SHOW(imaxdiv(-7, 2).rem);
    SHOW(lldiv(1LL << 40, 3).quot);
    SHOW(timespec_get(&now, TIME_UTC) == TIME_UTC);
    exact_functions();
    feholdexcept(&environment);
    SHOW(fetestexcept(FE_DIVBYZERO) != 0);
    quotient = 1 / zero;
    SHOW(fetestexcept(FE_DIVBYZERO) != 0);
    feclearexcept(FE_ALL_EXCEPT);
    SHOW(fetestexcept(FE_DIVBYZERO) != 0);
    fesetenv(&environment);
    leave();
}

#ifndef _MATH_H
#define _MATH_H

#include <features.h>

typedef float float_t;
typedef double double_t;

#ifdef __NATIVE_FLOAT__
#define HUGE_VAL 8.9884656743115785e+307
#define INFINITY 1.7014117331926443e+38F
#else
#define HUGE_VAL (1.0 / 0.0)
#define INFINITY (1.0F / 0.0F)
#define NAN (0.0F / 0.0F)
#endif

#define HUGE_VALF INFINITY
#define HUGE_VALL ((long double)HUGE_VAL)

#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#define FP_ILOGB0 (-2147483647 - 1)
#define FP_ILOGBNAN (-2147483647 - 1)
#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling MATH_ERRNO

#ifdef __USE_MISC
#define M_E 2.7182818284590452354
#define M_LOG2E 1.4426950408889634074
#define M_LOG10E 0.43429448190325182765
#define M_LN2 0.69314718055994530942
#define M_LN10 2.30258509299404568402
#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.78539816339744830962
#define M_1_PI 0.31830988618379067154
#define M_2_PI 0.63661977236758134308
#define M_2_SQRTPI 1.12837916709551257390
#define M_SQRT2 1.41421356237309504880
#define M_SQRT1_2 0.70710678118654752440
#endif

int __isnan(double);
int __isinf(double);
int __isfinite(double);
int __signbit(double);
#define isnan(x) __isnan(x)
#define isinf(x) __isinf(x)
#define isfinite(x) __isfinite(x)
#define signbit(x) __signbit(x)

int __fpclassify(double, int size);
int __compare_reals(double, double);
#define fpclassify(x) __fpclassify(x, sizeof(x))
#define isnormal(x) (fpclassify(x) == FP_NORMAL)

/* __compare_reals gives 1 for less, 2 for equal, 4 for greater and 0 for unordered. */
#define isless(x, y) (__compare_reals(x, y) == 1)
#define islessequal(x, y) ((__compare_reals(x, y) & 3) != 0)
#define isgreater(x, y) (__compare_reals(x, y) == 4)
#define isgreaterequal(x, y) ((__compare_reals(x, y) & 6) != 0)
#define islessgreater(x, y) ((__compare_reals(x, y) & 5) != 0)
#define isunordered(x, y) (__compare_reals(x, y) == 0)

#define __REAL double
#define __FORM(name) name
#include <bits/math-functions.h>

#define __REAL float
#define __FORM(name) name##f
#include <bits/math-functions.h>

#define __REAL long double
#define __FORM(name) name##l
#include <bits/math-functions.h>

#ifdef __USE_MISC
extern int signgam;
double lgamma_r(double, int *);
#endif

#endif

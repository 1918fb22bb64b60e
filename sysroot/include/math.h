#ifndef _MATH_H
#define _MATH_H

#ifdef __NATIVE_FLOAT__
#define HUGE_VAL 8.9884656743115785e+307
#define INFINITY 1.7014117331926443e+38F
#else
#define HUGE_VAL (1.0 / 0.0)
#define INFINITY (1.0F / 0.0F)
#define NAN (0.0F / 0.0F)
#endif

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

int __isnan(double);
int __isinf(double);
int __isfinite(double);
int __signbit(double);
#define isnan(x) __isnan(x)
#define isinf(x) __isinf(x)
#define isfinite(x) __isfinite(x)
#define signbit(x) __signbit(x)

double acos(double);
double asin(double);
double atan(double);
double atan2(double, double);
double cos(double);
double sin(double);
double tan(double);
double cosh(double);
double sinh(double);
double tanh(double);
double exp(double);
double exp2(double);
double log(double);
double log2(double);
double log10(double);
double pow(double, double);
double sqrt(double);
double hypot(double, double);
double frexp(double, int *);
double ldexp(double, int);
double modf(double, double *);
double ceil(double);
double floor(double);
double round(double);
double trunc(double);
double fabs(double);
double copysign(double, double);
double fmod(double, double);
double fmin(double, double);
double fmax(double, double);

#endif

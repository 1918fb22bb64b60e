#ifndef MATH_INTERNAL_H
#define MATH_INTERNAL_H

/* Native mode traps on overflow and has no NaN, so every function checks its range beforehand. */
#define _GNU_SOURCE
#include <errno.h>
#include <float.h>
#include <math.h>

#ifdef __NATIVE_FLOAT__
#define IS_NAN(x) 0
#define IS_INFINITE(x) 0
/* e to these powers is just within range. */
#define MAX_LOG 709.08956571282
#define MIN_LOG (-709.78271289338)
#else
#define IS_NAN(x) ((x) != (x))
#define IS_INFINITE(x) ((x) > DBL_MAX || (x) < -DBL_MAX)
#define MAX_LOG 709.782712893384
#define MIN_LOG (-745.1332191019411)
#endif

double __machine_sqrt(double x);
double __machine_exp(double x);
double __machine_log(double x);
double __machine_sin(double x);
double __machine_cos(double x);
double __machine_atan(double x);
double __machine_trunc(double x);

/* These set errno. A domain error gives a NaN, or 0 in native mode. */
double __domain_error(void);
double __range_error(double result);

/* Rounds to a float, with a range error in place of a trap. */
float __narrow(double x);

#endif

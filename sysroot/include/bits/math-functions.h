/* <math.h> includes this once for each floating type. */
#ifdef __FORM

__REAL __FORM(acos)(__REAL);
__REAL __FORM(asin)(__REAL);
__REAL __FORM(atan)(__REAL);
__REAL __FORM(cos)(__REAL);
__REAL __FORM(sin)(__REAL);
__REAL __FORM(tan)(__REAL);
__REAL __FORM(acosh)(__REAL);
__REAL __FORM(asinh)(__REAL);
__REAL __FORM(atanh)(__REAL);
__REAL __FORM(cosh)(__REAL);
__REAL __FORM(sinh)(__REAL);
__REAL __FORM(tanh)(__REAL);
__REAL __FORM(exp)(__REAL);
__REAL __FORM(exp2)(__REAL);
__REAL __FORM(expm1)(__REAL);
__REAL __FORM(log)(__REAL);
__REAL __FORM(log2)(__REAL);
__REAL __FORM(log10)(__REAL);
__REAL __FORM(log1p)(__REAL);
__REAL __FORM(sqrt)(__REAL);
__REAL __FORM(cbrt)(__REAL);
__REAL __FORM(erf)(__REAL);
__REAL __FORM(erfc)(__REAL);
__REAL __FORM(lgamma)(__REAL);
__REAL __FORM(tgamma)(__REAL);
__REAL __FORM(fabs)(__REAL);
__REAL __FORM(ceil)(__REAL);
__REAL __FORM(floor)(__REAL);
__REAL __FORM(round)(__REAL);
__REAL __FORM(trunc)(__REAL);
__REAL __FORM(rint)(__REAL);
__REAL __FORM(nearbyint)(__REAL);
__REAL __FORM(logb)(__REAL);

__REAL __FORM(atan2)(__REAL, __REAL);
__REAL __FORM(pow)(__REAL, __REAL);
__REAL __FORM(hypot)(__REAL, __REAL);
__REAL __FORM(copysign)(__REAL, __REAL);
__REAL __FORM(fmod)(__REAL, __REAL);
__REAL __FORM(remainder)(__REAL, __REAL);
__REAL __FORM(fdim)(__REAL, __REAL);
__REAL __FORM(fmin)(__REAL, __REAL);
__REAL __FORM(fmax)(__REAL, __REAL);
__REAL __FORM(nextafter)(__REAL, __REAL);

__REAL __FORM(nexttoward)(__REAL, long double);
__REAL __FORM(fma)(__REAL, __REAL, __REAL);
__REAL __FORM(remquo)(__REAL, __REAL, int *);
__REAL __FORM(frexp)(__REAL, int *);
__REAL __FORM(modf)(__REAL, __REAL *);
__REAL __FORM(ldexp)(__REAL, int);
__REAL __FORM(scalbn)(__REAL, int);
__REAL __FORM(scalbln)(__REAL, long);
__REAL __FORM(nan)(const char *);
int __FORM(ilogb)(__REAL);
long __FORM(lrint)(__REAL);
long __FORM(lround)(__REAL);
long long __FORM(llrint)(__REAL);
long long __FORM(llround)(__REAL);

#ifdef _GNU_SOURCE
__REAL __FORM(exp10)(__REAL);
void __FORM(sincos)(__REAL, __REAL *, __REAL *);
#endif

#undef __REAL
#undef __FORM
#endif

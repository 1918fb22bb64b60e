#ifndef _FENV_H
#define _FENV_H

/* The machine rounds only to nearest, and has no flag for an inexact result. These are psw bits. */
#define FE_DIVBYZERO 0x10000
#define FE_INVALID 0x20000
#define FE_OVERFLOW 0x40000
#define FE_UNDERFLOW 0x80000
#define FE_ALL_EXCEPT 0xf0000
#define FE_TONEAREST 0
#define FE_DFL_ENV ((const fenv_t *)-1)

typedef unsigned fenv_t, fexcept_t;

int feclearexcept(int);
int feraiseexcept(int);
int fetestexcept(int);
int fegetexceptflag(fexcept_t *, int);
int fesetexceptflag(const fexcept_t *, int);
int fegetround(void);
int fesetround(int);
int fegetenv(fenv_t *);
int feholdexcept(fenv_t *);
int fesetenv(const fenv_t *);
int feupdateenv(const fenv_t *);

#endif

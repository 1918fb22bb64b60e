/* A call saves the psw and its return restores it, so the caller's flags are in our own frame. */
#include <fenv.h>

#define TRAPS 0xc000
#ifdef __NATIVE_FLOAT__
#define DEFAULT_TRAPS 0x8000
#else
#define DEFAULT_TRAPS 0
#endif
#define ENVIRONMENT (FE_ALL_EXCEPT | TRAPS)

unsigned *__saved_psw(void);

static int change(unsigned *psw, unsigned mask, unsigned bits)
{
    *psw = (*psw & ~mask) | (bits & mask);
    return 0;
}

static unsigned bits_of(const fenv_t *environment)
{
    return environment == FE_DFL_ENV ? DEFAULT_TRAPS : *environment;
}

int feclearexcept(int flags)
{
    return change(__saved_psw(), flags & FE_ALL_EXCEPT, 0);
}

int feraiseexcept(int flags)
{
    return change(__saved_psw(), flags & FE_ALL_EXCEPT, flags);
}

int fetestexcept(int flags)
{
    return *__saved_psw() & flags & FE_ALL_EXCEPT;
}

int fegetexceptflag(fexcept_t *state, int flags)
{
    *state = *__saved_psw() & flags & FE_ALL_EXCEPT;
    return 0;
}

int fesetexceptflag(const fexcept_t *state, int flags)
{
    return change(__saved_psw(), flags & FE_ALL_EXCEPT, *state);
}

int fegetround(void)
{
    return FE_TONEAREST;
}

int fesetround(int direction)
{
    return direction != FE_TONEAREST;
}

int fegetenv(fenv_t *environment)
{
    *environment = *__saved_psw() & ENVIRONMENT;
    return 0;
}

int feholdexcept(fenv_t *environment)
{
    *environment = *__saved_psw() & ENVIRONMENT;
    return change(__saved_psw(), ENVIRONMENT, 0);
}

int fesetenv(const fenv_t *environment)
{
    return change(__saved_psw(), ENVIRONMENT, bits_of(environment));
}

int feupdateenv(const fenv_t *environment)
{
    unsigned *psw = __saved_psw();

    return change(psw, ENVIRONMENT, bits_of(environment) | (*psw & FE_ALL_EXCEPT));
}

/* Park and Miller's minimal standard generator, which gives gfortran's numbers. */
#include "runtime.h"

#define MODULUS 2147483647
#define RESTART_SEED 123459876

static long long state = 1;

static void seed(int value)
{
    state = value != 0 ? value : RESTART_SEED;
}

/* A flag of 1 restarts the sequence, and any other but 0 is a seed. */
static int next(int flag)
{
    if (flag != 0)
        seed(flag == 1 ? 0 : flag);
    return state = (unsigned long long)(state * 16807) % MODULUS;
}

static float fraction(int flag)
{
    return ((next(flag) - 1) & -512) / 2147483648.0f;
}

void srand_(const int *value)
{
    seed(*value);
}

int irand_(const int *flag)
{
    return next(ARGUMENT_COUNT(flag) > 0 ? *flag : 0);
}

float rand_(const int *flag)
{
    return fraction(ARGUMENT_COUNT(flag) > 0 ? *flag : 0);
}

float ran_(const int *flag)
{
    return fraction(ARGUMENT_COUNT(flag) > 0 ? *flag : 0);
}

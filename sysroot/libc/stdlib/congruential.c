/* The linear congruential generators: POSIX's of 48 bits, and rand_r with the numbers of Linux. */
#include <stdlib.h>
#include <string.h>

#define MULTIPLIER 0x5deece66dULL
#define ADDEND 11

static unsigned short shared[3];
static unsigned long long multiplier = MULTIPLIER;
static unsigned addend = ADDEND;

static unsigned long long join(const unsigned short *parts)
{
    return (unsigned long long)parts[2] << 32 | (unsigned)parts[1] << 16 | parts[0];
}

static long long advance(unsigned short *state)
{
    unsigned long long next = join(state) * multiplier + addend;
    int i;

    for (i = 0; i < 3; i++)
        state[i] = (unsigned short)(next >> 16 * i);
    return join(state);
}

double erand48(unsigned short state[3])
{
    return advance(state) / (double)(1LL << 48);
}

long nrand48(unsigned short state[3])
{
    return (long)(advance(state) >> 17);
}

long jrand48(unsigned short state[3])
{
    return (long)(advance(state) >> 16);
}

double drand48(void)
{
    return erand48(shared);
}

long lrand48(void)
{
    return nrand48(shared);
}

long mrand48(void)
{
    return jrand48(shared);
}

unsigned short *seed48(unsigned short seed[3])
{
    static unsigned short previous[3];
    unsigned short next[3];

    memcpy(next, seed, sizeof next);
    memcpy(previous, shared, sizeof shared);
    memcpy(shared, next, sizeof shared);
    multiplier = MULTIPLIER;
    addend = ADDEND;
    return previous;
}

void srand48(long seed)
{
    seed48((unsigned short[]){0x330e, (unsigned short)seed, (unsigned short)(seed >> 16)});
}

void lcong48(unsigned short parameters[7])
{
    seed48(parameters);
    multiplier = join(parameters + 3);
    addend = parameters[6];
}

/* Three steps give 11, 10 and 10 bits. */
int rand_r(unsigned *seed)
{
    int result = 0, i;

    for (i = 0; i < 3; i++) {
        *seed = *seed * 1103515245 + 12345;
        result = result << 10 | (*seed >> 16 & (i == 0 ? 2047 : 1023));
    }
    return result;
}

/* The additive generator x[n] = x[n-3] + x[n-31], seeded so as to give the numbers that Linux
 * gives. */
#include "../sync/lock.h"
#include <stdlib.h>

#define LONG_LAG 31
#define SHORT_LAG 3

static unsigned history[LONG_LAG];
static int oldest;
static int seeded;

static int advance(void)
{
    unsigned next = history[oldest] += history[(oldest + LONG_LAG - SHORT_LAG) % LONG_LAG];

    oldest = (oldest + 1) % LONG_LAG;
    return next >> 1;
}

void srand(unsigned seed)
{
    int word = seed == 0 ? 1 : (int)seed;
    int i;

    LOCK(RANDOM_LOCK);
    for (i = 0; i < LONG_LAG; i++) {
        history[i] = word;
        word = (int)(16807LL * word % RAND_MAX);
        if (word < 0)
            word += RAND_MAX;
    }
    oldest = SHORT_LAG;
    seeded = 1;
    for (i = 0; i < 10 * LONG_LAG; i++)
        advance();
    UNLOCK(RANDOM_LOCK);
}

int rand(void)
{
    int next;

    LOCK(RANDOM_LOCK);
    if (!seeded)
        srand(1);
    next = advance();
    UNLOCK(RANDOM_LOCK);
    return next;
}

void srandom(unsigned seed)
{
    srand(seed);
}

long random(void)
{
    return rand();
}

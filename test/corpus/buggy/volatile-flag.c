/*
 * A volatile flag is no synchronisation, and this one is raised too early.
 *
 * fails: assertion
 * races: A-C B-D
 */
#include <assert.h>
#include <pthread.h>

static volatile int done, result;

static void *compute(void *unused)
{
    done = 1;    /* race: A */
    result = 42; /* race: B */
    return NULL;
}

static void *collect(void *unused)
{
    while (!done) /* race: C */
        continue;
    int seen = result; /* race: D */
    assert(seen == 42);
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, compute, NULL);
    pthread_create(&threads[1], NULL, collect, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    return 0;
}

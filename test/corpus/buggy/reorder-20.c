/*
 * Of 20 threads, 19 move a point and one checks it. The check fails only if it falls between the
 * two stores of the first mover, before any other mover has finished.
 *
 * fails: assertion
 * races: A-A B-B A-C B-D
 */
#include <assert.h>
#include <pthread.h>

enum { MOVERS = 19 };

static volatile int x, y;

static void *move(void *unused)
{
    x = 1; /* race: A */
    y = 1; /* race: B */
    return NULL;
}

static void *check(void *unused)
{
    int seen_x = x; /* race: C */
    int seen_y = y; /* race: D */
    assert(seen_x <= seen_y);
    return NULL;
}

int main(void)
{
    pthread_t threads[MOVERS + 1];
    for (int i = 0; i <= MOVERS; i++)
        pthread_create(&threads[i], NULL, i < MOVERS ? move : check, NULL);
    for (int i = 0; i <= MOVERS; i++)
        pthread_join(threads[i], NULL);
    return 0;
}

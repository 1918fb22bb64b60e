/*
 * One barrier a round is too few: a fast thread overwrites a cell that is still to be read.
 *
 * fails: assertion
 * races: A-B
 */
#include <assert.h>
#include <pthread.h>

static pthread_barrier_t barrier;
static int cells[2];

static void *step(void *own)
{
    int *other = own == &cells[0] ? &cells[1] : &cells[0];
    for (int round = 1; round <= 2; round++) {
        *(int *)own = round; /* race: A */
        pthread_barrier_wait(&barrier);
        int seen = *other; /* race: B */
        assert(seen == round);
    }
    return NULL;
}

int main(void)
{
    pthread_barrier_init(&barrier, NULL, 2);
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, step, &cells[0]);
    pthread_create(&threads[1], NULL, step, &cells[1]);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    return 0;
}

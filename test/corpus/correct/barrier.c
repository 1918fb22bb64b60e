/* Barriers part each round's writing from its reading, and its reading from the next round. */
#include <assert.h>
#include <pthread.h>

static pthread_barrier_t barrier;
static int cells[2];

static void *step(void *own)
{
    int *other = own == &cells[0] ? &cells[1] : &cells[0];
    for (int round = 1; round <= 2; round++) {
        *(int *)own = round;
        pthread_barrier_wait(&barrier);
        int seen = *other;
        assert(seen == round);
        pthread_barrier_wait(&barrier);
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

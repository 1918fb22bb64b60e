/*
 * Among 20 threads, the reader must be stopped between its loads and the writer between its
 * stores. The other 18 only keep the scheduler busy. There is no data race.
 *
 * fails: assertion
 */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

enum { THREADS = 20 };

static atomic_int phase, visits;

static void *write_phases(void *unused)
{
    atomic_store(&phase, 1);
    atomic_store(&phase, 2);
    return NULL;
}

static void *read_phases(void *unused)
{
    int before = atomic_load(&phase);
    int after = atomic_load(&phase);
    assert(!(before == 0 && after == 1));
    return NULL;
}

static void *visit(void *unused)
{
    for (int i = 0; i < 3; i++)
        atomic_fetch_add(&visits, 1);
    return NULL;
}

int main(void)
{
    pthread_t threads[THREADS];
    pthread_create(&threads[0], NULL, write_phases, NULL);
    for (int i = 1; i < THREADS; i++)
        pthread_create(&threads[i], NULL, i < THREADS - 1 ? visit : read_phases, NULL);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    return 0;
}

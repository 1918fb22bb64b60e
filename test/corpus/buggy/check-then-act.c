/*
 * Both buyers see the last ticket before either takes it. Every access is atomic.
 *
 * fails: assertion
 */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

static atomic_int tickets = 1;

static void *buy(void *unused)
{
    if (atomic_load(&tickets) > 0)
        atomic_fetch_sub(&tickets, 1);
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, buy, NULL);
    pthread_create(&threads[1], NULL, buy, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    assert(atomic_load(&tickets) == 0);
    return 0;
}

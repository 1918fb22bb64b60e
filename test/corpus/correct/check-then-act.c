/* The check and the act are one compare-and-exchange. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

static atomic_int tickets = 1;

static void *buy(void *unused)
{
    int seen = atomic_load(&tickets);
    while (seen > 0 && !atomic_compare_exchange_weak(&tickets, &seen, seen - 1))
        continue;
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

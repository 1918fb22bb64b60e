/*
 * A relaxed flag publishes plain data. That is a data race, though no sequentially consistent
 * schedule makes it fail.
 *
 * fails: never
 * races: A-B
 */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

static int message;
static atomic_int ready;

static void *send_message(void *unused)
{
    message = 42; /* race: A */
    atomic_store_explicit(&ready, 1, memory_order_relaxed);
    return NULL;
}

static void *receive_message(void *unused)
{
    while (!atomic_load_explicit(&ready, memory_order_relaxed))
        continue;
    int seen = message; /* race: B */
    assert(seen == 42);
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, receive_message, NULL);
    pthread_create(&threads[1], NULL, send_message, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    return 0;
}

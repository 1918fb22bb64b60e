/* A release store publishes plain data to a thread that spins on an acquire load. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

static int message;
static atomic_int ready;

static void *send_message(void *unused)
{
    message = 42;
    atomic_store_explicit(&ready, 1, memory_order_release);
    return NULL;
}

static void *receive_message(void *unused)
{
    while (!atomic_load_explicit(&ready, memory_order_acquire))
        continue;
    int seen = message;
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

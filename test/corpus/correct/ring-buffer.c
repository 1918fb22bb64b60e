/* A lock-free ring for one producer and one consumer, which both spin. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

enum { SLOTS = 2, ITEMS = 5 };

static int slots[SLOTS];
static atomic_int produced, consumed;

static void *produce(void *unused)
{
    for (int i = 0; i < ITEMS; i++) {
        while (i - atomic_load_explicit(&consumed, memory_order_acquire) == SLOTS)
            continue;
        slots[i % SLOTS] = i;
        atomic_store_explicit(&produced, i + 1, memory_order_release);
    }
    return NULL;
}

static void *consume(void *unused)
{
    for (int i = 0; i < ITEMS; i++) {
        while (atomic_load_explicit(&produced, memory_order_acquire) == i)
            continue;
        assert(slots[i % SLOTS] == i);
        atomic_store_explicit(&consumed, i + 1, memory_order_release);
    }
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, produce, NULL);
    pthread_create(&threads[1], NULL, consume, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    return 0;
}

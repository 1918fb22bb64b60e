/* Double-checked locking with a release store and an acquire load. */
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int storage;
static int *_Atomic instance;

static void *use(void *unused)
{
    int *found = atomic_load_explicit(&instance, memory_order_acquire);
    if (found == NULL) {
        pthread_mutex_lock(&lock);
        if (atomic_load_explicit(&instance, memory_order_relaxed) == NULL) {
            storage = 42;
            atomic_store_explicit(&instance, &storage, memory_order_release);
        }
        found = &storage;
        pthread_mutex_unlock(&lock);
    }
    int value = *found;
    assert(value == 42);
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, use, NULL);
    pthread_create(&threads[1], NULL, use, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    return 0;
}

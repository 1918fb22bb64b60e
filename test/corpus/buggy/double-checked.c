/*
 * Double-checked locking that publishes the object before filling it in.
 *
 * fails: assertion
 * races: A-B C-D
 */
#include <assert.h>
#include <pthread.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int storage;
static int *volatile instance;

static void *use(void *unused)
{
    int *found = instance; /* race: A */
    if (found == NULL) {
        pthread_mutex_lock(&lock);
        if (instance == NULL) {
            instance = &storage; /* race: B */
            storage = 42;        /* race: C */
        }
        found = &storage;
        pthread_mutex_unlock(&lock);
    }
    int value = *found; /* race: D */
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

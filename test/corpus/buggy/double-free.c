/*
 * Each holder drops its reference and then looks at the count, so both can see zero.
 *
 * fails: abort
 * heap: double-free
 */
#include <assert.h>
#include <pthread.h>
#include <stdlib.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int references = 2, releases;

static void *release(void *buffer)
{
    pthread_mutex_lock(&lock);
    references--;
    pthread_mutex_unlock(&lock);
    pthread_mutex_lock(&lock);
    if (references == 0) {
        free(buffer);
        releases++;
    }
    pthread_mutex_unlock(&lock);
    return NULL;
}

int main(void)
{
    void *buffer = malloc(32);
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, release, buffer);
    pthread_create(&threads[1], NULL, release, buffer);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    assert(releases == 1);
    return 0;
}

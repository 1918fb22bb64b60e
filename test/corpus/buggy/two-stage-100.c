/*
 * Of 100 threads, 99 publish in two locked stages and the last one reads both. It fails only if
 * it runs when some writer has done the first stage and none the second. There is no data race.
 *
 * fails: assertion
 */
#include <assert.h>
#include <pthread.h>

enum { WRITERS = 99 };

static pthread_mutex_t index_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_mutex_t record_lock = PTHREAD_MUTEX_INITIALIZER;
static int indexed, recorded;

static void *publish(void *unused)
{
    pthread_mutex_lock(&index_lock);
    indexed = 1;
    pthread_mutex_unlock(&index_lock);
    pthread_mutex_lock(&record_lock);
    recorded = 1;
    pthread_mutex_unlock(&record_lock);
    return NULL;
}

static void *look_up(void *unused)
{
    pthread_mutex_lock(&index_lock);
    int found = indexed;
    pthread_mutex_unlock(&index_lock);
    if (found) {
        pthread_mutex_lock(&record_lock);
        assert(recorded);
        pthread_mutex_unlock(&record_lock);
    }
    return NULL;
}

int main(void)
{
    pthread_t threads[WRITERS + 1];
    for (int i = 0; i <= WRITERS; i++)
        pthread_create(&threads[i], NULL, i < WRITERS ? publish : look_up, NULL);
    for (int i = 0; i <= WRITERS; i++)
        pthread_join(threads[i], NULL);
    return 0;
}

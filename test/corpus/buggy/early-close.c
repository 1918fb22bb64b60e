/*
 * An order violation with no data race: nothing makes the log's closing wait for its writer.
 *
 * fails: assertion
 */
#include <assert.h>
#include <pthread.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int is_open = 1, entries;

static void *append(void *unused)
{
    pthread_mutex_lock(&lock);
    assert(is_open);
    entries++;
    pthread_mutex_unlock(&lock);
    return NULL;
}

static void *close_log(void *unused)
{
    pthread_mutex_lock(&lock);
    is_open = 0;
    pthread_mutex_unlock(&lock);
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, append, NULL);
    pthread_create(&threads[1], NULL, close_log, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    assert(entries == 1);
    return 0;
}

/*
 * A session can be freed before its last use. The lock orders the two, so there is no data race.
 *
 * fails: assertion
 * heap: use-after-free
 */
#include <assert.h>
#include <pthread.h>
#include <stdlib.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int *session, closed;

static void *serve(void *unused)
{
    pthread_mutex_lock(&lock);
    *session += 1;
    assert(!closed);
    pthread_mutex_unlock(&lock);
    return NULL;
}

static void *hang_up(void *unused)
{
    pthread_mutex_lock(&lock);
    free(session);
    closed = 1;
    pthread_mutex_unlock(&lock);
    return NULL;
}

int main(void)
{
    session = calloc(1, sizeof *session);
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, serve, NULL);
    pthread_create(&threads[1], NULL, hang_up, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    return 0;
}

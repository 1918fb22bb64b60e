/*
 * Two readers of a rwlock count their hits while they hold it only for reading.
 *
 * fails: assertion
 * races: A-A
 */
#include <assert.h>
#include <pthread.h>

static pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
static int hits;

static void *look_up(void *unused)
{
    pthread_rwlock_rdlock(&lock);
    hits++; /* race: A */
    pthread_rwlock_unlock(&lock);
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, look_up, NULL);
    pthread_create(&threads[1], NULL, look_up, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    assert(hits == 2);
    return 0;
}

/*
 * Each thread takes a lock, but not the same one.
 *
 * fails: assertion
 * races: A-B
 */
#include <assert.h>
#include <pthread.h>

static pthread_mutex_t sales_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_mutex_t returns_lock = PTHREAD_MUTEX_INITIALIZER;
static int stock = 10;

static void *sell(void *unused)
{
    pthread_mutex_lock(&sales_lock);
    stock -= 1; /* race: A */
    pthread_mutex_unlock(&sales_lock);
    return NULL;
}

static void *take_back(void *unused)
{
    pthread_mutex_lock(&returns_lock);
    stock += 1; /* race: B */
    pthread_mutex_unlock(&returns_lock);
    return NULL;
}

int main(void)
{
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, sell, NULL);
    pthread_create(&threads[1], NULL, take_back, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    assert(stock == 10);
    return 0;
}

/*
 * An order violation: the worker is started before its settings are made.
 *
 * fails: assertion
 * races: A-B
 */
#include <assert.h>
#include <pthread.h>

static int batch_size, bytes;

static void *work(void *unused)
{
    int size = batch_size; /* race: A */
    assert(size > 0);
    bytes = 4 * size;
    return NULL;
}

int main(void)
{
    pthread_t worker;
    pthread_create(&worker, NULL, work, NULL);
    batch_size = 10; /* race: B */
    pthread_join(worker, NULL);
    assert(bytes == 40);
    return 0;
}

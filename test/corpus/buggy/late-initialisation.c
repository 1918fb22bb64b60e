/*
 * An order violation: the worker is started before its settings are made.
 *
 * fails: assertion
 * races: A-B
 */
#include <assert.h>
#include <pthread.h>

static int batch_size, batches;

static void *work(void *unused)
{
    int size = batch_size; /* race: A */
    assert(size > 0);
    batches = 100 / size;
    return NULL;
}

int main(void)
{
    pthread_t worker;
    pthread_create(&worker, NULL, work, NULL);
    batch_size = 10; /* race: B */
    pthread_join(worker, NULL);
    assert(batches == 10);
    return 0;
}

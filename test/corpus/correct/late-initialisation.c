/* The settings are made before the worker starts; its result is read after the join. */
#include <assert.h>
#include <pthread.h>

static int batch_size, batches;

static void *work(void *unused)
{
    int size = batch_size;
    assert(size > 0);
    batches = 100 / size;
    return NULL;
}

int main(void)
{
    pthread_t worker;
    batch_size = 10;
    pthread_create(&worker, NULL, work, NULL);
    pthread_join(worker, NULL);
    assert(batches == 10);
    return 0;
}

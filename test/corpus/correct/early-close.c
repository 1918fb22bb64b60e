/* A semaphore makes the log's closing wait for its writer. */
#include <assert.h>
#include <pthread.h>
#include <semaphore.h>

static sem_t written;
static int is_open = 1, entries;

static void *append(void *unused)
{
    assert(is_open);
    entries++;
    sem_post(&written);
    return NULL;
}

static void *close_log(void *unused)
{
    sem_wait(&written);
    is_open = 0;
    return NULL;
}

int main(void)
{
    sem_init(&written, 0, 0);
    pthread_t threads[2];
    pthread_create(&threads[0], NULL, append, NULL);
    pthread_create(&threads[1], NULL, close_log, NULL);
    pthread_join(threads[0], NULL);
    pthread_join(threads[1], NULL);
    assert(entries == 1);
    return 0;
}

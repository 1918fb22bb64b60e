/*
 * A detached thread's stack and thread-local block serve a later thread, with only a sleep
 * between.
 */
#include <assert.h>
#include <pthread.h>
#include <semaphore.h>
#include <unistd.h>

static _Thread_local int own;
static sem_t started;

static void *scribble(void *unused)
{
    sem_post(&started);
    volatile int scratch[8];
    for (int i = 0; i < 8; i++)
        scratch[i] = own++;
    assert(scratch[7] == 7);
    return NULL;
}

int main(void)
{
    sem_init(&started, 0, 0);
    for (int i = 0; i < 3; i++) {
        pthread_t thread;
        pthread_create(&thread, NULL, scribble, NULL);
        pthread_detach(thread);
        sem_wait(&started);
        usleep(1000);
    }
    return 0;
}

#include "common.h"

static pthread_barrier_t barrier;
static sem_t finished;

static void *meet(void *index)
{
    volatile char room[100000];

    room[0] = 1;
    pthread_barrier_wait(&barrier);
    return (char *)index + room[0];
}

static void *report(void *unused)
{
    sem_post(&finished);
    return NULL;
}

int main(void)
{
    pthread_attr_t huge;
    pthread_t thread;

    pthread_barrier_init(&barrier, NULL, 1000);
    SHOW(together(1000, meet));

    /* These fit in 32 bits only if stacks are used again. */
    sem_init(&finished, 0, 0);
    pthread_attr_init(&huge);
    pthread_attr_setstacksize(&huge, 64 << 20);
    pthread_attr_setdetachstate(&huge, PTHREAD_CREATE_DETACHED);
    for (int i = 0; i < 100; i++) {
        if (pthread_create(&thread, &huge, report, NULL) != 0)
            abort();
        sem_wait(&finished);
    }
    return 0;
}

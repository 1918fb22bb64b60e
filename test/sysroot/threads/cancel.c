#include "common.h"

static pthread_mutex_t lock = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
static pthread_cond_t never;
static sem_t ready, nothing;
static FILE *silent;

static void unlock(void *unused)
{
    TRY(pthread_mutex_unlock(&lock));
}

static void *in_condition(void *unused)
{
    pthread_mutex_lock(&lock);
    pthread_cleanup_push(unlock, NULL);
    for (;;)
        pthread_cond_wait(&never, &lock);
    pthread_cleanup_pop(0);
}

static void *in_semaphore(void *unused)
{
    return (void *)(long)sem_wait(&nothing);
}

static void *in_sleep(void *unused)
{
    return (void *)(long)sleep(1000);
}

static void *in_stdio(void *unused)
{
    return (void *)(long)getc(silent);
}

static void *in_join(void *thread)
{
    return (void *)finish(*(pthread_t *)thread);
}

static void *testing(void *unused)
{
    for (;; sched_yield())
        pthread_testcancel();
}

static void *spinning(void *unused)
{
    pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, NULL);
    for (;;)
        sched_yield();
}

static void *refusing(void *unused)
{
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);
    sem_post(&ready);
    SHOW(usleep(30000));
    sem_wait(&nothing);
    pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, NULL);
    pause();
    return NULL;
}

static int is_cancelled(pthread_t thread, int delay)
{
    if (delay > 0)
        usleep(delay);
    pthread_cancel(thread);
    return finish(thread) == (long)PTHREAD_CANCELED;
}

int main(void)
{
    pthread_t thread;
    int ends[2];

    sem_init(&ready, 0, 0);
    sem_init(&nothing, 0, 0);
    pipe(ends);
    silent = fdopen(ends[0], "r");
    thread = start(refusing, NULL);
    sem_wait(&ready);
    pthread_cancel(thread);
    for (int delay = 0; delay <= 100; delay += 100) {
        SHOW(is_cancelled(start(in_join, &thread), delay));
        if (delay > 0) {
            sem_post(&nothing);
            SHOW(is_cancelled(thread, 0));
        }
    }
    for (int delay = 0; delay <= 100; delay += 100) {
        SHOW(is_cancelled(start(in_condition, NULL), delay));
        SHOW(is_cancelled(start(in_semaphore, NULL), delay));
        SHOW(is_cancelled(start(in_sleep, NULL), delay));
        SHOW(is_cancelled(start(in_stdio, NULL), delay));
        SHOW(is_cancelled(start(testing, NULL), delay));
        SHOW(is_cancelled(start(spinning, NULL), delay));
    }
    TRY(pthread_cond_destroy(&never));
    write(ends[1], "x", 1);
    SHOW(getc(silent));
    return 0;
}

#include "common.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t filled, emptied;
static pthread_barrier_t barrier;
static pthread_once_t once = PTHREAD_ONCE_INIT;
static sem_t turns[2];
static int slot, phases[4], setups, rallies;

static void *trade(void *index)
{
    int is_producer = (long)index % 2;
    long sum = 0;

    for (int i = 1; i <= 60; i++) {
        pthread_mutex_lock(&lock);
        while (is_producer == (slot != 0))
            pthread_cond_wait(is_producer ? &emptied : &filled, &lock);
        sum += slot;
        slot = is_producer ? i : 0;
        pthread_mutex_unlock(&lock);
        pthread_cond_signal(is_producer ? &filled : &emptied);
    }
    return (void *)sum;
}

static void set_up(void)
{
    usleep(1000);
    setups++;
}

static void *march(void *index)
{
    long serial = 0;

    pthread_once(&once, set_up);
    for (int phase = 1; phase <= 20; phase++) {
        phases[(long)index] = phase * setups;
        serial += pthread_barrier_wait(&barrier) == PTHREAD_BARRIER_SERIAL_THREAD;
        if (phases[((long)index + 1) % 4] != phase)
            abort();
        pthread_barrier_wait(&barrier);
    }
    return (void *)serial;
}

static void *rally(void *index)
{
    long side = (long)index % 2, out_of_turn = 0;

    for (int i = 0; i < 50; i++) {
        sem_wait(&turns[side]);
        out_of_turn += rallies++ % 2 != side;
        sem_post(&turns[!side]);
    }
    return (void *)out_of_turn;
}

static void time_out(clockid_t clock)
{
    pthread_condattr_t attributes;
    pthread_cond_t never;
    struct timespec deadline = *soon(clock), now;

    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, clock);
    pthread_cond_init(&never, &attributes);
    pthread_mutex_lock(&lock);
    TRY(pthread_cond_timedwait(&never, &lock, &deadline));
    clock_gettime(clock, &now);
    SHOW((now.tv_sec - deadline.tv_sec) * 1e9 + now.tv_nsec - deadline.tv_nsec >= 0);
    SHOW(now.tv_sec - deadline.tv_sec < 5);
    TRY(pthread_mutex_trylock(&lock));
    pthread_mutex_unlock(&lock);
    TRY(pthread_cond_destroy(&never));
}

int main(void)
{
    int value;

    SHOW(together(6, trade));
    time_out(CLOCK_REALTIME);
    time_out(CLOCK_MONOTONIC);
    TRY(pthread_barrier_init(&barrier, NULL, 0));
    TRY(pthread_barrier_init(&barrier, NULL, 4));
    SHOW(together(4, march));
    TRY(pthread_barrier_destroy(&barrier));
    sem_init(&turns[0], 0, 1);
    sem_init(&turns[1], 0, 0);
    SHOW(together(4, rally));
    SHOW((sem_getvalue(&turns[0], &value), value));
    TRY_ERRNO(sem_trywait(&turns[1]));
    TRY_ERRNO(sem_timedwait(&turns[1], soon(CLOCK_REALTIME)));
    return 0;
}

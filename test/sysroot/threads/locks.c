#include "common.h"

static pthread_mutex_t plain, robust, recursive = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP,
                                      checked = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
static pthread_rwlock_t table = PTHREAD_RWLOCK_INITIALIZER;
static pthread_spinlock_t spin;
static int counts[4], copy;

static void bump(int *count)
{
    int old = *count;

    if (old % 16 == 0)
        sched_yield();
    *count = old + 1;
}

static void *contend(void *index)
{
    long torn = 0;

    for (int i = 0; i < 100; i++) {
        if (pthread_mutex_trylock(&plain) != 0)
            pthread_mutex_lock(&plain);
        bump(&counts[0]);
        pthread_mutex_unlock(&plain);
        pthread_mutex_lock(&recursive);
        pthread_mutex_lock(&recursive);
        pthread_mutex_unlock(&recursive);
        bump(&counts[1]);
        pthread_mutex_unlock(&recursive);
        pthread_spin_lock(&spin);
        bump(&counts[2]);
        pthread_spin_unlock(&spin);
        pthread_rwlock_wrlock(&table);
        copy++;
        bump(&counts[3]);
        pthread_rwlock_unlock(&table);
        pthread_rwlock_rdlock(&table);
        torn += copy != counts[3];
        pthread_rwlock_unlock(&table);
    }
    return (void *)torn;
}

static void *intrude(void *unused)
{
    TRY(pthread_mutex_trylock(&recursive));
    TRY(pthread_mutex_unlock(&recursive));
    TRY(pthread_mutex_unlock(&checked));
    TRY(pthread_mutex_timedlock(&checked, soon(CLOCK_REALTIME)));
    TRY(pthread_mutex_clocklock(&checked, CLOCK_MONOTONIC, soon(CLOCK_MONOTONIC)));
    TRY(pthread_mutex_timedlock(&checked, &(struct timespec){0, -1}));
    TRY(pthread_spin_trylock(&spin));
    TRY(pthread_rwlock_trywrlock(&table));
    TRY(pthread_rwlock_timedwrlock(&table, soon(CLOCK_REALTIME)));
    TRY(pthread_rwlock_tryrdlock(&table));
    TRY(pthread_rwlock_unlock(&table));
    TRY(pthread_mutex_lock(&robust));
    return NULL;
}

static void *die_holding(void *unused)
{
    TRY(pthread_mutex_lock(&robust));
    return NULL;
}

int main(void)
{
    pthread_mutexattr_t attributes;

    pthread_spin_init(&spin, PTHREAD_PROCESS_PRIVATE);
    SHOW(together(5, contend));
    printf("%d %d %d %d\n", counts[0], counts[1], counts[2], counts[3]);

    pthread_mutexattr_init(&attributes);
    TRY(pthread_mutexattr_settype(&attributes, 77));
    pthread_mutexattr_setrobust(&attributes, PTHREAD_MUTEX_ROBUST);
    pthread_mutex_init(&robust, &attributes);
    TRY(pthread_mutex_lock(&checked));
    TRY(pthread_mutex_lock(&checked));
    TRY(pthread_mutex_destroy(&checked));
    TRY(pthread_mutex_lock(&recursive));
    TRY(pthread_mutex_trylock(&recursive));
    TRY(pthread_rwlock_rdlock(&table));
    TRY(pthread_spin_trylock(&spin));
    finish(start(intrude, NULL));
    for (int i = 0; i < 3; i++)
        TRY(pthread_mutex_unlock(&recursive));
    TRY(pthread_rwlock_unlock(&table));
    TRY(pthread_rwlock_wrlock(&table));
    TRY(pthread_rwlock_rdlock(&table));

    TRY(pthread_mutex_lock(&robust));
    TRY(pthread_mutex_consistent(&robust));
    TRY(pthread_mutex_unlock(&robust));
    finish(start(die_holding, NULL));
    TRY(pthread_mutex_trylock(&robust));
    TRY(pthread_mutex_unlock(&robust));
    TRY(pthread_mutex_lock(&robust));
    return 0;
}

#include "../thread/thread.h"
#include <semaphore.h>

/* Both words at once: after a post, the semaphore may be gone. */
long long __add_to_pair(sem_t *semaphore, long long amount);

int sem_init(sem_t *semaphore, int shared, unsigned value)
{
    if (value > SEM_VALUE_MAX)
        return __outcome(EINVAL);
    semaphore->__waiters = 0;
    semaphore->__value = value;
    __note_init(semaphore, value);
    return 0;
}

int sem_destroy(sem_t *semaphore)
{
    __note_destroy(semaphore, 0);
    return 0;
}

int sem_getvalue(sem_t *semaphore, int *value)
{
    *value = semaphore->__value;
    return 0;
}

int sem_post(sem_t *semaphore)
{
    if (semaphore->__value == SEM_VALUE_MAX)
        return __outcome(EOVERFLOW);
    __note_sem_post(semaphore, 0);
    if (__add_to_pair(semaphore, 1) >> 32 != 0)
        __wake_word(&semaphore->__value, 1);
    return 0;
}

static int take(sem_t *semaphore)
{
    int seen;

    while ((seen = semaphore->__value) != 0)
        if (__swap_if(&semaphore->__value, seen, seen - 1) == seen) {
            __note_sem_wait(semaphore, 0);
            return 1;
        }
    return 0;
}

static void stop_waiting(void *semaphore)
{
    __add_to(&((sem_t *)semaphore)->__waiters, -1);
}

static int await(sem_t *semaphore, const struct timespec *deadline)
{
    int error = 0;

    pthread_testcancel();
    if (take(semaphore))
        return 0;
    __add_to(&semaphore->__waiters, 1);
    pthread_cleanup_push(stop_waiting, semaphore);
    while (error == 0 && !take(semaphore)) {
        error = __wait_word(&semaphore->__value, 0, FOR_SEMAPHORE, semaphore, NULL, deadline);
        if (error == EAGAIN)
            error = 0;
    }
    pthread_cleanup_pop(1);
    return __outcome(error);
}

int sem_wait(sem_t *semaphore)
{
    return await(semaphore, NULL);
}

int sem_trywait(sem_t *semaphore)
{
    return take(semaphore) ? 0 : __outcome(EAGAIN);
}

int sem_clockwait(sem_t *semaphore, clockid_t clock, const struct timespec *until)
{
    struct timespec deadline;

    return __real_deadline(clock, until, &deadline) != 0 ? __outcome(EINVAL) : await(semaphore, &deadline);
}

int sem_timedwait(sem_t *semaphore, const struct timespec *until)
{
    return sem_clockwait(semaphore, CLOCK_REALTIME, until);
}

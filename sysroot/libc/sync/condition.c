/*
 * A private condition is a queue of records on its waiters' stacks: a signal wakes exactly the
 * longest waiter. Other processes could not reach those, so the waiters of a shared one sleep on a
 * count of its signals, and may wake for no reason.
 */
#include "../thread/thread.h"

/* A signaller claims a waiter under the lock, and lets it go only when done with the condition. */
enum state { WAITING, LEAVING, CLAIMED, SIGNALLED };

struct __cond_waiter {
    volatile int state;
    struct __cond_waiter *next, *previous;
    pthread_cond_t *condition;
    pthread_mutex_t *mutex;
    int is_shared, signals_seen;
};

typedef struct __cond_waiter waiter_t;

int pthread_cond_init(pthread_cond_t *condition, const pthread_condattr_t *attributes)
{
    static const pthread_cond_t fresh = PTHREAD_COND_INITIALIZER;

    *condition = fresh;
    if (attributes != NULL) {
        condition->__clock = attributes->__clock;
        condition->__shared = attributes->__shared;
    }
    __note_init(condition, 0);
    return 0;
}

int pthread_cond_destroy(pthread_cond_t *condition)
{
    __await_users(&condition->__users, FOR_CONDITION, condition);
    __note_destroy(condition, 0);
    return 0;
}

static void enter(pthread_cond_t *condition, waiter_t *waiter)
{
    __add_to(&condition->__users, 1);
    if (waiter->is_shared) {
        waiter->signals_seen = condition->__signals;
        return;
    }
    waiter->state = WAITING;
    waiter->next = NULL;
    __lock(&condition->__lock);
    waiter->previous = condition->__last;
    if (waiter->previous != NULL)
        waiter->previous->next = waiter;
    else
        condition->__first = waiter;
    condition->__last = waiter;
    __unlock(&condition->__lock);
}

static void dequeue(pthread_cond_t *condition, waiter_t *waiter)
{
    if (waiter->previous != NULL)
        waiter->previous->next = waiter->next;
    else
        condition->__first = waiter->next;
    if (waiter->next != NULL)
        waiter->next->previous = waiter->previous;
    else
        condition->__last = waiter->previous;
}

/* Gives whether the waiter was signalled. */
static int leave(pthread_cond_t *condition, waiter_t *waiter)
{
    int was_signalled = 0;

    if (waiter->is_shared) {
        was_signalled = condition->__signals != waiter->signals_seen;
    } else if (__swap_if(&waiter->state, WAITING, LEAVING) == WAITING) {
        __lock(&condition->__lock);
        dequeue(condition, waiter);
        __unlock(&condition->__lock);
    } else {
        while (waiter->state == CLAIMED)
            __wait_word(&waiter->state, CLAIMED, FOR_LIBC, condition, NULL, NULL);
        was_signalled = 1;
    }
    return was_signalled;
}

static void wake(pthread_cond_t *condition, int count)
{
    waiter_t *waiter, *next, *claimed = NULL, **end = &claimed;

    if (condition->__users == 0)
        return;
    if (condition->__shared) {
        __add_to(&condition->__signals, 1);
        __wake_word(&condition->__signals, count);
        return;
    }
    __locks_held++;
    __lock(&condition->__lock);
    for (waiter = condition->__first; waiter != NULL && count > 0; waiter = waiter->next)
        if (__swap_if(&waiter->state, WAITING, CLAIMED) == WAITING) {
            dequeue(condition, waiter);
            *end = waiter;
            end = &waiter->next;
            count--;
        }
    *end = NULL;
    __unlock(&condition->__lock);
    for (waiter = claimed; waiter != NULL; waiter = next) {
        next = waiter->next;
        waiter->state = SIGNALLED;
        __wake_word(&waiter->state, 1);
    }
    __leave_lock();
}

/* A cancelled waiter must not use up a signal, and its clean-up handlers expect the mutex. */
static void abandon_wait(void *record)
{
    waiter_t *waiter = record;

    if (leave(waiter->condition, waiter))
        wake(waiter->condition, 1);
    __stop_using(&waiter->condition->__users);
    pthread_mutex_lock(waiter->mutex);
}

static void sleep_on(pthread_cond_t *condition, waiter_t *waiter, const struct timespec *deadline)
{
    volatile int *word = waiter->is_shared ? &condition->__signals : &waiter->state;
    int unchanged = waiter->is_shared ? waiter->signals_seen : WAITING;

    while (*word == unchanged &&
           __wait_word(word, unchanged, FOR_CONDITION, condition, NULL, deadline) != ETIMEDOUT)
        continue;
}

static int await(pthread_cond_t *condition, pthread_mutex_t *mutex, const struct timespec *deadline)
{
    waiter_t waiter;
    int was_signalled, error;

    if (!__mutex_may_unlock(mutex))
        return EPERM;
    pthread_testcancel();
    waiter.condition = condition;
    waiter.mutex = mutex;
    waiter.is_shared = condition->__shared;
    __locks_held++;
    __note_cond_wait(condition, (unsigned long)mutex);
    enter(condition, &waiter);
    pthread_mutex_unlock(mutex);
    pthread_cleanup_push(abandon_wait, &waiter);
    sleep_on(condition, &waiter, deadline);
    pthread_cleanup_pop(0);
    was_signalled = leave(condition, &waiter);
    (was_signalled ? __note_cond_woken : __note_cond_timeout)(condition, (unsigned long)mutex);
    __stop_using(&condition->__users);
    error = pthread_mutex_lock(mutex);
    __leave_lock();
    return error != 0 ? error : was_signalled ? 0 : ETIMEDOUT;
}

int pthread_cond_wait(pthread_cond_t *condition, pthread_mutex_t *mutex)
{
    return await(condition, mutex, NULL);
}

int pthread_cond_clockwait(pthread_cond_t *condition, pthread_mutex_t *mutex, clockid_t clock,
                           const struct timespec *until)
{
    struct timespec deadline;

    return __real_deadline(clock, until, &deadline) != 0 ? EINVAL : await(condition, mutex, &deadline);
}

int pthread_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex,
                           const struct timespec *until)
{
    return pthread_cond_clockwait(condition, mutex, condition->__clock, until);
}

int pthread_cond_signal(pthread_cond_t *condition)
{
    __note_cond_signal(condition, 0);
    wake(condition, 1);
    return 0;
}

int pthread_cond_broadcast(pthread_cond_t *condition)
{
    __note_cond_broadcast(condition, 0);
    wake(condition, EVERYONE);
    return 0;
}

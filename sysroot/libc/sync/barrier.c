#include "../thread/thread.h"

int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attributes,
                         unsigned count)
{
    static const pthread_barrier_t fresh = {{0, 0}};

    if ((int)count <= 0)
        return EINVAL;
    *barrier = fresh;
    barrier->__count = count;
    __note_init(barrier, count);
    return 0;
}

int pthread_barrier_destroy(pthread_barrier_t *barrier)
{
    __await_users(&barrier->__users, FOR_BARRIER, barrier);
    __note_destroy(barrier, 0);
    return 0;
}

/* The events carry the round, since one thread may arrive again before another has left. */
int pthread_barrier_wait(pthread_barrier_t *barrier)
{
    int round, is_last;

    __add_to(&barrier->__users, 1);
    __lock(&barrier->__lock);
    round = barrier->__round;
    __note_barrier_arrive(barrier, round);
    is_last = ++barrier->__arrived >= barrier->__count;
    if (is_last) {
        barrier->__arrived = 0;
        barrier->__round = round + 1;
        __wake_word(&barrier->__round, EVERYONE);
    }
    __unlock(&barrier->__lock);
    while (barrier->__round == round)
        __wait_word(&barrier->__round, round, FOR_BARRIER, barrier, NULL, NULL);
    __note_barrier_leave(barrier, round);
    __stop_using(&barrier->__users);
    return is_last ? PTHREAD_BARRIER_SERIAL_THREAD : 0;
}

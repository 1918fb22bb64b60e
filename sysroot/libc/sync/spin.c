/* A waiter sleeps: spinning would only fill the journal. */
#include "../thread/thread.h"

int pthread_spin_init(pthread_spinlock_t *lock, int shared)
{
    *lock = 0;
    __note_init(lock, 0);
    return 0;
}

int pthread_spin_destroy(pthread_spinlock_t *lock)
{
    __note_destroy(lock, 0);
    return 0;
}

int pthread_spin_lock(pthread_spinlock_t *lock)
{
    __take_word(lock, FOR_SPIN_LOCK, lock, NULL);
    __note_spin_lock(lock, 0);
    return 0;
}

int pthread_spin_trylock(pthread_spinlock_t *lock)
{
    if (__swap_if(lock, 0, MY_TID) != 0)
        return EBUSY;
    __note_spin_lock(lock, 1);
    return 0;
}

int pthread_spin_unlock(pthread_spinlock_t *lock)
{
    __note_spin_unlock(lock, 0);
    __release_word(lock);
    return 0;
}

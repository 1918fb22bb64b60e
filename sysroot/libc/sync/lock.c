#include "lock.h"
#include "../unix/fork.h"
#include <errno.h>

struct __lock __libc_locks[LIBC_LOCKS];
void (*__threads_after_fork)(void);

int __learn_tid(void)
{
    int tid = __known_tid = __thread_id();

    __tid_complement = ~tid;
    __has_tid = ~0;
    return tid;
}

int __take_word(volatile int *word, int kind, const volatile void *object,
                const struct timespec *deadline)
{
    int mine = MY_TID, seen;

    while ((seen = __swap_if(word, 0, mine)) != 0) {
        if (!(seen & WAITERS) && __swap_if(word, seen, seen | WAITERS) != seen)
            continue;
        if (__wait_word(word, seen | WAITERS, kind, object, word, deadline) == ETIMEDOUT)
            return ETIMEDOUT;
        /* Only one waiter is woken, so it must assume that there are others. */
        mine |= WAITERS;
    }
    return 0;
}

void __release_word(volatile int *word)
{
    if (__swap(word, 0) & WAITERS)
        __wake_word(word, 1);
}

void __nest(struct __lock *lock)
{
    if (lock->__depth++ == 0)
        __add_to(&lock->__word, NESTED);
}

int __unnest(struct __lock *lock)
{
    if (lock->__depth == 0)
        return 0;
    if (--lock->__depth == 0)
        __add_to(&lock->__word, -NESTED);
    return 1;
}

void __lock_slowly(struct __lock *lock)
{
    if ((lock->__word & HOLDER) == MY_TID)
        __nest(lock);
    else
        __take_word(&lock->__word, FOR_LIBC, lock, NULL);
}

void __unlock_slowly(struct __lock *lock)
{
    if (!__unnest(lock))
        __release_word(&lock->__word);
    __leave_lock();
}

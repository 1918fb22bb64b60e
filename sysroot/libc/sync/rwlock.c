/* Readers go first, as they do by default in glibc, so a thread may take a read lock twice. */
#include "../thread/thread.h"

/* Otherwise the word counts the readers. __holder names the writer, or one of the readers. */
#define WRITING 0x40000000

enum access { READ = 1, WRITE = WRITING };

#define ADMITS(word, access) (((word) & ((access) == READ ? WRITING : ~WAITERS)) == 0)

int pthread_rwlock_init(pthread_rwlock_t *lock, const pthread_rwlockattr_t *attributes)
{
    lock->__word = lock->__holder = 0;
    __note_init(lock, 0);
    return 0;
}

int pthread_rwlock_destroy(pthread_rwlock_t *lock)
{
    __note_destroy(lock, 0);
    return 0;
}

/* The event's argument says that the caller would have given up, and so cannot deadlock here. */
static int attempt(pthread_rwlock_t *lock, int access, int is_try)
{
    int seen;

    do {
        seen = lock->__word;
        if (!ADMITS(seen, access))
            return EBUSY;
    } while (__swap_if(&lock->__word, seen, seen + access) != seen);
    lock->__holder = MY_TID;
    (access == READ ? __note_read_lock : __note_write_lock)(lock, is_try);
    return 0;
}

static int acquire(pthread_rwlock_t *lock, int access, const struct timespec *deadline)
{
    int seen;

    while (attempt(lock, access, deadline != NULL) != 0) {
        seen = lock->__word;
        if ((seen & WRITING) && lock->__holder == MY_TID)
            return EDEADLK;
        if (ADMITS(seen, access) || __swap_if(&lock->__word, seen, seen | WAITERS) != seen)
            continue;
        if (__wait_word(&lock->__word, seen | WAITERS, FOR_RWLOCK, lock, &lock->__holder, deadline) ==
            ETIMEDOUT)
            return ETIMEDOUT;
    }
    return 0;
}

static int acquire_by(pthread_rwlock_t *lock, int access, clockid_t clock, const struct timespec *until)
{
    struct timespec deadline;

    return __real_deadline(clock, until, &deadline) != 0 ? EINVAL : acquire(lock, access, &deadline);
}

int pthread_rwlock_unlock(pthread_rwlock_t *lock)
{
    int seen, left;

    if (lock->__word == 0)
        return EPERM;
    __note_rwlock_unlock(lock, 0);
    __swap_if(&lock->__holder, MY_TID, 0);
    do {
        seen = lock->__word;
        left = (seen & HOLDER) > 1 ? seen - 1 : 0;
    } while (__swap_if(&lock->__word, seen, left) != seen);
    if (left == 0 && (seen & WAITERS))
        __wake_word(&lock->__word, EVERYONE);
    return 0;
}

int pthread_rwlock_rdlock(pthread_rwlock_t *lock)
{
    return acquire(lock, READ, NULL);
}

int pthread_rwlock_tryrdlock(pthread_rwlock_t *lock)
{
    return attempt(lock, READ, 1);
}

int pthread_rwlock_timedrdlock(pthread_rwlock_t *lock, const struct timespec *until)
{
    return acquire_by(lock, READ, CLOCK_REALTIME, until);
}

int pthread_rwlock_clockrdlock(pthread_rwlock_t *lock, clockid_t clock, const struct timespec *until)
{
    return acquire_by(lock, READ, clock, until);
}

int pthread_rwlock_wrlock(pthread_rwlock_t *lock)
{
    return acquire(lock, WRITE, NULL);
}

int pthread_rwlock_trywrlock(pthread_rwlock_t *lock)
{
    return attempt(lock, WRITE, 1);
}

int pthread_rwlock_timedwrlock(pthread_rwlock_t *lock, const struct timespec *until)
{
    return acquire_by(lock, WRITE, CLOCK_REALTIME, until);
}

int pthread_rwlock_clockwrlock(pthread_rwlock_t *lock, clockid_t clock, const struct timespec *until)
{
    return acquire_by(lock, WRITE, clock, until);
}

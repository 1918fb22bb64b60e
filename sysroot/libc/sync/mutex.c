#include "../thread/thread.h"

/* A robust mutex keeps this in its first word, to stay off the quick paths, and has a second lock. */
#define ROBUST HOLDER
#define IS_ROBUST(mutex) ((mutex)->__lock.__word == ROBUST)
#define LOCK_OF(mutex) (IS_ROBUST(mutex) ? &(mutex)->__robust_lock : &(mutex)->__lock)

enum health { SOUND, ABANDONED, RUINED };

int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attributes)
{
    static const pthread_mutex_t fresh = PTHREAD_MUTEX_INITIALIZER;

    *mutex = fresh;
    if (attributes != NULL) {
        mutex->__type = attributes->__type;
        mutex->__lock.__word = attributes->__robust ? ROBUST : 0;
    }
    __note_init(mutex, 0);
    return 0;
}

int pthread_mutex_destroy(pthread_mutex_t *mutex)
{
    if (LOCK_OF(mutex)->__word != 0)
        return EBUSY;
    __note_destroy(mutex, 0);
    return 0;
}

static void release(pthread_mutex_t *mutex, struct __lock *lock)
{
    __note_mutex_unlock(mutex, 0);
    __release_word(&lock->__word);
}

static void abandon_robust_mutexes(struct thread *self)
{
    pthread_mutex_t *mutex;

    while ((mutex = self->robust_mutexes) != NULL) {
        self->robust_mutexes = mutex->__next_held;
        mutex->__health = ABANDONED;
        mutex->__robust_lock.__depth = 0;
        release(mutex, &mutex->__robust_lock);
    }
}

static int hold_robust(pthread_mutex_t *mutex)
{
    struct thread *self = SELF;

    if (mutex->__health == RUINED) {
        release(mutex, &mutex->__robust_lock);
        return ENOTRECOVERABLE;
    }
    __abandon_mutexes = abandon_robust_mutexes;
    mutex->__next_held = self->robust_mutexes;
    self->robust_mutexes = mutex;
    return mutex->__health == ABANDONED ? EOWNERDEAD : 0;
}

static void drop_robust(pthread_mutex_t *mutex)
{
    pthread_mutex_t **link = &SELF->robust_mutexes;

    while (*link != mutex)
        link = &(*link)->__next_held;
    *link = mutex->__next_held;
    if (mutex->__health == ABANDONED)
        mutex->__health = RUINED;
}

/* A lock that can give up cannot deadlock, so it is noted as a try. */
static int acquire(pthread_mutex_t *mutex, const struct timespec *deadline)
{
    struct __lock *lock = LOCK_OF(mutex);

    if ((lock->__word & HOLDER) == MY_TID) {
        if (mutex->__type == PTHREAD_MUTEX_ERRORCHECK)
            return EDEADLK;
        if (mutex->__type == PTHREAD_MUTEX_RECURSIVE) {
            __nest(lock);
            return 0;
        }
    }
    if (__take_word(&lock->__word, FOR_MUTEX, mutex, deadline) != 0)
        return ETIMEDOUT;
    (deadline == NULL ? __note_mutex_lock : __note_mutex_trylock)(mutex, 0);
    return IS_ROBUST(mutex) ? hold_robust(mutex) : 0;
}

int __mutex_lock_slowly(pthread_mutex_t *mutex)
{
    return acquire(mutex, NULL);
}

int pthread_mutex_trylock(pthread_mutex_t *mutex)
{
    struct __lock *lock = LOCK_OF(mutex);
    int tid = MY_TID, seen = __swap_if(&lock->__word, 0, tid);

    if (seen == 0) {
        __note_mutex_trylock(mutex, 0);
        return IS_ROBUST(mutex) ? hold_robust(mutex) : 0;
    }
    if ((seen & HOLDER) != tid || mutex->__type != PTHREAD_MUTEX_RECURSIVE)
        return EBUSY;
    __nest(lock);
    return 0;
}

int pthread_mutex_clocklock(pthread_mutex_t *mutex, clockid_t clock, const struct timespec *until)
{
    struct timespec deadline;
    int error = pthread_mutex_trylock(mutex);

    if (error != EBUSY)
        return error;
    return __real_deadline(clock, until, &deadline) != 0 ? EINVAL : acquire(mutex, &deadline);
}

int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *until)
{
    return pthread_mutex_clocklock(mutex, CLOCK_REALTIME, until);
}

int __mutex_may_unlock(pthread_mutex_t *mutex)
{
    int is_checked = IS_ROBUST(mutex) || mutex->__type == PTHREAD_MUTEX_RECURSIVE ||
                     mutex->__type == PTHREAD_MUTEX_ERRORCHECK;

    return !is_checked || (LOCK_OF(mutex)->__word & HOLDER) == MY_TID;
}

int __mutex_unlock_slowly(pthread_mutex_t *mutex)
{
    struct __lock *lock = LOCK_OF(mutex);

    if (!__mutex_may_unlock(mutex))
        return EPERM;
    if (__unnest(lock))
        return 0;
    if (IS_ROBUST(mutex))
        drop_robust(mutex);
    release(mutex, lock);
    return 0;
}

/* A waiter came after the quick path had noted the release. */
int __mutex_hand_over(pthread_mutex_t *mutex)
{
    __release_word(&mutex->__lock.__word);
    return 0;
}

int pthread_mutex_consistent(pthread_mutex_t *mutex)
{
    if (mutex->__health != ABANDONED)
        return EINVAL;
    mutex->__health = SOUND;
    return 0;
}

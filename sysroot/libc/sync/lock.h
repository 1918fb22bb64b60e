#ifndef SYNC_LOCK_H
#define SYNC_LOCK_H

/* Lock words, and libc's own locks, which are recursive and leave no events. */
#include <sys/types.h>
#include <time.h>

/* A lock word is 0, or its holder's tid with these flags. Either flag defeats the quick paths. */
#define HOLDER 0x3fffffff
#define NESTED 0x40000000
#define WAITERS (-0x7fffffff - 1)
#define EVERYONE 0x7fffffff

/* What the kernel says that a thread waits for. */
enum wait_kind {
    FOR_LIBC,
    FOR_MUTEX,
    FOR_CONDITION,
    FOR_RWLOCK,
    FOR_SPIN_LOCK,
    FOR_BARRIER,
    FOR_SEMAPHORE,
    FOR_JOIN,
    FOR_ONCE
};

/*
 * Thread-private. The quick paths expect ~__has_tid in a free word, and ~__tid_complement in one that
 * they hold. No word matches until a slow path has asked for the tid: so spawned threads need no setting up.
 */
extern int __known_tid, __tid_complement, __has_tid;
extern volatile int __locks_held;
/* Runs when __locks_held falls to 0; this is how an asynchronous cancellation is put off. */
extern void (*volatile __after_locks)(void);

#define MY_TID (__known_tid > 0 ? __known_tid : __learn_tid())
int __learn_tid(void);

/* In the order in which they may be taken; fork takes them all. */
enum {
    FORK_HANDLERS_LOCK,
    ENVIRONMENT_LOCK,
    STREAMS_LOCK,
    EXIT_LOCK,
    THREADS_LOCK,
    RANDOM_LOCK,
    ATOMICS_LOCK,
    HEAP_LOCK,
    LIBC_LOCKS
};

extern struct __lock __libc_locks[LIBC_LOCKS];

#define LOCK(which) __lock(&__libc_locks[which])
#define UNLOCK(which) __unlock(&__libc_locks[which])

void __lock(struct __lock *lock);
void __unlock(struct __lock *lock);
/* Undoes an increment of __locks_held. */
void __leave_lock(void);

/* Gives 0 or ETIMEDOUT. The deadline is null, or on the real-time clock. */
int __take_word(volatile int *word, int kind, const volatile void *object,
                const struct timespec *deadline);
void __release_word(volatile int *word);
/* One more level of a lock that the caller holds; and one less, giving 0 if it was the last. */
void __nest(struct __lock *lock);
int __unnest(struct __lock *lock);

#define NANOSECONDS 1000000000L

/* Stops at the ends of time. The nanoseconds are less than a second either way. */
void __postpone(struct timespec *time, long long seconds, long nanoseconds);
/* Checks a user's deadline, and puts it on the real-time clock. Gives 0 or EINVAL. */
int __real_deadline(clockid_t clock, const struct timespec *given, struct timespec *real);

/* An object counts the threads that may still touch it, so that its destruction can wait for them. */
void __stop_using(volatile int *users);
void __await_users(volatile int *users, int kind, void *object);

/* Atomic, with no event. Each gives the old value. */
int __swap_if(volatile int *word, int expected, int wanted);
int __swap(volatile int *word, int wanted);
int __add_to(volatile int *word, int amount);

/* System calls. They leave errno alone; __wait_word gives 0 or the error. */
int __thread_id(void);
int __wait_word(volatile int *word, int expected, int kind, const volatile void *object,
                volatile int *holder, const struct timespec *deadline);
int __wake_word(volatile int *word, int count);
int __yield(void);

#endif

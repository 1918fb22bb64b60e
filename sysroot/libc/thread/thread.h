#ifndef THREAD_THREAD_H
#define THREAD_THREAD_H

#include "../sync/lock.h"
#include "../sync/notes.h"
#include <errno.h>
#include <pthread.h>

#define PAGE 4096U
#define WHOLE_PAGES(size) (((size) + PAGE - 1) & ~(PAGE - 1))
#define FULL_STACK 0x800000U
#define CANCEL_SIGNAL 29
#define NAME_SIZE 16
#define HIGHEST_PRIORITY 99

enum disposal { JOINABLE, DETACHED, BEING_JOINED, RETIRED };

struct specific {
    void *value;
    /* The value counts only while its key has the same serial. */
    unsigned serial;
};

/*
 * What a pthread_t points to. It lies above the thread's stack and is never unmapped, so a stale
 * pthread_t is safe to look at. THREADS_LOCK guards what other threads may change.
 */
struct thread {
    struct thread *next, *next_retired;
    /* The mapping's own stack, which stays with this record when both are used again. */
    char *own_stack;
    size_t own_size, guard_size;

    /* From here to `specifics` is cleared for each new thread. thread-calls.s reads the first two. */
    void *(*routine)(void *);
    void *argument, *result;
    char *stack;
    size_t stack_size;
    /* The kernel clears `running` as the thread ends. */
    volatile int tid, running;
    int disposal, is_exiting, has_finished, was_joined;
    struct thread *joining;
    volatile int is_cancelled, cancel_state, cancel_type;
    struct __cleanup *volatile cleanups;
    pthread_mutex_t *robust_mutexes;
    int policy, priority;
    unsigned long long affinity;
    char name[NAME_SIZE];
    unsigned specifics_used;

    struct specific specifics[PTHREAD_KEYS_MAX];
};

/* Thread-private. A thread that pthread_create did not start has no record until it needs one. */
extern struct thread *__self;
#define SELF (__self != NULL ? __self : __adopt_thread())
#define THREAD(id) ((struct thread *)(id))
struct thread *__adopt_thread(void);

/* These four need THREADS_LOCK. */
extern int __live_threads;
/* A cleared record with a stack of at least that size; null if there is no room. */
struct thread *__new_thread(size_t stack_size, size_t guard_size);
/* The record and its stack may be used again once the thread has ended. */
void __retire_thread(struct thread *thread);
size_t __default_stack_size(void);

/* Set by the parts that a program may never link. */
extern void (*__destroy_specifics)(struct thread *), (*__abandon_mutexes)(struct thread *);

/* Turns a pthread function's result into 0, or -1 and errno. */
int __outcome(int error);
int __suits_policy(int policy, int priority);
int __mutex_may_unlock(pthread_mutex_t *mutex);

/* Non-zero if the program has _Thread_local variables. */
extern const int __uses_tls;
size_t __tls_size(void);
/* Moves the caller's _Thread_local variables, still unused, to a block that others can reach. */
void __move_tls(char *block);

/* Gives the tid, or -1. */
int __thread_start(void (*entry)(void), void *stack_top, struct thread *thread);
void __thread_entry(void);
void __thread_exit(volatile int *word);
/* These give 0 or the error. */
int __thread_kill(int tid, int number);
int __thread_cancel(int tid, int armed);

#endif

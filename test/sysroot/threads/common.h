#define _GNU_SOURCE
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define NAMED(error) [error] = #error

/* Error numbers differ from Linux's, so they are shown by name. */
static const char *const names[256] = {
    "ok",           NAMED(EAGAIN), NAMED(EBUSY),     NAMED(EDEADLK),
    NAMED(EEXIST),  NAMED(EINVAL), NAMED(ENOENT),    NAMED(EOWNERDEAD),
    NAMED(ERANGE),  NAMED(EPERM),  NAMED(ETIMEDOUT), NAMED(ENOTRECOVERABLE)};

#define TRY(call) printf("%s: %s\n", #call, names[call])
#define TRY_ERRNO(call) printf("%s: %s\n", #call, names[(call) < 0 ? errno : 0])
#define SHOW(value) printf("%s = %lld\n", #value, (long long)(value))

static pthread_t start(void *(*routine)(void *), void *argument)
{
    pthread_t thread;

    if (pthread_create(&thread, NULL, routine, argument) != 0)
        abort();
    return thread;
}

static long finish(pthread_t thread)
{
    void *result;

    if (pthread_join(thread, &result) != 0)
        abort();
    return (long)result;
}

/* Runs the routine in several threads at once, giving each its index; sums their results. */
static long together(int count, void *(*routine)(void *))
{
    pthread_t threads[count];
    long sum = 0;

    for (long i = 0; i < count; i++)
        threads[i] = start(routine, (void *)i);
    for (int i = 0; i < count; i++)
        sum += finish(threads[i]);
    return sum;
}

static const struct timespec *soon(clockid_t clock)
{
    static _Thread_local struct timespec time;

    clock_gettime(clock, &time);
    time.tv_nsec += 20000000;
    time.tv_sec += time.tv_nsec / 1000000000;
    time.tv_nsec %= 1000000000;
    return &time;
}

/* Policies and priorities are checked and remembered, but only the seed decides who runs. */
#include "thread.h"

static int concurrency;

int sched_get_priority_max(int policy)
{
    if (policy == SCHED_FIFO || policy == SCHED_RR)
        return HIGHEST_PRIORITY;
    return __outcome(policy == SCHED_OTHER || policy == SCHED_BATCH || policy == SCHED_IDLE ? 0 : EINVAL);
}

int sched_get_priority_min(int policy)
{
    int highest = sched_get_priority_max(policy);

    return highest > 0 ? 1 : highest;
}

int __suits_policy(int policy, int priority)
{
    return priority >= 0 && priority >= sched_get_priority_min(policy) &&
           priority <= sched_get_priority_max(policy);
}

int pthread_getschedparam(pthread_t id, int *policy, struct sched_param *parameters)
{
    *policy = THREAD(id)->policy;
    parameters->sched_priority = THREAD(id)->priority;
    return 0;
}

int pthread_setschedparam(pthread_t id, int policy, const struct sched_param *parameters)
{
    if (!__suits_policy(policy, parameters->sched_priority))
        return EINVAL;
    THREAD(id)->policy = policy;
    THREAD(id)->priority = parameters->sched_priority;
    return 0;
}

int pthread_setschedprio(pthread_t id, int priority)
{
    struct sched_param parameters = {priority};

    return pthread_setschedparam(id, THREAD(id)->policy, &parameters);
}

int sched_getscheduler(pid_t pid)
{
    return SELF->policy;
}

int sched_setscheduler(pid_t pid, int policy, const struct sched_param *parameters)
{
    return __outcome(pthread_setschedparam(pthread_self(), policy, parameters));
}

int sched_getparam(pid_t pid, struct sched_param *parameters)
{
    parameters->sched_priority = SELF->priority;
    return 0;
}

int sched_setparam(pid_t pid, const struct sched_param *parameters)
{
    return sched_setscheduler(pid, SELF->policy, parameters);
}

int pthread_getconcurrency(void)
{
    return concurrency;
}

int pthread_setconcurrency(int level)
{
    if (level < 0)
        return EINVAL;
    concurrency = level;
    return 0;
}

/* The kernel tells a thread only its own time. */
int pthread_getcpuclockid(pthread_t id, clockid_t *clock)
{
    *clock = CLOCK_THREAD_CPUTIME_ID;
    return THREAD(id) == SELF ? 0 : ENOENT;
}

/* While a thread waits for a signal, a handler of ours stands in for the program's action. */
#include "../thread/thread.h"
#include "../unix/system.h"

#define UNWAITABLE (sigmask(SIGKILL) | sigmask(SIGSTOP) | sigmask(CANCEL_SIGNAL))

struct signal_wait {
    sigset_t wanted, old_mask;
    volatile int caught;
    siginfo_t information;
};

/* Thread-private. */
extern struct signal_wait *volatile __signal_wait;

static struct sigvec actions[NSIG];
static int waiters[NSIG];

static void stand_in(int number, siginfo_t *information, void *frame);

static const struct sigvec catching = {(void (*)(int))stand_in, -1, SA_SIGINFO | SV_INTERRUPT};

/* For a thread that neither blocks the signal nor waits for it. */
static void act_as_usual(int number, siginfo_t *information, void *frame)
{
    void (*handler)(int) = actions[number].sv_handler;

    if (handler == SIG_DFL) {
        __sigvec(number, &actions[number], NULL);
        __sigsetmask(~sigmask(number));
        raise(number);
        __sigvec(number, &catching, NULL);
    } else if (handler != SIG_IGN) {
        ((void (*)(int, siginfo_t *, void *))handler)(number, information, frame);
    }
}

static void stand_in(int number, siginfo_t *information, void *frame)
{
    struct signal_wait *wait = __signal_wait;

    if (wait == NULL || !(wait->wanted & sigmask(number))) {
        act_as_usual(number, information, frame);
        return;
    }
    wait->caught = number;
    wait->information = *information;
    /* One signal is all that is wanted. The mask that sigreturn restores follows the siginfo_t. */
    *(sigset_t *)(information + 1) |= wait->wanted;
}

static void count_waiter(sigset_t wanted, int change)
{
    LOCK(THREADS_LOCK);
    for (int number = 1; number < NSIG; number++) {
        if (!(wanted & sigmask(number)))
            continue;
        if (waiters[number] == 0)
            __sigvec(number, &catching, &actions[number]);
        if ((waiters[number] += change) == 0)
            __sigvec(number, &actions[number], NULL);
    }
    UNLOCK(THREADS_LOCK);
}

static void end_wait(struct signal_wait *wait)
{
    __sigblock(wait->wanted);
    __signal_wait = NULL;
    count_waiter(wait->wanted, -1);
    __sigsetmask(wait->old_mask);
}

static int await(struct signal_wait *wait, const struct timespec *timeout)
{
    struct timespec deadline;

    if (timeout == NULL) {
        __sigpause(wait->old_mask & ~wait->wanted);
        return EINTR;
    }
    __clock_gettime(CLOCK_REALTIME, &deadline);
    __postpone(&deadline, timeout->tv_sec, timeout->tv_nsec);
    __sigsetmask(wait->old_mask & ~wait->wanted);
    return __wait_word(&wait->caught, 0, FOR_SEMAPHORE, wait, NULL, &deadline) == EINTR ? EINTR : EAGAIN;
}

int sigtimedwait(const sigset_t *set, siginfo_t *information, const struct timespec *timeout)
{
    struct signal_wait wait = {*set & ~UNWAITABLE};
    int error, old_errno = errno;

    if (timeout != NULL && (timeout->tv_sec < 0 || (unsigned long)timeout->tv_nsec >= NANOSECONDS))
        return __outcome(EINVAL);
    wait.old_mask = __sigblock(wait.wanted);
    __signal_wait = &wait;
    count_waiter(wait.wanted, 1);
    pthread_cleanup_push(end_wait, &wait);
    error = await(&wait, timeout);
    pthread_cleanup_pop(1);
    if (wait.caught == 0)
        return __outcome(error);
    if (information != NULL)
        *information = wait.information;
    errno = old_errno;
    return wait.caught;
}

int sigwaitinfo(const sigset_t *set, siginfo_t *information)
{
    return sigtimedwait(set, information, NULL);
}

int sigwait(const sigset_t *set, int *number)
{
    int caught;

    while ((caught = sigtimedwait(set, NULL, NULL)) < 0)
        continue;
    *number = caught;
    return 0;
}

#include "common.h"

static _Thread_local volatile int handled;
static sigset_t both;
static sem_t ready;

static void handle(int number)
{
    handled++;
}

static void *receive(void *unused)
{
    sigset_t none;

    sigemptyset(&none);
    while (!handled)
        sigsuspend(&none);
    return (void *)(long)handled;
}

static void *collect(void *unused)
{
    int first, second;

    sem_wait(&ready);
    sigwait(&both, &first);
    sigwait(&both, &second);
    SHOW(first == SIGUSR1 ? second == SIGTERM : first == SIGTERM && second == SIGUSR1);
    sem_post(&ready);
    sigwait(&both, &first);
    return (void *)(long)(first == SIGTERM);
}

int main(void)
{
    struct timespec moment = {0, 1000000};
    siginfo_t information;
    pthread_t thread;

    signal(SIGUSR1, handle);
    sigemptyset(&both);
    sigaddset(&both, SIGUSR1);
    sigaddset(&both, SIGTERM);
    TRY(pthread_sigmask(77, &both, NULL));
    TRY(pthread_sigmask(SIG_BLOCK, &both, NULL));
    thread = start(receive, NULL);
    TRY(pthread_kill(thread, SIGUSR1));
    SHOW(finish(thread));

    sem_init(&ready, 0, 1);
    kill(getpid(), SIGUSR1);
    kill(getpid(), SIGTERM);
    thread = start(collect, NULL);
    usleep(20000);
    sem_wait(&ready);
    kill(getpid(), SIGTERM);
    SHOW(finish(thread));

    TRY_ERRNO(sigtimedwait(&both, NULL, &moment));
    raise(SIGUSR1);
    SHOW(sigtimedwait(&both, &information, &moment) == SIGUSR1 && information.si_pid == getpid());
    SHOW(handled);
    pthread_sigmask(SIG_UNBLOCK, &both, NULL);
    raise(SIGUSR1);
    SHOW(handled);
    return 0;
}

#include "common.h"
#include <setjmp.h>

static volatile int calls, depth, deepest;
static sigjmp_buf escape;
static siginfo_t seen;

static void count(int number) { calls++; }

static void nest(int number) {
    if (++depth > deepest)
        deepest = depth;
    if (++calls < 3)
        raise(number);
    depth--;
}

static void inform(int number, siginfo_t *info, void *context) { seen = *info; }

static void leave(int number, siginfo_t *info, void *context) {
    seen = *info;
    siglongjmp(escape, 7);
}

static void grow(int number) { sbrk(1 << 20); }

static void announce(int number) { write(1, "handler\n", 8); }

static void install(int number, void *handler, int flags) {
    struct sigaction action;
    memset(&action, 0, sizeof action);
    action.sa_handler = (void (*)(int))handler;
    action.sa_flags = flags;
    sigaction(number, &action, NULL);
    calls = deepest = 0;
}

static void mask(int how, int number) {
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, number);
    sigprocmask(how, &set, NULL);
}

static int is_blocked(int number) {
    sigset_t set;
    sigprocmask(SIG_BLOCK, NULL, &set);
    return sigismember(&set, number);
}

static int is_pending(int number) {
    sigset_t set;
    sigpending(&set);
    return sigismember(&set, number);
}

static int recurse(int n) {
    volatile char room[1000];
    room[0] = n;
    return recurse(n + 1) + room[0];
}

static void handlers(void) {
    install(SIGUSR1, nest, 0);
    raise(SIGUSR1);
    SHOW(calls * 10 + deepest);
    install(SIGUSR1, nest, SA_NODEFER);
    kill(getpid(), SIGUSR1);
    SHOW(calls * 10 + deepest);
    install(SIGUSR1, count, SA_RESETHAND);
    raise(SIGUSR1);
    SHOW(signal(SIGUSR1, count) == SIG_DFL);
    SHOW(signal(SIGKILL, count));
    SHOW(signal(0, count));
}

static void masks(void) {
    sigset_t none;
    install(SIGUSR1, count, SA_RESTART);
    mask(SIG_BLOCK, SIGUSR1);
    raise(SIGUSR1);
    raise(SIGUSR1);
    SHOW(calls * 10 + is_pending(SIGUSR1));
    sigemptyset(&none);
    SHOW(sigsuspend(&none));
    SHOW(calls * 10 + is_blocked(SIGUSR1));
    raise(SIGUSR1);
    signal(SIGUSR1, SIG_IGN);
    SHOW(is_pending(SIGUSR1));
    mask(SIG_UNBLOCK, SIGUSR1);
    mask(SIG_BLOCK, SIGKILL);
    SHOW(is_blocked(SIGKILL));
}

static void faults(void) {
    volatile char *beyond = (char *)sbrk(0) + 500000;
    int how;
    install(SIGSEGV, leave, SA_SIGINFO);
    if (sigsetjmp(escape, 1) == 0)
        *beyond = 1;
    SHOW(seen.si_addr == beyond && seen.si_code == SEGV_MAPERR);
    SHOW(is_blocked(SIGSEGV));
    install(SIGSEGV, grow, 0);
    *beyond = 42;
    SHOW(*beyond);
    for (how = 0; how < 4; how++) {
        pid_t child = fork();
        if (child == 0) {
            signal(SIGSEGV, how == 0 ? SIG_IGN : announce);
            signal(SIGABRT, announce);
            if (how == 1)
                mask(SIG_BLOCK, SIGSEGV);
            if (how == 2)
                recurse(0);
            if (how == 3)
                abort();
            *(char *)faults = 0;
        }
        reap(child);
    }
}

static void children(char *self) {
    int ends[2];
    pid_t child;
    install(SIGCHLD, inform, SA_SIGINFO | SA_RESTART);
    if ((child = fork()) == 0)
        _exit(3);
    reap(child);
    SHOW(seen.si_pid == child && seen.si_code == CLD_EXITED && seen.si_status == 3);
    signal(SIGCHLD, SIG_IGN);
    if (fork() == 0)
        _exit(0);
    SHOW(wait(NULL));
    signal(SIGCHLD, SIG_DFL);

    install(SIGPIPE, count, 0);
    pipe(ends);
    close(ends[0]);
    SHOW(write(ends[1], "x", 1));
    SHOW(calls);

    mask(SIG_BLOCK, SIGUSR2);
    raise(SIGUSR2);
    if ((child = fork()) == 0) {
        SHOW(is_pending(SIGUSR2));
        raise(SIGPIPE);
        SHOW(calls);
        execl(self, self, "again", (char *)NULL);
    }
    reap(child);
}

int main(int argc, char **argv) {
    if (argc > 1) {
        SHOW(signal(SIGPIPE, SIG_DFL) == SIG_DFL);
        SHOW(signal(SIGUSR1, SIG_DFL) == SIG_IGN);
        SHOW(is_blocked(SIGUSR2));
        return 0;
    }
    handlers();
    masks();
    faults();
    children(argv[0]);
    return 0;
}

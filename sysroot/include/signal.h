#ifndef _SIGNAL_H
#define _SIGNAL_H

#include <sys/types.h>

/* The numbers of 4.3BSD. */
#define SIGHUP 1
#define SIGINT 2
#define SIGQUIT 3
#define SIGILL 4
#define SIGTRAP 5
#define SIGABRT 6
#define SIGEMT 7
#define SIGFPE 8
#define SIGKILL 9
#define SIGBUS 10
#define SIGSEGV 11
#define SIGSYS 12
#define SIGPIPE 13
#define SIGALRM 14
#define SIGTERM 15
#define SIGURG 16
#define SIGSTOP 17
#define SIGTSTP 18
#define SIGCONT 19
#define SIGCHLD 20
#define SIGTTIN 21
#define SIGTTOU 22
#define SIGIO 23
#define SIGXCPU 24
#define SIGXFSZ 25
#define SIGVTALRM 26
#define SIGPROF 27
#define SIGWINCH 28
#define SIGUSR1 30
#define SIGUSR2 31
#define SIGIOT SIGABRT
#define NSIG 32

#define SIG_DFL ((void (*)(int))0)
#define SIG_IGN ((void (*)(int))1)
#define SIG_ERR ((void (*)(int)) - 1)

#define sigmask(number) (1 << ((number)-1))

#define SV_ONSTACK 0x01
#define SV_INTERRUPT 0x02
#define SV_RESETHAND 0x04

/* The same bits, except that SA_RESTART is the opposite of SV_INTERRUPT. */
#define SA_ONSTACK 0x01
#define SA_RESTART 0x02
#define SA_RESETHAND 0x04
#define SA_NOCLDSTOP 0x08
#define SA_NODEFER 0x10
#define SA_NOCLDWAIT 0x20
#define SA_SIGINFO 0x40

#define SIG_BLOCK 1
#define SIG_UNBLOCK 2
#define SIG_SETMASK 3

/* Values of si_code. Those of faults are the machine's own. */
#define SI_USER 0
#define CLD_EXITED 1
#define CLD_KILLED 2
#define CLD_DUMPED 3
#define ILL_PRVOPC 1
#define ILL_ILLOPC 4
#define FPE_INTOVF 1
#define FPE_INTDIV 2
#define FPE_FLTOVF 3
#define FPE_FLTDIV 4
#define FPE_FLTUND 5
#define FPE_FLTINV 6
#define SEGV_ACCERR 2
#define SEGV_MAPERR 5
#define BUS_ADRERR 1

typedef int sig_atomic_t;
typedef unsigned int sigset_t;
typedef void (*sig_t)(int);

union sigval {
    int sival_int;
    void *sival_ptr;
};

typedef struct {
    int si_signo;
    int si_errno;
    int si_code;
    pid_t si_pid;
    uid_t si_uid;
    int si_status;
    void *si_addr;
    union sigval si_value;
} siginfo_t;

struct sigaction {
    union {
        void (*__plain)(int);
        void (*__informed)(int, siginfo_t *, void *);
    } __handler;

    sigset_t sa_mask;
    int sa_flags;
};

#define sa_handler __handler.__plain
#define sa_sigaction __handler.__informed

struct sigvec {
    void (*sv_handler)(int);
    int sv_mask;
    int sv_flags;
};

int kill(pid_t, int);
int raise(int);
void (*signal(int, void (*)(int)))(int);
int sigvec(int, const struct sigvec *, struct sigvec *);
int sigblock(int);
int sigsetmask(int);
int sigpause(int);
int siginterrupt(int, int);

int sigaction(int, const struct sigaction *, struct sigaction *);
int sigemptyset(sigset_t *);
int sigfillset(sigset_t *);
int sigaddset(sigset_t *, int);
int sigdelset(sigset_t *, int);
int sigismember(const sigset_t *, int);
int sigprocmask(int, const sigset_t *, sigset_t *);
int sigpending(sigset_t *);
int sigsuspend(const sigset_t *);

struct timespec;

int sigwait(const sigset_t *, int *);
int sigwaitinfo(const sigset_t *, siginfo_t *);
int sigtimedwait(const sigset_t *, siginfo_t *, const struct timespec *);
int pthread_kill(pthread_t, int);
int pthread_sigmask(int, const sigset_t *, sigset_t *);

#endif

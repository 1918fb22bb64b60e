#ifndef _SYS_WAIT_H
#define _SYS_WAIT_H

#include <bits/wait.h>
#include <signal.h>
#include <sys/types.h>

#define WAIT_ANY (-1)

struct rusage;

/* The BSD view of the same word. */
union wait {
    int w_status;

    struct {
        unsigned : 16;
        unsigned w_Retcode : 8;
        unsigned w_Coredump : 1;
        unsigned w_Termsig : 7;
    } w_T;

    struct {
        unsigned : 16;
        unsigned w_Stopsig : 8;
        unsigned w_Stopval : 8;
    } w_S;
};

#define w_retcode w_T.w_Retcode
#define w_coredump w_T.w_Coredump
#define w_termsig w_T.w_Termsig
#define w_stopsig w_S.w_Stopsig
#define w_stopval w_S.w_Stopval

/* The status may be an int or a union wait. */
pid_t wait(void *);
pid_t waitpid(pid_t, void *, int);

pid_t wait3(void *, int, struct rusage *);
pid_t wait4(pid_t, void *, int, struct rusage *);

#endif

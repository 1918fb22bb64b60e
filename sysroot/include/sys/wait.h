#ifndef _SYS_WAIT_H
#define _SYS_WAIT_H

#include <sys/types.h>

#define WNOHANG 1
#define WUNTRACED 2

#define WTERMSIG(status) ((status)&0x7f)
#define WCOREDUMP(status) ((status)&0x80)
#define WEXITSTATUS(status) (((status) >> 8) & 0xff)
#define WSTOPSIG(status) WEXITSTATUS(status)
#define WIFEXITED(status) (WTERMSIG(status) == 0)
#define WIFSTOPPED(status) (WTERMSIG(status) == 0x7f)
#define WIFSIGNALED(status) (((WTERMSIG(status) + 1) & 0x7e) != 0)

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

#endif

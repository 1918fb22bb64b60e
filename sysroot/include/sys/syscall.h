#ifndef _SYS_SYSCALL_H
#define _SYS_SYSCALL_H

/* Only the calls that programs make this way for want of a function. Any other gives ENOSYS. */
#define SYS_getpid 20
#define SYS_gettid 202
#define SYS_sched_yield 205
#define __NR_getpid SYS_getpid
#define __NR_gettid SYS_gettid
#define __NR_sched_yield SYS_sched_yield

long syscall(long, ...);

#endif

#ifndef UNIX_SYSTEM_H
#define UNIX_SYSTEM_H

/*
 * ISO C leaves names such as read and open to the program, so libc reaches the kernel through
 * these second names for the same entry points.
 */
#include <signal.h>
#include <sys/time.h>

extern char **__environ;

int __access(const char *path, int mode);
int __clock_gettime(clockid_t clock, struct timespec *now);
int __close(int descriptor);
int __dup2(int from, int to);
int __getpid(void);
int __gettimeofday(struct timeval *now, void *zone);
int __ioctl(int descriptor, unsigned long request, void *argument);
int __isatty(int descriptor);
int __kill(int pid, int number);
long __lseek(int descriptor, long offset, int whence);
void *__mmap(void *address, size_t length, int protection, int flags, int descriptor, long offset);
int __mprotect(void *address, size_t length, int protection);
int __munmap(void *address, size_t length);
int __nanosleep(const struct timespec *length, struct timespec *left);
int __open(const char *path, int flags, int mode);
int __pending_signals(void);
int __read(int descriptor, void *bytes, size_t count);
int __rmdir(const char *path);
void *__sbrk(int increment);
int __setitimer(int which, const struct itimerval *timer, struct itimerval *old);
int __sigblock(int mask);
int __sigpause(int mask);
int __sigsetmask(int mask);
int __sigvec(int number, const struct sigvec *action, struct sigvec *old);
int __unlink(const char *path);
int __wait4(int pid, int options, void *status);
int __write(int descriptor, const void *bytes, size_t count);

/* Signals one thread of this process, by its id; -1 is the caller. */
int __tkill(int thread, int number);

/* The signals that siginterrupt has marked, for signal to honour. */
extern int __interrupting;

/* Gives the new break, or -1. A null address only asks. */
char *__set_break(void *address);

#endif

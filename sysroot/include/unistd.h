#ifndef _UNISTD_H
#define _UNISTD_H

#include <bits/seek.h>
#include <bits/getopt.h>
#include <stddef.h>
#include <sys/types.h>

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2

#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4

#define F_ULOCK 0
#define F_LOCK 1
#define F_TLOCK 2
#define F_TEST 3

#define _POSIX_VERSION 200809L
#define _POSIX_THREADS 200809L
#define _POSIX_BARRIERS 200809L
#define _POSIX_SEMAPHORES 200809L
#define _POSIX_SPIN_LOCKS 200809L
#define _POSIX_READER_WRITER_LOCKS 200809L
#define _POSIX_TIMEOUTS 200809L
#define _POSIX_TIMERS 200809L
#define _POSIX_MONOTONIC_CLOCK 200809L
#define _POSIX_MAPPED_FILES 200809L
#define _POSIX_SHARED_MEMORY_OBJECTS 200809L

#define _SC_ARG_MAX 0
#define _SC_CHILD_MAX 1
#define _SC_CLK_TCK 2
#define _SC_OPEN_MAX 3
#define _SC_VERSION 4
#define _SC_PAGESIZE 5
#define _SC_NPROCESSORS_CONF 6
#define _SC_NPROCESSORS_ONLN 7
#define _SC_PHYS_PAGES 8
#define _SC_AVPHYS_PAGES 9
#define _SC_LINE_MAX 10
#define _SC_IOV_MAX 11
#define _SC_HOST_NAME_MAX 12
#define _SC_THREAD_STACK_MIN 13
#define _SC_THREAD_THREADS_MAX 14
#define _SC_GETPW_R_SIZE_MAX 15
#define _SC_LEVEL1_DCACHE_LINESIZE 16
#define _SC_PAGE_SIZE _SC_PAGESIZE

#define _PC_NAME_MAX 0
#define _PC_PATH_MAX 1
#define _PC_PIPE_BUF 2

typedef int intptr_t;

extern char **environ;

ssize_t read(int, void *, size_t);
ssize_t write(int, const void *, size_t);
off_t lseek(int, off_t, int);
int close(int);
int dup(int);
int dup2(int, int);
int pipe(int[2]);
int isatty(int);

int access(const char *, int);
int chdir(const char *);
int rmdir(const char *);
int unlink(const char *);

pid_t fork(void);
pid_t vfork(void);
pid_t getpid(void);

/* Many programs define a gettid of their own. */
#ifdef _GNU_SOURCE
pid_t gettid(void);
#endif
long syscall(long, ...);

pid_t getppid(void);
uid_t getuid(void);
void _exit(int);
int execl(const char *, const char *, ...);
int execle(const char *, const char *, ...);
int execlp(const char *, const char *, ...);
int execv(const char *, char *const[]);
int execve(const char *, char *const[], char *const[]);
int execvp(const char *, char *const[]);

unsigned alarm(unsigned);
int pause(void);
unsigned sleep(unsigned);
int usleep(useconds_t);

int brk(void *);
void *sbrk(int);

ssize_t pread(int, void *, size_t, off_t);
ssize_t pwrite(int, const void *, size_t, off_t);
int dup3(int, int, int);
int pipe2(int[2], int);
int fsync(int);
int fdatasync(int);
int ftruncate(int, off_t);
int lockf(int, int, off_t);
int fchdir(int);
int fchown(int, uid_t, gid_t);

char *getcwd(char *, size_t);
int chown(const char *, uid_t, gid_t);
int link(const char *, const char *);
int symlink(const char *, const char *);
ssize_t readlink(const char *, char *, size_t);
ssize_t readlinkat(int, const char *, char *, size_t);
int faccessat(int, const char *, int, int);
int unlinkat(int, const char *, int);

uid_t geteuid(void);
gid_t getgid(void);
gid_t getegid(void);
pid_t getpgrp(void);
long sysconf(int);
long pathconf(const char *, int);
long fpathconf(int, int);
int gethostname(char *, size_t);

#ifdef __USE_MISC
int truncate(const char *, off_t);
void sync(void);
int nice(int);
int getpagesize(void);
int getdtablesize(void);
int getentropy(void *, size_t);
int execvpe(const char *, char *const[], char *const[]);
char *get_current_dir_name(void);

#define TEMP_FAILURE_RETRY(call)                                                                   \
    ({                                                                                             \
        long __result;                                                                             \
        while ((__result = (long)(call)) == -1 && errno == EINTR)                                  \
            continue;                                                                              \
        __result;                                                                                  \
    })
#endif

#endif

#ifndef POSIX_POSIX_H
#define POSIX_POSIX_H

/* More second names for system calls, which a program's own functions cannot displace. */
#include "../unix/system.h"
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>

#define PAGE 4096
#define TICKS_PER_SECOND 100

extern char **__arguments;

int __fcntl(int descriptor, int command, ...);
int __fstat(int descriptor, struct stat *status);
int __ftruncate(int descriptor, off_t size);
int __get_nprocs(void);
int __getrandom(void *bytes, size_t count);
int __getrusage(int who, struct rusage *usage);
uid_t __getuid(void);
int __mkdir(const char *path, mode_t mode);
int __ppoll(struct pollfd *, nfds_t count, const struct timespec *limit, const sigset_t *mask);
int __realpath(const char *path, char *result, size_t size);
int __shm_open(const char *name, int flags);
int __shm_unlink(const char *name);
int __stat(const char *path, struct stat *status);
int __utimensat(int descriptor, const char *path, const struct timespec times[2]);

/* Gives the size of the whole listing, and copies it only if it fits. */
int __getdirentries(int descriptor, void *entries, size_t size);

#define FAIL(number) (errno = (number), -1)

#endif

#ifndef _BITS_SELECT_H
#define _BITS_SELECT_H

#include <bits/time.h>

#define FD_SETSIZE 1024
#define NFDBITS 32

typedef unsigned int sigset_t;
typedef unsigned long fd_mask;

typedef struct {
    fd_mask fds_bits[FD_SETSIZE / NFDBITS];
} fd_set;

struct timeval {
    time_t tv_sec;
    long tv_usec;
};

#define __FD_WORD(number, set) ((set)->fds_bits[(number) / NFDBITS])
#define __FD_BIT(number) ((fd_mask)1 << (number) % NFDBITS)
#define FD_SET(number, set) ((void)(__FD_WORD(number, set) |= __FD_BIT(number)))
#define FD_CLR(number, set) ((void)(__FD_WORD(number, set) &= ~__FD_BIT(number)))
#define FD_ISSET(number, set) ((__FD_WORD(number, set) & __FD_BIT(number)) != 0)
#define FD_ZERO(set) __fd_zero(set)

void __fd_zero(fd_set *);
int select(int, fd_set *, fd_set *, fd_set *, struct timeval *);
int pselect(int, fd_set *, fd_set *, fd_set *, const struct timespec *, const sigset_t *);

#endif

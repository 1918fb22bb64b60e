#ifndef _FCNTL_H
#define _FCNTL_H

#include <bits/seek.h>
#include <sys/stat.h>

#define O_RDONLY 0x0000
#define O_WRONLY 0x0001
#define O_RDWR 0x0002
#define O_ACCMODE 0x0003
#define O_NDELAY 0x0004
#define O_NONBLOCK O_NDELAY
#define O_APPEND 0x0008
#define O_CREAT 0x0200
#define O_TRUNC 0x0400
#define O_EXCL 0x0800

int open(const char *, int, ...);
int creat(const char *, mode_t);

#endif

#ifndef _SYS_PARAM_H
#define _SYS_PARAM_H

#include <endian.h>
#include <limits.h>
#include <signal.h>
#include <sys/types.h>
#include <unistd.h>

#define MAXPATHLEN 1024
#define MAXHOSTNAMELEN 64
#define MAXSYMLINKS 40
#define NBBY 8
#define NOFILE 1024
#define HZ 100

#define MIN(a, b) (((a) < (b)) ? (a) : (b))
#define MAX(a, b) (((a) > (b)) ? (a) : (b))
#define howmany(x, unit) (((x) + ((unit)-1)) / (unit))
#define roundup(x, unit) (howmany(x, unit) * (unit))
#define powerof2(x) ((((x)-1) & (x)) == 0)

#endif

#include "posix.h"
#include <limits.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#define DESCRIPTORS 1024
#define PROCESSES 2048
#define STACK (8 << 20)
#define LARGEST_ENTROPY 256

static const struct utsname names = {"tadb", "convex", "1", "1", "convex"};

long sysconf(int name)
{
    switch (name) {
    case _SC_ARG_MAX:
        return 1 << 20;
    case _SC_CHILD_MAX:
        return PROCESSES;
    case _SC_CLK_TCK:
        return TICKS_PER_SECOND;
    case _SC_OPEN_MAX:
        return DESCRIPTORS;
    case _SC_VERSION:
        return _POSIX_VERSION;
    case _SC_PAGESIZE:
        return PAGE;
    case _SC_NPROCESSORS_CONF:
    case _SC_NPROCESSORS_ONLN:
        return __get_nprocs();
    case _SC_PHYS_PAGES:
    case _SC_AVPHYS_PAGES:
        return (1 << 30) / PAGE;
    case _SC_LINE_MAX:
        return LINE_MAX;
    case _SC_IOV_MAX:
        return IOV_MAX;
    case _SC_HOST_NAME_MAX:
        return HOST_NAME_MAX;
    case _SC_THREAD_STACK_MIN:
        return 4 * PAGE;
    case _SC_LEVEL1_DCACHE_LINESIZE:
        return 64;
    case _SC_THREAD_THREADS_MAX:
    case _SC_GETPW_R_SIZE_MAX:
        return -1;
    }
    return FAIL(EINVAL);
}

long fpathconf(int descriptor, int name)
{
    static const long values[] = {NAME_MAX, PATH_MAX, PIPE_BUF};

    return name >= 0 && name <= _PC_PIPE_BUF ? values[name] : FAIL(EINVAL);
}

long pathconf(const char *path, int name)
{
    return __access(path, F_OK) < 0 ? -1 : fpathconf(0, name);
}

int getpagesize(void)
{
    return PAGE;
}

int getdtablesize(void)
{
    return DESCRIPTORS;
}

/* All processes form one group, led by the first. */
pid_t getpgrp(void)
{
    return 1000;
}

int uname(struct utsname *result)
{
    *result = names;
    return 0;
}

int gethostname(char *name, size_t size)
{
    strncpy(name, names.nodename, size);
    return size > strlen(names.nodename) ? 0 : FAIL(ENAMETOOLONG);
}

int getentropy(void *bytes, size_t count)
{
    if (count > LARGEST_ENTROPY)
        return FAIL(EIO);
    return __getrandom(bytes, count) < 0 ? -1 : 0;
}

/* Limits and the priority are remembered for the program to read back; they bind nothing. */
static struct rlimit limits[RLIM_NLIMITS];
static char is_set[RLIM_NLIMITS];
static int priority;

int getrlimit(int resource, struct rlimit *limit)
{
    if (resource < 0 || resource >= RLIM_NLIMITS)
        return FAIL(EINVAL);
    limit->rlim_cur = limit->rlim_max = RLIM_INFINITY;
    if (is_set[resource])
        *limit = limits[resource];
    else if (resource == RLIMIT_STACK)
        limit->rlim_cur = STACK;
    else if (resource == RLIMIT_NOFILE)
        limit->rlim_cur = limit->rlim_max = DESCRIPTORS;
    else if (resource == RLIMIT_NPROC)
        limit->rlim_cur = limit->rlim_max = PROCESSES;
    return 0;
}

int setrlimit(int resource, const struct rlimit *limit)
{
    struct rlimit old;

    if (getrlimit(resource, &old) < 0 || limit->rlim_cur > limit->rlim_max)
        return FAIL(EINVAL);
    if (limit->rlim_max > old.rlim_max)
        return FAIL(EPERM);
    limits[resource] = *limit;
    is_set[resource] = 1;
    return 0;
}

int getpriority(int which, id_t who)
{
    return priority;
}

int setpriority(int which, id_t who, int value)
{
    priority = value;
    return 0;
}

int nice(int increment)
{
    return priority += increment;
}

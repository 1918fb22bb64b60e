#ifndef _SCHED_H
#define _SCHED_H

#include <sys/types.h>
#include <time.h>

#define SCHED_OTHER 0
#define SCHED_FIFO 1
#define SCHED_RR 2
#define SCHED_BATCH 3
#define SCHED_IDLE 5

struct sched_param {
    int sched_priority;
};

#define CPU_SETSIZE 1024

typedef struct {
    unsigned char __bits[CPU_SETSIZE / 8];
} cpu_set_t;

#define CPU_ZERO(set) __cpu_zero(set)
#define CPU_SET(cpu, set) __cpu_put(cpu, set, 1)
#define CPU_CLR(cpu, set) __cpu_put(cpu, set, 0)
#define CPU_ISSET(cpu, set) __cpu_is_set(cpu, set)
#define CPU_COUNT(set) __cpu_count(set)
#define CPU_EQUAL(one, other) __cpu_equal(one, other)

void __cpu_zero(cpu_set_t *);
void __cpu_put(unsigned, cpu_set_t *, int);
int __cpu_is_set(unsigned, const cpu_set_t *);
int __cpu_count(const cpu_set_t *);
int __cpu_equal(const cpu_set_t *, const cpu_set_t *);

int sched_yield(void);
int sched_get_priority_min(int);
int sched_get_priority_max(int);
int sched_getparam(pid_t, struct sched_param *);
int sched_setparam(pid_t, const struct sched_param *);
int sched_getscheduler(pid_t);
int sched_setscheduler(pid_t, int, const struct sched_param *);
int sched_getaffinity(pid_t, size_t, cpu_set_t *);
int sched_setaffinity(pid_t, size_t, const cpu_set_t *);
int sched_getcpu(void);

#endif

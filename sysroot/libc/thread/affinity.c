/* An affinity is checked and remembered, but only the seed decides who runs. */
#include "thread.h"
#include <string.h>

int __get_nprocs(void);

/* One bit for each of the machine's processors, of which there are at most 64. */
typedef unsigned long long processors;

void __cpu_zero(cpu_set_t *set)
{
    memset(set, 0, sizeof *set);
}

int __cpu_is_set(unsigned cpu, const cpu_set_t *set)
{
    return cpu < CPU_SETSIZE && (set->__bits[cpu / 8] >> cpu % 8 & 1);
}

void __cpu_put(unsigned cpu, cpu_set_t *set, int is_member)
{
    if (cpu < CPU_SETSIZE && __cpu_is_set(cpu, set) != is_member)
        set->__bits[cpu / 8] ^= 1 << cpu % 8;
}

int __cpu_count(const cpu_set_t *set)
{
    int count = 0;

    for (size_t i = 0; i < sizeof set->__bits; i++)
        for (int bits = set->__bits[i]; bits != 0; bits &= bits - 1)
            count++;
    return count;
}

int __cpu_equal(const cpu_set_t *one, const cpu_set_t *other)
{
    return memcmp(one, other, sizeof *one) == 0;
}

static processors existing(void)
{
    return ~0ULL >> (64 - __get_nprocs());
}

/* An affinity of 0 stands for all the processors. */
static int give(processors affinity, size_t size, cpu_set_t *set)
{
    if (affinity == 0)
        affinity = existing();
    for (size_t i = 0; i < size; i++, affinity >>= 8)
        set->__bits[i] = (unsigned char)affinity;
    return affinity == 0 ? 0 : EINVAL;
}

static int take(processors *affinity, size_t size, const cpu_set_t *set)
{
    processors chosen = 0;

    for (size_t i = 0; i < size && i < sizeof chosen; i++)
        chosen |= (processors)set->__bits[i] << 8 * i;
    if ((chosen &= existing()) == 0)
        return EINVAL;
    *affinity = chosen;
    return 0;
}

int pthread_getaffinity_np(pthread_t id, size_t size, cpu_set_t *set)
{
    return give(THREAD(id)->affinity, size, set);
}

int pthread_setaffinity_np(pthread_t id, size_t size, const cpu_set_t *set)
{
    return take(&THREAD(id)->affinity, size, set);
}

int pthread_attr_getaffinity_np(const pthread_attr_t *attributes, size_t size, cpu_set_t *set)
{
    return give(attributes->__affinity, size, set);
}

int pthread_attr_setaffinity_np(pthread_attr_t *attributes, size_t size, const cpu_set_t *set)
{
    return take(&attributes->__affinity, size, set);
}

int sched_getaffinity(pid_t pid, size_t size, cpu_set_t *set)
{
    return __outcome(give(SELF->affinity, size, set));
}

int sched_setaffinity(pid_t pid, size_t size, const cpu_set_t *set)
{
    return __outcome(take(&SELF->affinity, size, set));
}

int sched_getcpu(void)
{
    int cpu = 0;

    for (processors rest = SELF->affinity; rest != 0 && !(rest & 1); rest >>= 1)
        cpu++;
    return cpu;
}

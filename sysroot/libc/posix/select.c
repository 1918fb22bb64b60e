#include "posix.h"
#include <string.h>
#include <sys/select.h>

#define SETS 3

static const short asked[SETS] = {POLLIN, POLLOUT, POLLPRI};
static const short counted[SETS] = {POLLIN | POLLHUP | POLLERR, POLLOUT | POLLERR, POLLPRI};

int poll(struct pollfd *entries, nfds_t count, int milliseconds)
{
    struct timespec limit;

    limit.tv_sec = milliseconds / 1000;
    limit.tv_nsec = milliseconds % 1000 * 1000000;
    return __ppoll(entries, count, milliseconds < 0 ? NULL : &limit, NULL);
}

void __fd_zero(fd_set *set)
{
    memset(set, 0, sizeof *set);
}

static int gather(struct pollfd *entries, int end, fd_set *const sets[SETS])
{
    int number, set, count = 0;

    for (number = 0; number < end && number < FD_SETSIZE; number++) {
        entries[count].fd = number;
        entries[count].events = 0;
        for (set = 0; set < SETS; set++)
            if (sets[set] != NULL && FD_ISSET(number, sets[set]))
                entries[count].events |= asked[set];
        count += entries[count].events != 0;
    }
    return count;
}

static int wait_for(int end, fd_set *reads, fd_set *writes, fd_set *exceptions,
                    const struct timespec *limit, const sigset_t *mask)
{
    struct pollfd entries[FD_SETSIZE];
    fd_set *sets[SETS];
    int count, n, set, ready = 0;

    if (end < 0)
        return FAIL(EINVAL);
    sets[0] = reads;
    sets[1] = writes;
    sets[2] = exceptions;
    count = gather(entries, end, sets);
    if (__ppoll(entries, count, limit, mask) < 0)
        return -1;
    for (n = 0; n < count; n++)
        if (entries[n].revents & POLLNVAL)
            return FAIL(EBADF);
    for (n = 0; n < count; n++) {
        for (set = 0; set < SETS; set++) {
            if ((entries[n].events & asked[set]) == 0)
                continue;
            if (entries[n].revents & counted[set])
                ready++;
            else
                FD_CLR(entries[n].fd, sets[set]);
        }
    }
    return ready;
}

int pselect(int end, fd_set *reads, fd_set *writes, fd_set *exceptions,
            const struct timespec *limit, const sigset_t *mask)
{
    return wait_for(end, reads, writes, exceptions, limit, mask);
}

/* As on Linux, the limit becomes what is left of it. */
int select(int end, fd_set *reads, fd_set *writes, fd_set *exceptions, struct timeval *limit)
{
    struct timespec length;
    struct timeval before, after;
    int ready;

    if (limit == NULL)
        return wait_for(end, reads, writes, exceptions, NULL, NULL);
    length.tv_sec = limit->tv_sec + limit->tv_usec / 1000000;
    length.tv_nsec = limit->tv_usec % 1000000 * 1000;
    __gettimeofday(&before, NULL);
    ready = wait_for(end, reads, writes, exceptions, &length, NULL);
    __gettimeofday(&after, NULL);
    timersub(&after, &before, &after);
    timersub(limit, &after, limit);
    if (limit->tv_sec < 0)
        timerclear(limit);
    return ready;
}

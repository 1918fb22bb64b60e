#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <unistd.h>

#define SHOW(call) show(#call, (long)(call))

static void show(const char *call, long result)
{
    printf("%s = %ld %s\n", call, result, result == -1 ? strerror(errno) : "");
    fflush(stdout);
}

static void pipes(void)
{
    static char large[100000];
    char first[3] = "", second[8] = "";
    struct iovec out[] = {{"ab", 2}, {"", 0}, {"cde", 3}}, in[2];
    int ends[2], unread;

    SHOW(pipe2(ends, O_NONBLOCK | O_CLOEXEC));
    SHOW(fcntl(ends[0], F_GETFD) == FD_CLOEXEC);
    SHOW(fcntl(ends[1], F_GETFL) == (O_WRONLY | O_NONBLOCK));
    SHOW(fcntl(ends[0], F_DUPFD, 50));
    SHOW(fcntl(50, F_GETFD));
    SHOW(read(50, first, 1));
    SHOW(writev(ends[1], out, 3));
    SHOW((ioctl(50, FIONREAD, &unread), unread));
    in[0].iov_base = first, in[0].iov_len = 2;
    in[1].iov_base = second, in[1].iov_len = 7;
    SHOW(readv(50, in, 2));
    printf("%s %s\n", first, second);
    SHOW(write(ends[1], large, sizeof large));
    SHOW(write(ends[1], large, 1));
    SHOW(pread(50, first, 1, 0));
}

static void waiting(void)
{
    struct timeval before, after, limit = {0, 20000};
    struct pollfd entries[2] = {{0, POLLIN}, {99, POLLIN}};
    struct rusage usage;
    fd_set reads, writes;
    int ends[2];
    char byte;

    pipe(ends);
    entries[0].fd = ends[0];
    SHOW(poll(entries, 2, -1));
    SHOW(entries[1].revents == POLLNVAL);
    gettimeofday(&before, NULL);
    SHOW(poll(entries, 1, 30));
    gettimeofday(&after, NULL);
    timersub(&after, &before, &after);
    SHOW(after.tv_sec > 0 || after.tv_usec >= 30000);
    FD_ZERO(&reads);
    FD_SET(ends[0], &reads);
    SHOW(select(ends[0] + 1, &reads, NULL, NULL, &limit));
    SHOW(FD_ISSET(ends[0], &reads) || timerisset(&limit));
    FD_ZERO(&writes);
    FD_SET(ends[1], &writes);
    SHOW(select(FD_SETSIZE, NULL, &writes, NULL, NULL));
    if (fork() == 0) {
        usleep(20000);
        _exit(write(ends[1], "x", 1));
    }
    close(ends[1]);
    FD_SET(ends[0], &reads);
    SHOW(select(ends[0] + 1, &reads, NULL, NULL, NULL));
    SHOW(read(ends[0], &byte, 1));
    SHOW(poll(entries, 1, -1));
    SHOW(entries[0].revents == POLLHUP);
    SHOW(wait3(NULL, 0, &usage) > 0);
}

static int lock(int file, int command, int type, int start, int length)
{
    struct flock range = {0};

    range.l_type = type;
    range.l_start = start;
    range.l_len = length;
    if (fcntl(file, command, &range) < 0)
        return -1;
    if (command == F_GETLK && range.l_type != F_UNLCK)
        printf("%d+%d by parent: %d\n", (int)range.l_start, (int)range.l_len,
               range.l_pid == getppid());
    return 0;
}

static void locks(void)
{
    int file = open("locked", O_RDWR | O_CREAT, 0600), other = open("./locked", O_RDWR), ends[2];
    char byte;

    SHOW(flock(file, LOCK_EX));
    SHOW(flock(other, LOCK_SH | LOCK_NB));
    SHOW(lock(file, F_SETLK, F_WRLCK, 0, 30));
    SHOW(lock(file, F_SETLK, F_RDLCK, 10, 10));
    pipe(ends);
    if (fork() == 0) {
        SHOW(lock(file, F_SETLK, F_RDLCK, 10, 10));
        SHOW(lock(file, F_SETLK, F_WRLCK, 15, 1));
        SHOW(lock(file, F_GETLK, F_RDLCK, 10, 0));
        write(ends[1], "", 1);
        SHOW(lock(file, F_SETLKW, F_WRLCK, 0, 0));
        _exit(0);
    }
    read(ends[0], &byte, 1);
    usleep(1000);
    close(other);
    wait(NULL);
    close(file);
    SHOW(flock(open("locked", O_RDONLY), LOCK_EX | LOCK_NB));
    unlink("locked");
}

int main(void)
{
    pipes();
    waiting();
    locks();
    SHOW(write(open("/dev/stdout", O_WRONLY | O_APPEND), "end\n", 4) == 4 ? (_exit(0), 0) : -1);
    return 1;
}

#include "common.h"

#define LARGE 200000
#define RECORD 4096

static unsigned char bytes[LARGE];
static int down[2], up[2];

static void large_write(void) {
    unsigned long sum = 0, total = 0;
    int n, count;
    pid_t child;
    pipe(down);
    if ((child = fork()) == 0) {
        for (n = 0; n < LARGE; n++)
            bytes[n] = n % 251;
        _exit(write(down[1], bytes, LARGE) == LARGE);
    }
    close(down[1]);
    for (; (count = read(down[0], bytes, 7001)) > 0; total += count)
        for (n = 0; n < count; n++)
            sum = (sum * 31 + bytes[n]) % 1000003;
    printf("%lu bytes, checksum %lu, then %d\n", total, sum, count);
    reap(child);
}

static void ping_pong(void) {
    int round, ball = 0;
    pid_t child;
    pipe(down);
    pipe(up);
    if ((child = fork()) == 0) {
        close(down[1]);
        while (read(down[0], &ball, sizeof ball) > 0) {
            ball += 3;
            write(up[1], &ball, sizeof ball);
        }
        _exit(0);
    }
    for (round = 0; round < 50; round++) {
        write(down[1], &ball, sizeof ball);
        read(up[0], &ball, sizeof ball);
    }
    close(down[1]);
    SHOW(ball);
    reap(child);
}

static void whole_records(void) {
    int writer, n, records = 0, torn = 0;
    pipe(down);
    for (writer = 0; writer < 3; writer++) {
        if (fork() != 0)
            continue;
        memset(bytes, writer, RECORD);
        for (n = 0; n < 12; n++)
            write(down[1], bytes, RECORD);
        _exit(0);
    }
    close(down[1]);
    for (; read(down[0], bytes, 100) == 100; records++) {
        read(down[0], bytes + 100, RECORD - 100);
        torn += bytes[0] != bytes[RECORD - 1];
    }
    printf("%d records, %d torn\n", records, torn);
    while (wait(NULL) > 0)
        continue;
}

static void broken(int reads_first) {
    pid_t child;
    pipe(down);
    if (!reads_first)
        close(down[0]);
    if ((child = fork()) == 0) {
        if (reads_first)
            close(down[0]);
        write(down[1], bytes, LARGE);
        _exit(0);
    }
    if (reads_first) {
        read(down[0], bytes, 1);
        close(down[0]);
    }
    reap(child);
}

int main(void) {
    large_write();
    ping_pong();
    whole_records();
    broken(0);
    broken(1);
    pipe(down);
    SHOW(lseek(down[0], 0, SEEK_SET));
    SHOW(write(down[0], "x", 1));
    SHOW(read(down[1], bytes, 1));
    SHOW(read(down[0], bytes, 0));
    close(down[0]);
    SHOW(write(down[1], "", 0));
    return 0;
}

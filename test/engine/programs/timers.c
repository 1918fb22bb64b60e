#include "common.h"
#include <sys/time.h>
#include <time.h>

static volatile int ticks;
static int ends[2];
static char large[100000];

static void tick(int number) { ticks++; }

static void feed(int number) { write(ends[1], "abc", 3); }

static void arm(int which, long first, long interval) {
    struct itimerval timer = {{0, 0}, {0, 0}};
    timer.it_value.tv_usec = first;
    timer.it_interval.tv_usec = interval;
    setitimer(which, &timer, NULL);
}

static void interrupted_calls(void) {
    struct timespec length = {5, 0}, left;
    pid_t child;
    pipe(ends);
    signal(SIGALRM, feed);
    arm(ITIMER_REAL, 50000, 0);
    SHOW(read(ends[0], large, 10));
    siginterrupt(SIGALRM, 1);
    signal(SIGALRM, tick);
    arm(ITIMER_REAL, 50000, 0);
    SHOW(read(ends[0], large, 10));
    if ((child = fork()) == 0)
        for (;;)
            pause();
    arm(ITIMER_REAL, 50000, 0);
    SHOW(wait(NULL));
    kill(child, SIGTERM);
    reap(child);

    siginterrupt(SIGALRM, 0);
    arm(ITIMER_REAL, 50000, 0);
    SHOW(write(ends[1], large, sizeof large));
    arm(ITIMER_REAL, 50000, 0);
    SHOW(pause());
    arm(ITIMER_REAL, 50000, 0);
    SHOW(nanosleep(&length, &left));
    SHOW(left.tv_sec);
    arm(ITIMER_REAL, 50000, 0);
    SHOW(sleep(3));
    length.tv_nsec = 1000000000;
    SHOW(nanosleep(&length, NULL));
}

static void processor_timer(int which, int number) {
    signal(number, tick);
    ticks = 0;
    arm(which, 20000, 1000);
    SHOW(usleep(100000));
    SHOW(ticks);
    while (ticks < 3)
        continue;
    arm(which, 0, 0);
}

int main(void) {
    struct itimerval timer;
    time_t start = time(NULL);
    pid_t child;
    interrupted_calls();
    processor_timer(ITIMER_VIRTUAL, SIGVTALRM);
    processor_timer(ITIMER_PROF, SIGPROF);

    SHOW(alarm(100));
    SHOW(getitimer(ITIMER_REAL, &timer));
    SHOW(timer.it_value.tv_sec);
    SHOW(getitimer(9, &timer));
    if ((child = fork()) == 0) {
        SHOW(alarm(1));
        signal(SIGALRM, SIG_DFL);
        pause();
    }
    reap(child);
    SHOW(alarm(0));

    signal(SIGALRM, SIG_IGN);
    arm(ITIMER_REAL, 1000, 1000);
    SHOW(sleep(1));
    SHOW(time(NULL) - start >= 2);
    SHOW(clock() < CLOCKS_PER_SEC);
    return 0;
}

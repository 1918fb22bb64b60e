/* Little but system calls: through a pipe, to the clock and to a file. Usage: calls THOUSANDS */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    int calls = 1000 * atoi(argv[1]), ends[2], total = 0;
    int file = open("calls.out", O_WRONLY | O_CREAT | O_TRUNC, 0666);
    struct timeval now;

    pipe(ends);
    for (int n = 0; n < calls; n += 4) {
        int word;
        write(ends[1], &n, sizeof n);
        read(ends[0], &word, sizeof word);
        gettimeofday(&now, NULL);
        total += write(file, &word, sizeof word);
    }
    unlink("calls.out");
    printf("%d\n", total);
    return 0;
}

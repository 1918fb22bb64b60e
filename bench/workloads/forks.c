/* Children that are all alive at once, and each do a little work. Usage: forks CHILDREN */
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static unsigned table[16384];

int main(int argc, char **argv)
{
    int children = atoi(argv[1]), gate[2], status, total = 0;
    char byte;

    pipe(gate);
    for (int child = 0; child < children; child++) {
        if (fork() != 0)
            continue;
        close(gate[1]);
        read(gate[0], &byte, 1);
        for (unsigned n = 1; n < 16384; n++)
            table[n] = table[n - 1] + child;
        _exit(table[16383] % 7);
    }
    close(gate[1]);
    while (wait(&status) > 0)
        total += WEXITSTATUS(status);
    printf("%d\n", total);
    return 0;
}

/* Two variables are set once; then a loop keeps a neighbour of one busy, by the means that argv[1] names. */
#include <stdlib.h>

struct {
    int near, hot, row[64];
    char gap[8192];
    int far;
} g;

static void bump(int n) { g.hot += n; }

int main(int argc, char **argv)
{
    int rounds = atoi(argv[2]), i;

    g.near = g.far = argc;
    if (argv[1][0] == 's')
        for (i = 0; i < rounds; i++)
            g.hot += i;
    else
        for (i = 0; i < rounds; i++) {
            g.row[i & 63] = i;
            bump(i);
        }
    return 0;
}

/* A hot loop that is busy with the neighbours of a global and of a local, which it seldom writes. */
#include <stdlib.h>

struct {
    int seldom;
    unsigned often[64];
    int *local;
} data;

void stir(unsigned n)
{
    data.often[n % 64] += n;
}

void begin(void) {}
void finish(void) {}

int main(int argc, char **argv)
{
    unsigned n, rounds = atoi(argv[1]);
    int local = 0;

    data.local = &local;
    begin();
    for (n = 1; n <= rounds; n++) {
        stir(n);
        if (n % 32768 == 0)
            data.seldom = ++local;
    }
    finish();
    return 0;
}

/* Calls one routine all the time, and writes all the time to the page of a word that it sets only once. */
#include <stdlib.h>

struct {
    int once;
    unsigned often[64];
} data;

void stir(unsigned n)
{
    data.often[n % 64] += n;
}

int main(int argc, char **argv)
{
    unsigned n, rounds = atoi(argv[1]);

    data.once = 1;
    for (n = 0; n < rounds; n++)
        stir(n);
    return 0;
}

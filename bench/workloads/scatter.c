/* Writes to random places in a large block. Usage: scatter MEGABYTES MILLIONS */
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    unsigned words = atoi(argv[1]) << 18, writes = 1000000u * atoi(argv[2]), state = 1;
    unsigned *block = calloc(words, sizeof *block);

    for (unsigned n = 0; n < writes; n++) {
        state = state * 1664525u + 1013904223u;
        block[(state >> 6) & (words - 1)] = n;
    }
    printf("%u\n", block[words / 2]);
    return 0;
}

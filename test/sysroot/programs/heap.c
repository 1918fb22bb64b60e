/* Random allocation, with every block's contents checked, while the program moves the break too. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SLOTS 200

static unsigned char *blocks[SLOTS];
static size_t sizes[SLOTS];
static int faults;

static void check(int slot, size_t size, int value)
{
    size_t at;

    for (at = 0; at < size; at += at < 32 || at + 600 > size ? 1 : 500)
        faults += blocks[slot][at] != value;
}

int main(void)
{
    static size_t huge = (size_t)-20;
    char *start = sbrk(0);
    int round, slot;
    size_t size;

    for (round = 0; round < 6000; round++) {
        slot = rand() % SLOTS;
        size = 1 + rand() % (round % 50 == 0 ? 100000 : round % 5 == 0 ? 2000 : 60);
        check(slot, sizes[slot], slot);
        if (round % 3 == 0) {
            blocks[slot] = realloc(blocks[slot], size);
            check(slot, size < sizes[slot] ? size : sizes[slot], slot);
        } else {
            free(blocks[slot]);
            blocks[slot] = calloc(size, 1);
            check(slot, size, 0);
        }
        faults += (size_t)blocks[slot] % 8 != 0;
        memset(blocks[slot], slot, sizes[slot] = size);
        if (round % 700 == 0)
            memset(sbrk(13), 0xff, 13);
    }
    printf("%d faults; memory is reused: %d\n", faults, (char *)sbrk(0) - start < 2000000);
    printf("%d %d", malloc(huge) == NULL, calloc(huge / 2, 4) == NULL);
    printf(" %d\n", errno == ENOMEM);
    return 0;
}

/* Names that ISO C leaves to the program, and a malloc of its own that libc must use too. */
#define __STRICT_ANSI__ 1
#include <stdio.h>
#include <string.h>

static double arena[4000];
static size_t used;
int time, rand;

void *malloc(size_t size)
{
    void *block = arena + used;

    used += size / sizeof(double) + 1;
    return block;
}

void free(void *block)
{
    (void)block;
}

int read(void)
{
    return 1;
}

int write(void)
{
    return 2;
}

int open(void)
{
    return 3;
}

int getline(int n)
{
    return n;
}

int main(void)
{
    char line[16];
    FILE *file = tmpfile();

    fputs("through libc\n", file);
    rewind(file);
    printf("%s%d %d %d %d %d %d\n", fgets(line, sizeof line, file), read(), write(), open(),
           getline(4), used > 0, time + rand);
    return fclose(file);
}

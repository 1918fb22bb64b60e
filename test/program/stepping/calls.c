#include <stdio.h>
#include <string.h>

static int fib(int n)
{
    if (n < 2)
        return n;
    return fib(n - 1) + fib(n - 2);
}

static int find(const char *text, char wanted)
{
    for (int i = 0; text[i]; i++)
        if (text[i] == wanted)
            return i;
    return -1;
}

static int odd(int n);

static int even(int n)
{
    return n == 0 ? 1 : odd(n - 1);
}

static int odd(int n)
{
    return n == 0 ? 0 : even(n - 1);
}

int main(void)
{
    int (*routines[])(int) = {fib, even, odd};
    int sum = 0;
    char text[32];
    for (int i = 0; i < 12; i++) {
        sum += routines[i % 3](i / 2);
        sprintf(text, "%d", sum);
        sum += find(text, '1') + (int)strlen(text);
    }
    for (int i = 0; i < 3000; i++) sum ^= i;
    sum += fib(even(4) + 3);
    return 0;
}

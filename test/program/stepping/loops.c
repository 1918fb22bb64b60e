#include <stdio.h>

int total;

static void count(int limit)
{
    for (int i = 0; i < limit; i++) {
        total += i;
    }
    int n = limit;
    while (n > 0) {
        n--;
    }
    do {
        n++;
    } while (n < 2);
    for (n = 0;
         n < 2;
         n++)
        total++;
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++) {
            int product = i * j;
            total += product;
        }
    for (int i = 0; i < 3; i++) total--;
}

static int search(int wanted) {
    int at = 0;
    while (1) {
        if (at == wanted)
            return at;
        at++;
    }
}

static void spin(void) {
    int at = 0;
    for (;;) {
        at++;
        if (at == 2) break;
        total++;
    }
    while (at < 5) {
        at++;
        if (at == 3) {
            total++;
            continue;
        }
        if (at == 4) {
            total--;
            break;
        }
    }
again:
    at--;
    if (at > 2) goto again;
}

int main(void)
{
    count(2);
    search(2);
    spin();
    printf("%d\n", total);
    return 0;
}

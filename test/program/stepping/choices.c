#include <stdio.h>
#include <string.h>

struct pair { int first, second; };
int seen;

static int sign(int n)
{
    if (n < 0) {
        return -1;
    } else if (n == 0) {
        seen++;
    } else {
        seen--;
    }
    return n > 0;
}

static void classify(int n)
{
    switch (n) {
    case 0:
        seen += 1;
        break;
    case 1:
        seen += 2;
    case 2: {
        int twice = 2 * n;
        seen += twice;
        break;
    }
    default:
        seen = 0;
    }
}

static int factorial(int n)
{
    if (n <= 1)
        return 1;
    return n * factorial(n - 1);
}

static struct pair make(int first, float second)
{
    struct pair made = { first, (int)second };
    return made;
}

static void nothing(void)
{
}

static int larger(int a, int b) { return a > b ? a : b; }

static int sum(int n)
{
    int values[n];
    static int calls;
    int unset;
    for (int i = 0; i < n; i++)
        values[i] = i;
    calls++;
    unset = values[0] + values[n - 1];
    return unset;
}

int main(void)
{
    char text[8] = "abc";
    for (int n = -1; n < 2; n++)
        sign(n);
    for (int n = 0; n < 4; n++)
        classify(n);
    int product = factorial(3);
    struct pair pair = make(1, 2);
    nothing();
    if (product > 1 &&
        pair.first == 1 &&
        strlen(text) == 3)
        seen = larger(product, 2) + larger(1, 2);
    if (product < 1 ||
        pair.second == 2)
        seen += sum(2);
    printf("%d\n", seen);
}

/* Variable-length arrays and alloca. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *alloca(size_t);
static int trace(int n, int square[*][*]);

static int trace(int n, int square[n][n])
{
    int sum = 0;
    for (int i = 0; i < n; i++)
        sum += square[i][i];
    n = 0;
    return sum + sizeof *square;
}

static int old_style(n, rows)
int n;
char rows[][n + 1];
{
    return rows[1] - rows[0];
}

static void shapes(int n, int m)
{
    typedef short row[m++];
    row grid[n], *last = grid + n - 1;
    int square[n][n], mixed[2][n][3];
    double(*heap)[m] = malloc(n * sizeof *heap);
    char text[] = "abcdefgh";

    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            heap[i][j] = square[i][j] = i * 10 + j;
    __typeof__(square) copy;
    memcpy(copy, square, sizeof copy);
    printf("%d %d %d %d\n", sizeof(row), sizeof grid, last - grid, m);
    last--;
    printf("%d %d %d\n", (char *)last - (char *)grid, sizeof mixed, sizeof mixed[1][0]);
    printf("%d %g %d\n", trace(n, copy), heap[2][1], old_style(2, text));
    printf("%c %d\n", ((char(*)[n])text)[1][1], sizeof(long[n + m]));
}

/* Each of these would overflow the stack if its arrays stayed. */
static void freeing(int n)
{
    int rounds = 0;
    for (int i = 0; i < 3000; i++) {
        char big[n];
        big[0] = i;
        if (big[0] & 1)
            continue;
        switch (i & 2) {
        case 0: {
            char inner[n];
            inner[n - 1] = 1;
            rounds += inner[n - 1];
            break;
        }
        }
    }
again:;
    char big[n];
    big[0] = 1;
    if ((rounds += big[0]) < 4000)
        goto again;
    printf("%d %d %d\n", 1, ({ int a[n]; a[5] = rounds; a[5]; }), 3);
}

static void allocating(int n)
{
    char *kept[3];
    for (int i = 0; i < 3; i++) {
        char scratch[n];
        sprintf(scratch, "item %d", i);
        kept[i] = strcpy(alloca(strlen(scratch) + 1), scratch);
    }
    printf("%s %s %s %s %d\n", kept[0], kept[1], strcpy(__builtin_alloca(n), "x"), kept[2], 7);
}

int main(void)
{
    shapes(3, 5);
    freeing(100000);
    allocating(21);
    return 0;
}

/* Static and automatic initialisers: omitted braces, strings, designators and address constants. */
#include <stdio.h>

struct item { char name[4]; int pair[2]; const char *note; };
enum colour { RED, GREEN = 5, BLUE, DARK = -1 };

int grid[][3] = { 1, 2, 3, { 4 }, 5, 6 };
struct item items[] = { "abcd", 1, 2, "first", { "x", { 3 } }, [3] = { .note = "last" + 1, .pair[1] = 9 } };
int *corner = &grid[2][1], *row = grid[1];
char *inside = &items[1].name[0], words[][6] = { "one", { "two" }, { 't', 'h' } };
int distance = &grid[2][0] - &grid[0][0], braced = { BLUE };
char sized[(int)&((struct item *)0)->note];
int (*printer)(const char *) = puts;
int *literal = (int[]){ 7, 8 };
int sparse[100] = { [98] = 1, 2, [0] = 3 };
int tentative, tentative;

static int count(void)
{
    static int calls = 10;
    return calls++;
}

static void dirty(void)
{
    volatile char junk[900];
    int i;
    for (i = 0; i < 900; i++)
        junk[i] = 0x55;
}

static void automatic(int n)
{
    static int calls = 20;
    struct item local[2] = { { "ab", { n, n + 1 } }, { .pair = { [1] = 4 } } };
    char text[200] = "a\0b" "\"\\;\x41";
    int again[3] = { 1, 2, 3, [1] = 0 };
    const int *wide = (const int *)L"a\x1234";
    printf("%s %d %d %d %d\n", local[0].name, local[0].pair[1], local[1].pair[0], local[1].pair[1], !local[1].note);
    printf("%s %d %d %x %d\n", text + 2, text[199], again[1], wide[1], calls);
    printf("%d\n", (struct item){ .pair = { n, 2 * n } }.pair[1]);
}

int main(void)
{
    printf("%d %d %d %d %d\n", (int)sizeof grid, *corner, row[0], row[1], distance);
    printf("%d %.4s %s %s %d\n", (int)sizeof items, items[0].name, inside, items[3].note, items[3].pair[1]);
    printf("%s %s %d %d %d\n", words[1], words[2], braced, (int)sizeof sized, literal[1]);
    printf("%d %d %d %d\n", sparse[0], sparse[50], sparse[99], tentative);
    printer(__func__);
    count();
    printf("%d %d\n", count(), (enum colour)DARK < 0);
    dirty();
    automatic(6);
    return 0;
}

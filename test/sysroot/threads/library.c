/* libc's own state stays whole when threads share it. */
#include "common.h"

static FILE *file;

static void *work(void *index)
{
    long sum = 0;

    for (int i = 0; i < 12; i++) {
        int size = 300 + 10 * i, letter = 'a' + (long)index;
        char *text = realloc(malloc(i + 1), size + 1);

        memset(text, letter, size);
        text[size] = '\0';
        fprintf(file, "%s%s\n", text, text);
        flockfile(file);
        putc_unlocked(letter, file);
        sched_yield();
        fputs(text, file);
        putc('\n', file);
        funlockfile(file);
        free(text);
        sum += setenv((char[]){letter, 'A' + i, '\0'}, "set", 0);
        sum += rand() % 1000;
    }
    return (void *)sum;
}

static void *count_whole_lines(void *unused)
{
    char line[1000];
    long whole = 0;

    while (fgets(line, sizeof line, file) != NULL)
        whole += strspn(line, (char[]){line[0], '\0'}) == strlen(line) - 1 && strlen(line) > 300;
    return (void *)whole;
}

int main(void)
{
    file = fmemopen(NULL, 100000, "w+");
    SHOW(together(4, work));
    for (int i = 0; i < 4 * 12; i++)
        if (getenv((char[]){'a' + i % 4, 'A' + i / 4, '\0'}) == NULL)
            puts("a variable is lost");
    rewind(file);
    SHOW(together(3, count_whole_lines));
    return 0;
}

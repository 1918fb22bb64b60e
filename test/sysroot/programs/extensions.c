#define _GNU_SOURCE
#include <errno.h>
#include <malloc.h>
#include <search.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define SHOW(value) printf("%s = %lld\n", #value, (long long)(value))

static void strings(void)
{
    char text[32] = "a,,b", *rest = text, *field;
    const char *hay = "one Two two";

    while ((field = strsep(&rest, ",")) != NULL)
        printf("[%s]", field);
    SHOW(stpcpy(text, "four") - text);
    SHOW(stpncpy(text, "ab", 5) - text);
    SHOW((char *)mempcpy(text, hay, 3) - text);
    SHOW((char *)memccpy(text, hay, 'T', 9) - text);
    SHOW(strcasestr(hay, "tWO") - hay);
    SHOW((char *)memmem(hay, 11, "two", 3) - hay);
    SHOW(memmem(hay, 10, "two", 3) == NULL);
    SHOW((char *)memrchr(hay, 'w', 9) - hay);
    SHOW(ffs(0x50));
    SHOW(ffsll(1LL << 63));
    puts(strerror_r(ENOENT, text, sizeof text));
    puts(strerror_r(999, text, sizeof text));
    puts(strsignal(SIGSEGV));
}

static void formats(void)
{
    struct tm date = {5, 4, 3, 2, 0, 124, 2, 1};
    char text[200], *made;
    int a, b;

    printf("%3$s %1$lld %2$*4$.*5$f %1$llx\n", 1LL << 40, 2.5, "third", 9, 2);
    errno = ENOENT;
    printf("%m|%'d|%zu|%jd|%td|%hhd\n", 1234567, sizeof(int), -1LL, text - (text + 2), 300);
    SHOW(sscanf("1 2", "%2$d %1$d", &a, &b));
    SHOW(10 * a + b);
    SHOW(sscanf("a-word-that-is-longer-than-16 x", "%ms", &made));
    puts(made);
    SHOW(asprintf(&made, "%300d", 1));
    fflush(stdout);
    SHOW(dprintf(1, "%s\n", made));
    strftime(text, sizeof text, "%-d|%_H|%0e|%^a|%6Y|%10B|%k|%l|%P|%s|%-j|%e", &date);
    puts(text);
}

static void streams(void)
{
    char fixed[8] = "12 34", *grown;
    size_t length;
    int a, b;
    FILE *stream = fmemopen(fixed, 5, "r");

    SHOW(fscanf(stream, "%d %d", &a, &b));
    SHOW(a + b);
    SHOW(feof(stream));
    fseeko(stream, -2, SEEK_END);
    SHOW(getc(stream));
    SHOW(ftello(stream));
    fclose(stream);
    stream = fmemopen(fixed, sizeof fixed, "a");
    fputs("5", stream);
    SHOW(fclose(stream));
    puts(fixed);
    stream = open_memstream(&grown, &length);
    fputs("start", stream);
    fflush(stream);
    printf("%s %zu\n", grown, length);
    fprintf(stream, "%5000d", 7);
    fclose(stream);
    printf("%s %zu\n", grown + 5003, length);
}

static void generators(void)
{
    unsigned seed = 42;

    SHOW(lrand48());
    srand48(-5);
    printf("%a\n", drand48());
    SHOW(mrand48());
    SHOW(lrand48());
    SHOW(rand_r(&seed));
    SHOW(rand_r(&seed));
    srandom(7);
    SHOW(random());
}

static void memory(void)
{
    char *blocks[40];
    int faults = 0, i;

    for (i = 0; i < 40; i++) {
        blocks[i] = memset(memalign(8 << i % 8, i + 1), i, i + 1);
        faults += (size_t)blocks[i] % (8 << i % 8) != 0;
        if (i % 3 == 2)
            free(blocks[i - 1]);
    }
    for (i = 0; i < 40; i += 3) {
        faults += blocks[i][0] != i || blocks[i][i] != i;
        free(blocks[i]);
    }
    SHOW(faults);
    SHOW(posix_memalign((void **)blocks, 24, 8) == EINVAL);
    SHOW((size_t)aligned_alloc(4096, 4096) % 4096);
    SHOW(reallocarray(NULL, -1, 2) == NULL);
}

static int by_remainder(const void *a, const void *b, void *modulus)
{
    return *(int *)a % *(int *)modulus - *(int *)b % *(int *)modulus;
}

static int by_address(const void *a, const void *b)
{
    return (char *)a - (char *)b;
}

static void visit(const void *node, VISIT when, int depth)
{
    if (when == postorder || when == leaf)
        putchar(**(char **)node);
}

static void searching(void)
{
    static char letters[] = "abcdefghijklmnopqrstuvwxyz";
    int numbers[] = {19, 21, 35, 40}, modulus = 10, i;
    void *root = NULL;

    qsort_r(numbers, 4, sizeof(int), by_remainder, &modulus);
    printf("%d %d %d %d\n", numbers[0], numbers[1], numbers[2], numbers[3]);
    for (i = 0; i < 40; i++)
        tsearch(letters + i * 7 % 26, &root, by_address);
    for (i = 0; i < 26; i += 3)
        tdelete(letters + i, &root, by_address);
    twalk(root, visit);
    SHOW(tfind(letters + 3, &root, by_address) == NULL);
    hcreate(4);
    hsearch((ENTRY){"key", letters}, ENTER);
    puts(hsearch((ENTRY){"key"}, FIND)->data);
    SHOW(hsearch((ENTRY){"other"}, FIND) == NULL);
}

int main(void)
{
    strings();
    formats();
    streams();
    generators();
    memory();
    searching();
    return 0;
}

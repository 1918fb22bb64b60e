#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#define PAGE 4096
#define BOTH (PROT_READ | PROT_WRITE)

static char *anonymous(size_t size, int flags)
{
    return mmap(NULL, size, BOTH, flags | MAP_ANONYMOUS, -1, 0);
}

static int store_faults(char *address)
{
    int status;

    fflush(stdout);
    if (fork() == 0) {
        close(2);
        *address = 'c';
        _exit(0);
    }
    wait(&status);
    return WIFSIGNALED(status) && WTERMSIG(status) == SIGSEGV;
}

static void protections(void)
{
    char *p = anonymous(3 * PAGE, MAP_PRIVATE), *shared = anonymous(1, MAP_SHARED);

    p[PAGE] = p[2 * PAGE] = 'p';
    mprotect(p + PAGE, PAGE, PROT_NONE);
    printf("guard %d", store_faults(p + PAGE));
    printf(" below %d", store_faults(p));
    printf(" shared %d\n", store_faults(shared));
    mprotect(p + PAGE, PAGE, PROT_READ);
    printf("private %d kept %c shared %c\n", p[0], p[PAGE], *shared);
    mmap(p + PAGE, PAGE, BOTH, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
    printf("replaced %d beside %c\n", p[PAGE], p[2 * PAGE]);
    madvise(p + 2 * PAGE, PAGE, MADV_DONTNEED);
    printf("dropped %d\n", p[2 * PAGE]);
    munmap(p, PAGE);
    printf("unmapped %d\n", store_faults(p));
    printf("empty %d\n", anonymous(0, MAP_PRIVATE) == MAP_FAILED && errno == EINVAL);
    printf("unaligned %d\n", munmap(p + 1, PAGE) < 0 && errno == EINVAL);
    p[PAGE] = 'm';
    p = mremap(p + PAGE, PAGE, 64 * PAGE, MREMAP_MAYMOVE);
    printf("moved %c %d\n", p[0], p[63 * PAGE]);
}

static void files(void)
{
    int file = open("mapped", O_RDWR | O_CREAT, 0600);
    char *whole, *second, *copy, text[8] = "";

    lseek(file, PAGE, SEEK_SET);
    write(file, "hello", 5);
    whole = mmap(NULL, 2 * PAGE, BOTH, MAP_SHARED, file, 0);
    second = mmap(NULL, PAGE, BOTH, MAP_SHARED, file, PAGE);
    copy = mmap(NULL, 5, BOTH, MAP_PRIVATE, file, PAGE);
    close(file);
    copy[1] = 'u';
    whole[PAGE] = 'j';
    printf("%s %s %s\n", whole + PAGE, second, copy);
    store_faults(second);
    munmap(second, PAGE);
    munmap(whole, 2 * PAGE);
    file = open("mapped", O_RDONLY);
    lseek(file, PAGE, SEEK_SET);
    printf("%d %s\n", (int)read(file, text, 7), text);
    printf("read-only %d\n",
           mmap(NULL, 1, BOTH, MAP_SHARED, file, 0) == MAP_FAILED && errno == EACCES);
    unlink("mapped");
}

static void many(void)
{
    static char *blocks[1000];
    int i, sum = 0;

    for (i = 0; i < 1000; i++) {
        blocks[i] = anonymous(4 * PAGE, MAP_PRIVATE);
        mprotect(blocks[i], PAGE, PROT_NONE);
        blocks[i][PAGE] = i % 100;
    }
    memset(malloc(1 << 20), 1, 1 << 20);
    for (i = 0; i < 1000; i++) {
        sum += blocks[i][PAGE];
        munmap(blocks[i], 4 * PAGE);
    }
    printf("sum %d\n", sum);
}

int main(void)
{
    protections();
    files();
    many();
    return 0;
}

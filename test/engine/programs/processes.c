#include "common.h"

static int global = 1;

static void copy_on_write(void) {
    int local = 2, *heap = malloc(sizeof *heap), gate[2];
    char byte;
    pid_t child;
    *heap = 3;
    pipe(gate);
    if ((child = fork()) == 0) {
        read(gate[0], &byte, 1);
        printf("child sees %d %d %d\n", global, local, *heap);
        global = local = *heap = 7;
        exit(0x1ff);
    }
    global += 10, local += 10, *heap += 10;
    write(gate[1], "", 1);
    reap(child);
    printf("parent sees %d %d %d\n", global, local, *heap);
    fflush(stdout);
}

static void execute(char *self) {
    static char *args[] = {"other name", "two words", "", NULL}, *environment[] = {"A=1", "B=", NULL};
    int file = creat("text", 0700);
    pid_t child;
    write(file, "plain text\n", 11);
    close(file);
    SHOW(execve("text", args, environment));
    SHOW(execve("missing", args, environment));
    SHOW(execve(".", args, environment));
    if ((child = fork()) == 0) {
        dup2(1, 20);
        execve(self, args, environment);
    }
    reap(child);
}

static int executed(char **argv, char **envp) {
    write(20, "descriptor kept\n", 16);
    while (*argv)
        printf("arg '%s'\n", *argv++);
    while (*envp)
        printf("env '%s'\n", *envp++);
    return global;
}

static void statuses(void) {
    int gate[2];
    char byte;
    pid_t blocked, quick;
    pipe(gate);
    if ((blocked = fork()) == 0)
        _exit(read(gate[0], &byte, 1));
    if ((quick = fork()) == 0)
        abort();
    SHOW(waitpid(blocked, NULL, WNOHANG));
    reap(quick);
    SHOW(kill(blocked, 0));
    SHOW(kill(blocked, SIGTERM));
    reap(blocked);
    SHOW(kill(blocked, 0));
    SHOW(wait(NULL));
}

static void orphan(void) {
    int gate[2], done[2];
    char byte;
    pid_t child, parent;
    pipe(gate);
    pipe(done);
    if ((child = fork()) == 0) {
        parent = getpid();
        if (fork() != 0)
            _exit(4);
        read(gate[0], &byte, 1);
        SHOW(getppid() != parent);
        _exit(0);
    }
    reap(child);
    SHOW(wait(NULL));
    close(done[1]);
    write(gate[1], "", 1);
    read(done[0], &byte, 1);
}

static void heap_end(void) {
    char *start = sbrk(0);
    pid_t child;
    SHOW(sbrk(20000) == start);
    start[19999] = 1;
    SHOW((char *)sbrk(-20000) - start);
    if ((child = fork()) == 0)
        _exit(start[19999]);
    reap(child);
    SHOW(brk(start + 20000));
    SHOW(start[19999]);
    SHOW(brk((char *)-4096));
}

int main(int argc, char **argv, char **envp) {
    if (argc > 1)
        return executed(argv, envp);
    copy_on_write();
    execute(argv[0]);
    statuses();
    orphan();
    heap_end();
    return 0;
}

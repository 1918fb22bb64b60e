/* Prints results in words that are the same on Linux, whose numbers differ. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define SHOW(call) show(#call, (long)(call))

static void show(const char *call, long result) {
    if (result == -1)
        printf("%s: %s\n", call, strerror(errno));
    else
        printf("%s = %ld\n", call, result);
    fflush(stdout);
}

static void reap(pid_t child) {
    int status;
    if (waitpid(child, &status, 0) != child)
        puts("no such child");
    else if (WIFEXITED(status))
        printf("exited with %d\n", WEXITSTATUS(status));
    else
        printf("killed by %d\n", WTERMSIG(status));
    fflush(stdout);
}

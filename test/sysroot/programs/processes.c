#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static void describe(int status)
{
    printf("exited %d with %d, killed %d by %d\n", WIFEXITED(status), WEXITSTATUS(status),
           WIFSIGNALED(status), WTERMSIG(status));
    fflush(stdout);
}

static void files(void)
{
    struct stat info;
    int file;

    printf("%d ", mkdir("folder", 0777));
    file = open("folder/file", O_RDWR | O_CREAT | O_EXCL, 0644);
    printf("%d ", (int)write(file, "hello", 5));
    printf("%ld %d ", (long)lseek(file, -2, SEEK_END), isatty(file));
    fstat(file, &info);
    printf("%ld %d ", (long)info.st_size, S_ISREG(info.st_mode));
    stat("folder", &info);
    printf("%d %d ", S_ISDIR(info.st_mode), close(file));
    printf("%d ", close(file) == -1 && errno == EBADF);
    printf("%d ", unlink("folder/file"));
    printf("%d ", remove("folder"));
    printf("%d\n", execl("folder", "folder", (char *)NULL) == -1 && errno == ENOENT);
}

int main(void)
{
    char text[16] = "";
    int ends[2], status, parent = getpid(), child;

    pipe(ends);
    if ((child = fork()) == 0) {
        dup2(ends[1], 1);
        printf("from child %d", getppid() == parent);
        exit(3);
    }
    close(ends[1]);
    fgets(text, sizeof text, fdopen(ends[0], "r"));
    printf("%s %d\n", text, wait(&status) == child);
    describe(status);
    if ((child = fork()) == 0)
        raise(SIGTERM);
    printf("%d\n", waitpid(child, &status, 0) == child);
    describe(status);
    printf("%d\n", wait(NULL) == -1 && errno == ECHILD);
    files();
    return 0;
}

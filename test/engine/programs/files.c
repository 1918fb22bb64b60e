#include "common.h"

static void dump(const char *name) {
    char byte;
    int file = open(name, O_RDONLY);
    while (read(file, &byte, 1) == 1)
        putchar(byte ? byte : '_');
    putchar('\n');
    close(file);
}

int main(void) {
    char bytes[16];
    struct stat status;
    SHOW(open("f", O_RDONLY));
    SHOW(open("f", O_RDWR | O_CREAT | O_EXCL, 0600));
    SHOW(open("f", O_RDWR | O_CREAT | O_EXCL, 0600));
    SHOW(write(3, "abcdef", 6));
    SHOW(read(3, bytes, 4));
    SHOW(lseek(3, -4, SEEK_CUR));
    SHOW(read(3, bytes, 16));
    SHOW(lseek(3, 2, SEEK_END));
    SHOW(write(3, "g", 1));
    SHOW(lseek(3, -1, SEEK_SET));
    SHOW(lseek(3, 0, 77));
    dump("f");

    SHOW(dup(3));
    SHOW(lseek(4, 1, SEEK_SET));
    SHOW(write(3, "B", 1));
    SHOW(dup2(3, 9));
    SHOW(dup2(9, 9));
    SHOW(dup2(8, 9));
    SHOW(close(3));
    SHOW(close(3));
    SHOW(write(9, "C", 1));
    if (fork() == 0)
        _exit(write(4, "D", 1));
    wait(NULL);
    SHOW(lseek(4, 0, SEEK_CUR));

    SHOW(open("f", O_WRONLY | O_APPEND));
    SHOW(lseek(3, 0, SEEK_SET));
    SHOW(write(3, "", 0));
    SHOW(lseek(3, 0, SEEK_CUR));
    SHOW(write(3, "h", 1));
    SHOW(lseek(3, 0, SEEK_CUR));
    SHOW(read(3, bytes, 1));
    SHOW(write(3, NULL, 1));
    SHOW(read(4, NULL, 1));
    dump("f");

    SHOW(mkdir("d/", 0700));
    SHOW(open("d", O_WRONLY));
    SHOW(open("f/", O_RDONLY));
    SHOW(unlink("f/"));
    SHOW(open("f/x", O_RDONLY));
    SHOW(open("", O_RDONLY));
    SHOW(rename("f", "d/g"));
    SHOW(rmdir("d"));
    SHOW(chdir("d/g"));
    SHOW(chdir("d/"));
    SHOW(stat("../d/g", &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : -1);
    SHOW(creat("g", 0600));
    SHOW(unlink("g"));
    SHOW(access("g", F_OK));
    SHOW(write(5, "still", 5));
    SHOW(fstat(4, &status) == 0 ? status.st_size : -1);
    SHOW(chdir(".."));
    SHOW(rmdir("d/"));
    SHOW(write(open("/dev/null", O_WRONLY), "gone", 4));
    return 0;
}

#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utime.h>

#define SHOW(call) show(#call, (long)(call))

static void show(const char *call, long result)
{
    printf("%s = %ld %s\n", call, result, result == -1 ? strerror(errno) : "");
}

static void contents(void)
{
    struct utimbuf times = {1000, 2000};
    struct stat status;
    char text[8] = "";
    int file = open("file", O_RDWR | O_CREAT, 0666);

    SHOW(pwrite(file, "hello", 5, 2));
    SHOW(ftruncate(file, 6));
    SHOW(lseek(file, 0, SEEK_CUR));
    SHOW(fcntl(file, F_SETFL, O_APPEND));
    SHOW(write(file, "!", 1));
    SHOW(pread(file, text, 7, 3));
    SHOW(fsync(file));
    SHOW(utime("file", &times));
    fstat(file, &status);
    printf("%s %o %ld %ld.%ld\n", text, (int)status.st_mode, (long)status.st_size,
           (long)status.st_mtime, status.st_mtim.tv_nsec);
    SHOW(chmod("file", 0400));
    SHOW(link("file", "hard"));
    SHOW(symlink("file", "soft"));
    SHOW(readlink("soft", text, 2));
    SHOW(readlink("file", text, 2));
    SHOW(open("soft", O_RDONLY | O_NOFOLLOW));
    SHOW(open("file", O_RDONLY | O_DIRECTORY));
    SHOW((lstat("soft", &status), S_ISLNK(status.st_mode)));
    stat("soft", &status);
    printf("%o %d\n", (int)status.st_mode, (int)status.st_nlink);
}

static void names(void)
{
    static const char *const paths[] = {"", "/", "a", "a/", "/a", "/a//b/", "a/b/c"};
    char here[PATH_MAX], copy[2][16], *real = realpath("soft", NULL), *slash;
    struct stat status;
    int n;

    SHOW(strncmp(real, getcwd(here, sizeof here), 1));
    puts(real + strlen(here));
    SHOW(getcwd(here, 2) == NULL && errno == ERANGE);
    SHOW(realpath("none", here) == NULL && errno == ENOENT);
    while ((slash = strrchr(real, '/')) != real) {
        *slash = '\0';
        if (lstat(real, &status) < 0 || !S_ISDIR(status.st_mode))
            puts("an ancestor cannot be seen");
    }
    for (n = 0; n < 7; n++)
        printf("%s %s\n", dirname(strcpy(copy[0], paths[n])), basename(strcpy(copy[1], paths[n])));
}

static void listing(void)
{
    DIR *folder = opendir(".");
    struct dirent **list;
    char name[] = "tXXXXXX";
    int n, count;

    SHOW(mkdirat(dirfd(folder), "sub", 0700));
    count = scandir(".", &list, NULL, alphasort);
    for (n = 0; n < count; n++)
        printf("%s %d\n", list[n]->d_name, list[n]->d_type);
    SHOW(unlinkat(dirfd(folder), "sub", AT_REMOVEDIR));
    for (n = 0; n < 300; n++)
        close(mkstemp(strcpy(name, "tXXXXXX")));
    rewinddir(folder);
    for (count = 0; (*list = readdir(folder)) != NULL;)
        count += unlink((*list)->d_name) == 0;
    SHOW(count);
    SHOW(closedir(folder));
    SHOW(mkstemp(strcpy(name, "tXXXXX")));
}

int main(void)
{
    char folder[] = "folderXXXXXX";

    umask(0002);
    SHOW(chdir(mkdtemp(folder)));
    contents();
    names();
    listing();
    chdir("..");
    SHOW(rmdir(folder));
    return 0;
}

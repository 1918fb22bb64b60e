#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/shm.h>
#include <sys/wait.h>
#include <unistd.h>

#define PAGE 4096
#define BOTH (PROT_READ | PROT_WRITE)

int main(void)
{
    int id = shmget(IPC_PRIVATE, 100, IPC_CREAT | 0600), file, object;
    char *anonymous = mmap(NULL, PAGE, BOTH, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    char name[32], text[8] = "", *named, *mapped, *attached;

    sprintf(name, "/shared-%d", (int)getpid());
    object = shm_open(name, O_RDWR | O_CREAT | O_EXCL, 0600);
    ftruncate(object, 2 * PAGE);
    named = mmap(NULL, 2 * PAGE, BOTH, MAP_SHARED, object, 0);
    file = open("shared-file", O_RDWR | O_CREAT | O_TRUNC, 0600);
    ftruncate(file, 7);
    mapped = mmap(NULL, 7, BOTH, MAP_SHARED, file, 0);
    printf("%d %d\n", *anonymous, named[PAGE]);
    fflush(stdout);
    if (fork() == 0) {
        strcpy(anonymous, "anonymous");
        strcpy(mmap(NULL, PAGE, BOTH, MAP_SHARED, shm_open(name, O_RDWR, 0), PAGE), "named");
        strcpy(shmat(id, NULL, 0), "attached");
        pwrite(file, "file", 4, 0);
        _exit(0);
    }
    wait(NULL);
    attached = shmat(id, NULL, SHM_RDONLY);
    shmctl(id, IPC_RMID, NULL);
    shm_unlink(name);
    close(object);
    mapped[0] = 'm';
    read(file, text, 7);
    printf("%s %s %s %s %s\n", anonymous, named + PAGE, attached, mapped, text);
    printf("%d %d\n", shmdt(attached), shm_open(name, O_RDWR, 0) < 0 && errno == ENOENT);
    unlink("shared-file");
    return 0;
}

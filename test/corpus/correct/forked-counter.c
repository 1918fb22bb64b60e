/* A parent and its child take turns at shared memory, ordered by `fork` and `wait`. */
#include <assert.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

int main(void)
{
    int *counter =
        mmap(NULL, sizeof *counter, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    *counter += 1;
    if (fork() == 0) {
        *counter += 1;
        _exit(0);
    }
    wait(NULL);
    assert(*counter == 2);
    return 0;
}

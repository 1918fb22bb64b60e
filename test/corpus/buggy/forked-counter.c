/*
 * A parent and its child update a counter in shared memory with no lock.
 *
 * fails: assertion
 * races: A-B
 */
#include <assert.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

int main(void)
{
    int *counter =
        mmap(NULL, sizeof *counter, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (fork() == 0) {
        *counter += 1; /* race: A */
        _exit(0);
    }
    *counter += 1; /* race: B */
    wait(NULL);
    assert(*counter == 2);
    return 0;
}

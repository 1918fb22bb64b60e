/* A System V segment is a shared memory object whose name holds its id. */
#include "posix.h"
#include <limits.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/shm.h>

#define NAME_SIZE 32
#define ATTACHMENTS 256

static struct attachment {
    void *address;
    size_t size;
} attachments[ATTACHMENTS];

static char *name_of(int id, char name[NAME_SIZE])
{
    sprintf(name, "System V %d", id);
    return name;
}

static int open_segment(int id, int flags, size_t *size)
{
    char name[NAME_SIZE];
    struct stat status;
    int descriptor = __shm_open(name_of(id, name), O_RDWR | flags);

    if (descriptor >= 0 && __fstat(descriptor, &status) == 0)
        *size = status.st_size;
    return descriptor;
}

key_t ftok(const char *path, int project)
{
    struct stat status;

    return __stat(path, &status) < 0
               ? -1
               : (key_t)((unsigned)project << 24 | (status.st_ino & 0xffffff));
}

int shmget(key_t key, size_t size, int flags)
{
    int how = (flags & IPC_CREAT ? O_CREAT : 0) | (flags & IPC_EXCL ? O_EXCL : 0), descriptor;
    int result;
    size_t present;

    if (key == IPC_PRIVATE) {
        __getrandom(&key, sizeof key);
        how = O_CREAT | O_EXCL;
    }
    if ((descriptor = open_segment(key & INT_MAX, how, &present)) < 0)
        return -1;
    result = size <= present ? 0 : present == 0 ? __ftruncate(descriptor, size) : FAIL(EINVAL);
    __close(descriptor);
    return result < 0 ? -1 : key & INT_MAX;
}

static struct attachment *find(const void *address)
{
    struct attachment *attachment;

    for (attachment = attachments; attachment < attachments + ATTACHMENTS; attachment++)
        if (attachment->address == address)
            return attachment;
    return NULL;
}

/* Another thread may want the same place in the table. */
static int remember(void *address, size_t size)
{
    struct attachment *attachment;

    while ((attachment = find(NULL)) != NULL) {
        if (__sync_bool_compare_and_swap(&attachment->address, NULL, address)) {
            attachment->size = size;
            return 1;
        }
    }
    return 0;
}

void *shmat(int id, const void *wanted, int flags)
{
    size_t size;
    int descriptor = open_segment(id, 0, &size);
    void *address;

    if (descriptor < 0)
        return (void *)FAIL(EINVAL);
    address = __mmap((void *)wanted, size, flags & SHM_RDONLY ? PROT_READ : PROT_READ | PROT_WRITE,
                     wanted == NULL ? MAP_SHARED : MAP_SHARED | MAP_FIXED_NOREPLACE, descriptor, 0);
    __close(descriptor);
    if (address == MAP_FAILED || remember(address, size))
        return address;
    __munmap(address, size);
    return (void *)FAIL(EMFILE);
}

int shmdt(const void *address)
{
    struct attachment *attachment = address == NULL ? NULL : find(address);
    size_t size;

    if (attachment == NULL)
        return FAIL(EINVAL);
    size = attachment->size;
    attachment->address = NULL;
    return __munmap((void *)address, size);
}

int shmctl(int id, int command, struct shmid_ds *status)
{
    char name[NAME_SIZE];
    int descriptor;

    if (command == IPC_RMID)
        return __shm_unlink(name_of(id, name)) < 0 ? FAIL(EINVAL) : 0;
    if (command != IPC_STAT || (descriptor = open_segment(id, 0, &status->shm_segsz)) < 0)
        return FAIL(EINVAL);
    return __close(descriptor);
}

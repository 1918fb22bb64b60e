#include "posix.h"
#include <unistd.h>

int dup3(int from, int to, int flags)
{
    if (from == to || (flags & ~O_CLOEXEC) != 0)
        return FAIL(EINVAL);
    if (__dup2(from, to) < 0)
        return -1;
    __fcntl(to, F_SETFD, flags == 0 ? 0 : FD_CLOEXEC);
    return to;
}

int truncate(const char *path, off_t size)
{
    int descriptor = __open(path, O_WRONLY, 0), result;

    if (descriptor < 0)
        return -1;
    result = __ftruncate(descriptor, size);
    __close(descriptor);
    return result;
}

int lockf(int descriptor, int command, off_t length)
{
    struct flock lock;

    if (command < F_ULOCK || command > F_TEST)
        return FAIL(EINVAL);
    lock.l_type = command == F_ULOCK ? F_UNLCK : F_WRLCK;
    lock.l_whence = SEEK_CUR;
    lock.l_start = 0;
    lock.l_len = length;
    if (command != F_TEST)
        return __fcntl(descriptor, command == F_LOCK ? F_SETLKW : F_SETLK, &lock);
    if (__fcntl(descriptor, F_GETLK, &lock) < 0)
        return -1;
    return lock.l_type == F_UNLCK ? 0 : FAIL(EACCES);
}

int posix_fallocate(int descriptor, off_t offset, off_t length)
{
    struct stat status;

    if (offset < 0 || length <= 0)
        return EINVAL;
    if (__fstat(descriptor, &status) < 0)
        return errno;
    if (status.st_size - offset >= length)
        return 0;
    return __ftruncate(descriptor, (unsigned)offset + length) < 0 ? errno : 0;
}

int posix_fadvise(int descriptor, off_t offset, off_t length, int advice)
{
    return __fcntl(descriptor, F_GETFD, 0) < 0 ? EBADF : 0;
}

/* Every write has reached the host already. */
void sync(void)
{
}

/* There is one user and one group, who own everything. */
static int keep_owner(uid_t user, gid_t group)
{
    uid_t own = __getuid();

    return (user == own || user == (uid_t)-1) && (group == own || group == (gid_t)-1) ? 0
                                                                                      : FAIL(EPERM);
}

int chown(const char *path, uid_t user, gid_t group)
{
    return __access(path, F_OK) < 0 ? -1 : keep_owner(user, group);
}

int fchown(int descriptor, uid_t user, gid_t group)
{
    return __fcntl(descriptor, F_GETFD, 0) < 0 ? -1 : keep_owner(user, group);
}

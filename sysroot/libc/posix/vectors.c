/* The pieces go through one buffer, so that a write to a pipe stays whole. */
#include "posix.h"
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/uio.h>

#define SMALL 1024

static ssize_t total_of(const struct iovec *pieces, int count)
{
    size_t total = 0;

    if (count < 0 || count > UIO_MAXIOV)
        return FAIL(EINVAL);
    for (; count > 0; count--, pieces++) {
        if (pieces->iov_len > INT_MAX - total)
            return FAIL(EINVAL);
        total += pieces->iov_len;
    }
    return total;
}

ssize_t readv(int descriptor, const struct iovec *pieces, int count)
{
    ssize_t size = total_of(pieces, count), done, part;
    char small[SMALL], *buffer = size > SMALL ? malloc(size) : small;

    if (size < 0 || buffer == NULL)
        return -1;
    size = __read(descriptor, buffer, size);
    for (done = 0; done < size; done += part, pieces++) {
        part = (ssize_t)pieces->iov_len < size - done ? pieces->iov_len : size - done;
        memcpy(pieces->iov_base, buffer + done, part);
    }
    if (buffer != small)
        free(buffer);
    return size;
}

ssize_t writev(int descriptor, const struct iovec *pieces, int count)
{
    ssize_t size = total_of(pieces, count), done;
    char small[SMALL], *buffer = size > SMALL ? malloc(size) : small;

    if (size < 0 || buffer == NULL)
        return -1;
    for (done = 0; done < size; done += pieces++->iov_len)
        memcpy(buffer + done, pieces->iov_base, pieces->iov_len);
    size = __write(descriptor, buffer, size);
    if (buffer != small)
        free(buffer);
    return size;
}

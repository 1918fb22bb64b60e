/* A block starts on a page, as the private sections do, so every variable keeps its alignment. */
#include "../unix/system.h"
#include "thread.h"
#include <string.h>

extern char __tdata_start[], __tdata_end[], __tbss_start[], __tbss_end[];

void __set_tls_offset(long offset);

size_t __tls_size(void)
{
    return WHOLE_PAGES((size_t)(__tbss_end - __tdata_start));
}

void __move_tls(char *block)
{
    memcpy(block, __tdata_start, __tdata_end - __tdata_start);
    memset(block + (__tbss_start - __tdata_start), 0, __tbss_end - __tbss_start);
    __set_tls_offset(block - __tdata_start);
}

void __move_main_tls(void)
{
    char *room = __sbrk(__tls_size() + PAGE);

    if (room != (char *)-1)
        __move_tls((char *)WHOLE_PAGES((size_t)room));
}

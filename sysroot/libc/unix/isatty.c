#include "system.h"
#include <sys/ioctl.h>
#include <unistd.h>

int __isatty(int descriptor)
{
    char settings[8];

    return __ioctl(descriptor, TIOCGETP, settings) == 0;
}

int isatty(int descriptor)
{
    return __isatty(descriptor);
}

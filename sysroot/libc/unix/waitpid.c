#include "system.h"
#include <sys/wait.h>

pid_t waitpid(pid_t pid, void *status, int options)
{
    return __wait4(pid, options, status);
}

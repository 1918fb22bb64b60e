#include "exit.h"
#include <stdlib.h>

void (*__flush_at_exit)(void) = NULL;
void (*__run_exit_handlers)(void) = NULL;

void exit(int status)
{
    if (__run_exit_handlers != NULL)
        __run_exit_handlers();
    if (__flush_at_exit != NULL)
        __flush_at_exit();
    _Exit(status);
}

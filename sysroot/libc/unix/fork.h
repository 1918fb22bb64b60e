#ifndef UNIX_FORK_H
#define UNIX_FORK_H

enum fork_stage { BEFORE_FORK, IN_PARENT, IN_CHILD };

/* Set by the parts that a program may never link. */
extern void (*__run_fork_handlers)(int stage);
extern void (*__threads_after_fork)(void);

/* In fork-hooks.s: null unless the program links stdio, or named semaphores. */
extern void (*const __streams_after_fork)(int old_tid), (*const __names_before_fork)(void);

#endif

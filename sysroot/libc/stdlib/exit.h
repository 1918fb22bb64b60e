#ifndef STDLIB_EXIT_H
#define STDLIB_EXIT_H

/* Set by stdio once it has a buffer, so that a program without stdio does not link it. */
extern void (*__flush_at_exit)(void);
/* Likewise set by atexit. */
extern void (*__run_exit_handlers)(void);

#endif

#ifndef _BITS_POSIX_STDLIB_H
#define _BITS_POSIX_STDLIB_H

/* What POSIX adds to stdlib.h. */
#include <bits/wait.h>
#include <sys/types.h>

int setenv(const char *, const char *, int);
int unsetenv(const char *);
int putenv(char *);
int clearenv(void);
char *secure_getenv(const char *);
int mkstemp(char *);
int mkstemps(char *, int);
int mkostemp(char *, int);
char *mkdtemp(char *);
char *realpath(const char *, char *);

#endif

#ifndef _LIBGEN_H
#define _LIBGEN_H

char *__posix_basename(char *);
char *dirname(char *);

#define basename __posix_basename

#endif

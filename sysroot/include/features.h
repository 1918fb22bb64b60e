#ifndef _FEATURES_H
#define _FEATURES_H

/* Names outside ISO C are declared unless strict ISO C is asked for, and nothing more. */
#if !defined __STRICT_ANSI__ || defined _POSIX_SOURCE || defined _POSIX_C_SOURCE ||                \
    defined _XOPEN_SOURCE || defined _GNU_SOURCE || defined _DEFAULT_SOURCE || defined _BSD_SOURCE
#define __USE_MISC 1
#endif

#endif

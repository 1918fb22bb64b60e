#ifndef NUMBER_READER_H
#define NUMBER_READER_H

/* The number syntax that strtol, strtod and scanf share, read with one character of lookahead. */
#include "real.h"
#include <stdio.h>

struct reader {
    const char *text; /* the source if `stream` is null */
    FILE *stream;
    int (*fetch)(FILE *); /* gives the stream's next byte without taking it */
    int (*take)(FILE *);
    size_t taken;
    size_t limit;    /* nothing is seen once `taken` has reached it */
    size_t accepted; /* `taken` at the end of the longest valid number so far */
};

#define NO_LIMIT ((size_t)-1)

void __read_from_text(struct reader *reader, const char *text);
int __peek(struct reader *reader);
void __advance(struct reader *reader);
/* Takes the next character if it is `lower` in either case. */
int __take_if(struct reader *reader, int lower);
void __skip_spaces(struct reader *reader);
/* Takes any sign, and tells whether it was a minus. */
int __take_sign(struct reader *reader);
/* Takes a digit of the base and gives its value, or else -1. */
int __take_digit(struct reader *reader, int base);

/*
 * These give 0 if there is no number. An integer is clamped to -max-1..max, or to 0..max if it is
 * unsigned.
 */
int __read_integer(struct reader *reader, int base, int is_signed, unsigned long long max,
                   unsigned long long *result);
int __read_real(struct reader *reader, struct real *real);

#endif

#ifndef FORTRAN_IO_DIGITS_H
#define FORTRAN_IO_DIGITS_H

#include "../number/decimal.h"
#include "io.h"

struct number {
    enum real_kind kind;
    int sign; /* a character, or 0 */
    struct decimal decimal;
};

/* A real item in decimal, good for any edit descriptor with at most `digits` after the point. */
void __f77_load_number(struct statement *io, const struct item *item, int digits,
                       struct number *number);

#endif

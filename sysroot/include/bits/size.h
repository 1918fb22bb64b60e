#ifndef _BITS_SIZE_H
#define _BITS_SIZE_H

/* What most standard headers have in common. */
typedef unsigned int size_t;

#undef NULL
#define NULL ((void *)0)

#endif

#ifndef _BITS_MBSTATE_H
#define _BITS_MBSTATE_H

typedef unsigned int wint_t;

typedef struct {
    int __value;
    unsigned char __lacking, __length;
} mbstate_t;

#define WEOF 0xffffffffU

#endif

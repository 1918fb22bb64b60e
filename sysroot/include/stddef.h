#ifndef _STDDEF_H
#define _STDDEF_H

#include <bits/size.h>
#include <bits/wchar.h>

typedef int ptrdiff_t;

typedef struct {
    long long __integer;
    long double __real;
} max_align_t;

#define offsetof(type, member) __builtin_offsetof(type, member)

#endif

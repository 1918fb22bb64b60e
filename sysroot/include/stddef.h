#ifndef _STDDEF_H
#define _STDDEF_H

#include <bits/size.h>
#include <bits/wchar.h>

typedef int ptrdiff_t;

#define offsetof(type, member) __builtin_offsetof(type, member)

#endif

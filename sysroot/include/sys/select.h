#ifndef _SYS_SELECT_H
#define _SYS_SELECT_H

#include <bits/select.h>
#include <sys/types.h>

#endif

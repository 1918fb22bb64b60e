#ifndef _SYS_TYPES_H
#define _SYS_TYPES_H

#include <bits/pthread.h>
#include <bits/size.h>
#include <bits/time.h>
#include <features.h>

typedef int ssize_t;
typedef long off_t;
typedef int pid_t;
typedef unsigned int uid_t;
typedef unsigned int gid_t;
typedef unsigned int mode_t;
typedef unsigned int dev_t;
typedef unsigned int nlink_t;
typedef unsigned long ino_t;
typedef long blksize_t;
typedef long blkcnt_t;
typedef long suseconds_t;
typedef unsigned int useconds_t;
typedef char *caddr_t;
typedef unsigned char u_char;
typedef unsigned short u_short;
typedef unsigned int u_int;
typedef unsigned long u_long;

typedef unsigned int id_t;
typedef int key_t;
typedef int daddr_t;
typedef int register_t;
typedef long long loff_t;
typedef long long off64_t;
typedef long long quad_t;
typedef unsigned long long u_quad_t;
typedef unsigned long fsblkcnt_t;
typedef unsigned long fsfilcnt_t;
typedef unsigned char u_int8_t;
typedef unsigned short u_int16_t;
typedef unsigned int u_int32_t;
typedef unsigned long long u_int64_t;
typedef signed char int8_t;
typedef short int16_t;
typedef int int32_t;
typedef long long int64_t;

#ifdef __USE_MISC
typedef unsigned short ushort;
typedef unsigned int uint;
typedef unsigned long ulong;

#include <bits/select.h>
#include <endian.h>
#endif

#endif

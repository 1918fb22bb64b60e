#ifndef _SYS_IOCTL_H
#define _SYS_IOCTL_H

/* Gets a terminal's six bytes of settings; it fails on anything but a terminal. */
#define TIOCGETP 0x40067408

int ioctl(int, unsigned long, ...);

#endif

#ifndef _SYS_IOCTL_H
#define _SYS_IOCTL_H

/* Gets a terminal's six bytes of settings; it fails on anything but a terminal. */
#define TIOCGETP 0x40067408

int ioctl(int, unsigned long, ...);

#define TIOCGWINSZ 0x40087468
#define FIONREAD 0x4004667f
#define FIONBIO 0x8004667e

struct winsize {
    unsigned short ws_row, ws_col;
    unsigned short ws_xpixel, ws_ypixel;
};

#endif

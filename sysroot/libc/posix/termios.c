/* The terminal is tadb's own, and always works line by line. */
#include "posix.h"
#include <termios.h>

static const struct termios usual = {ICRNL | IXON,
                                     OPOST | ONLCR,
                                     CS8 | CREAD,
                                     ISIG | ICANON | ECHO | ECHOE | ECHOK | IEXTEN,
                                     {003, 034, 0177, 025, 004, 0, 1, 021, 023, 032, 0}};

int tcgetattr(int descriptor, struct termios *modes)
{
    if (!__isatty(descriptor))
        return -1;
    *modes = usual;
    return 0;
}

int tcsetattr(int descriptor, int when, const struct termios *modes)
{
    if (!__isatty(descriptor))
        return -1;
    return modes->c_lflag == usual.c_lflag ? 0 : FAIL(ENOTSUP);
}

int tcdrain(int descriptor)
{
    return __isatty(descriptor) ? 0 : -1;
}

int tcflush(int descriptor, int queue)
{
    return __isatty(descriptor) ? 0 : -1;
}

void cfmakeraw(struct termios *modes)
{
    modes->c_iflag = modes->c_oflag = modes->c_lflag = 0;
    modes->c_cc[VMIN] = 1;
    modes->c_cc[VTIME] = 0;
}

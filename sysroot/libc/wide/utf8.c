#include "utf8.h"
#include <errno.h>
#include <stdlib.h>

int __utf8_locale = 0;

/* The bytes that a character needs; 0 for what is no character. */
static int length_of(unsigned code)
{
    if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
        return 0;
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

static int reject(mbstate_t *state)
{
    state->__lacking = state->__length = 0;
    errno = EILSEQ;
    return UTF8_INVALID;
}

int __utf8_step(mbstate_t *state, int byte)
{
    if (state->__lacking > 0) {
        if (!IS_CONTINUATION(byte))
            return reject(state);
        state->__value = state->__value << 6 | (byte & 0x3f);
    } else {
        if (byte >= 0x80 && (byte < 0xc2 || byte > 0xf4))
            return reject(state);
        state->__lacking = state->__length = byte < 0x80   ? 1
                                             : byte < 0xe0 ? 2
                                             : byte < 0xf0 ? 3
                                                           : 4;
        state->__value = byte < 0x80 ? byte : byte & 0x7f >> state->__length;
    }
    if (--state->__lacking > 0)
        return UTF8_PARTIAL;
    if (length_of(state->__value) != state->__length)
        return reject(state);
    state->__length = 0;
    return UTF8_COMPLETE;
}

int __utf8_encode(char *bytes, wchar_t wide)
{
    int length = length_of(wide), i;

    if (length == 0) {
        errno = EILSEQ;
        return -1;
    }
    for (i = length - 1; i > 0; i--, wide >>= 6)
        bytes[i] = (char)(0x80 | (wide & 0x3f));
    bytes[0] = (char)(length == 1 ? wide : 0xff00 >> length | wide);
    return length;
}

int __encode(char *bytes, wchar_t wide)
{
    if (__utf8_locale)
        return __utf8_encode(bytes, wide);
    if ((unsigned)wide > 0xff) {
        errno = EILSEQ;
        return -1;
    }
    *bytes = (char)wide;
    return 1;
}

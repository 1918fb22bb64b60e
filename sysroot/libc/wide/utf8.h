#ifndef WIDE_UTF8_H
#define WIDE_UTF8_H

#include <bits/mbstate.h>
#include <stddef.h>

#define IS_CONTINUATION(byte) (((byte)&0xc0) == 0x80)

enum { UTF8_COMPLETE, UTF8_PARTIAL, UTF8_INVALID };

/* Feeds one byte. A complete character is left in the state's value. */
int __utf8_step(mbstate_t *state, int byte);

/* These give the number of bytes, or -1 with EILSEQ. The second follows the locale. */
int __utf8_encode(char *bytes, wchar_t wide);
int __encode(char *bytes, wchar_t wide);

#endif

#include <uchar.h>
#include <wchar.h>

#define HIGH_HALF 0xd800
#define LOW_HALF 0xdc00

/* The length in a state that is between the two halves of a UTF-16 pair. */
#define HOLDS_HALF 0xff

size_t mbrtoc32(char32_t *code, const char *text, size_t count, mbstate_t *state)
{
    static mbstate_t own;

    return mbrtowc((wchar_t *)code, text, count, state == NULL ? &own : state);
}

size_t c32rtomb(char *text, char32_t code, mbstate_t *state)
{
    return wcrtomb(text, code, state);
}

size_t mbrtoc16(char16_t *unit, const char *text, size_t count, mbstate_t *state)
{
    static mbstate_t own;
    wchar_t wide;
    int length = -3;

    if (state == NULL)
        state = &own;
    if (state->__length == HOLDS_HALF) {
        wide = LOW_HALF | (state->__value & 0x3ff);
        state->__length = 0;
    } else if ((length = mbrtowc(&wide, text, count, state)) < 0 || text == NULL) {
        return length;
    } else if (wide > 0xffff) {
        wide = HIGH_HALF | (wide - 0x10000) >> 10;
        state->__length = HOLDS_HALF;
    }
    if (unit != NULL)
        *unit = (char16_t)wide;
    return length;
}

size_t c16rtomb(char *text, char16_t unit, mbstate_t *state)
{
    static mbstate_t own;
    int half = unit & ~0x3ff;

    if (state == NULL)
        state = &own;
    if (state->__length == HOLDS_HALF) {
        state->__length = 0;
        return wcrtomb(text, half == LOW_HALF ? state->__value | (unit & 0x3ff) : -1, state);
    }
    if (text == NULL || half != HIGH_HALF)
        return wcrtomb(text, unit, state);
    state->__value = 0x10000 + ((unit & 0x3ff) << 10);
    state->__length = HOLDS_HALF;
    return 0;
}

#if -1 < 0 && !(-1 < 0u) && 0xffffffffffffffff > 0 && (1 << 40) == 1099511627776
sixty_four_bits
#endif
#if (1 ? -1 : 0u) > 0 && -7 / 2 == -3 && -7 % 2 == -1 && -8 >> 1 == -4 && ~0u >> 63 == 1
conversions
#endif
#if 1 || 1 / 0
#if 0 && 1 % 0
#elif 0 ? 1 / 0 : 2 + 3 * 4 == 14
short_circuits
#elif 1 / 0
#endif
#endif
#if 'a' == 97 && '\377' < 0 && '\n' == 012 && 'ab' == 0x6162 && L'\x100' == 256
characters
#endif
#define present
#define has_present defined(present)
#if defined present && has_present && !defined(absent) && absent == 0
definitions
#endif
#if 0
  it's skipped, "even this
#bogus
#if 1
#error no
#else
#error no
#endif
/*
#endif
*/
#else
alternative
#endif
#undef present
#ifndef present
undefined
#endif
#if __has_include("headers/once.h") && !__has_include(<no/such.h>)
has_include
#endif

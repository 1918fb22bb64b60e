#ifndef STDIO_SPECIFIER_H
#define STDIO_SPECIFIER_H

/* What the conversions of printf and scanf have in common. */

/* Reads any digits. */
int __parse_count(const char **format);
/* Reads any "n$", and gives n or else 0. */
int __parse_position(const char **format);
/* Reads any length modifier, and gives the size of its integer type. `is_long` is for l, ll and L.
 */
int __parse_size(const char **format, int *is_long);
void __store_integer(void *target, int size, long long value);

#endif

#ifndef _BITS_BYTESWAP_H
#define _BITS_BYTESWAP_H

unsigned short __bswap_16(unsigned short);
unsigned int __bswap_32(unsigned int);
unsigned long long __bswap_64(unsigned long long);

#endif

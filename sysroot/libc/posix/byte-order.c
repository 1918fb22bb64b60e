#include <byteswap.h>
#include <netinet/in.h>

unsigned short __bswap_16(unsigned short x)
{
    return x << 8 | x >> 8;
}

unsigned int __bswap_32(unsigned int x)
{
    return x << 24 | (x & 0xff00) << 8 | (x >> 8 & 0xff00) | x >> 24;
}

unsigned long long __bswap_64(unsigned long long x)
{
    return (unsigned long long)__bswap_32(x) << 32 | __bswap_32(x >> 32);
}

/* The machine's order is the network's. */
#define UNCHANGED(type, name)                                                                      \
    type name(type x)                                                                              \
    {                                                                                              \
        return x;                                                                                  \
    }

UNCHANGED(uint32_t, htonl)
UNCHANGED(uint32_t, ntohl)
UNCHANGED(uint16_t, htons)
UNCHANGED(uint16_t, ntohs)

/* Atomic objects of any size. A lock makes each operation whole; each byte's access is an event. */
#include "lock.h"

typedef unsigned char byte;

int __load_byte(const byte *at, int order);
void __store_byte(byte *at, int value, int order);

void __load_object(size_t size, const byte *object, byte *value, int order)
{
    LOCK(ATOMICS_LOCK);
    while (size-- > 0)
        *value++ = __load_byte(object++, order);
    UNLOCK(ATOMICS_LOCK);
}

void __store_object(size_t size, byte *object, const byte *value, int order)
{
    LOCK(ATOMICS_LOCK);
    while (size-- > 0)
        __store_byte(object++, *value++, order);
    UNLOCK(ATOMICS_LOCK);
}

void __exchange_object(size_t size, byte *object, const byte *value, byte *old, int order)
{
    int was;

    LOCK(ATOMICS_LOCK);
    while (size-- > 0) {
        was = __load_byte(object, order);
        __store_byte(object++, *value++, order);
        *old++ = was;
    }
    UNLOCK(ATOMICS_LOCK);
}

int __compare_exchange_object(size_t size, byte *object, byte *expected, const byte *wanted,
                              int success_order, int failure_order)
{
    size_t same = 0;

    LOCK(ATOMICS_LOCK);
    while (same < size && __load_byte(object + same, success_order) == expected[same])
        same++;
    if (same == size)
        __store_object(size, object, wanted, success_order);
    else
        __load_object(size, object, expected, failure_order);
    UNLOCK(ATOMICS_LOCK);
    return same == size;
}

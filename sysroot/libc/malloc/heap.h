#ifndef MALLOC_HEAP_H
#define MALLOC_HEAP_H

/* The allocator proper. Every block enters and leaves a program through malloc.c. */
#include <stddef.h>

void *__heap_allocate(size_t bytes);
/* The alignment is a power of two. */
void *__heap_allocate_aligned(size_t alignment, size_t bytes);
void __heap_release(void *block);
/* Changes a block's size where it lies; 0 if there is no room. */
int __heap_resize(void *block, size_t bytes);
size_t __heap_capacity(const void *block);
/* 0 for a pointer that is certainly not a live block. */
int __heap_is_live(const void *block);

#endif

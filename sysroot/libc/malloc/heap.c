/*
 * Boundary tags with free lists by size. A chunk is a header word and then the block, which is
 * aligned to 8. A free chunk also holds its list links, and its size again in its last word. Free
 * chunks never touch each other or the unused top of the heap: they are merged at once.
 */
#include "heap.h"
#include "../unix/system.h"

struct chunk {
    size_t header;
    struct chunk *next, *previous;
};

#define IN_USE 1U
#define FOLLOWS_FREE 2U
#define HEADER sizeof(size_t)
#define SMALLEST 16U
#define LARGEST 0x7ff00000U
#define GROWTH 0x10000U

/* Sizes below EXACT_LIMIT have a bin each; above it, each doubling has four. */
#define EXACT_LIMIT 512U
#define BINS 160

#define SIZE(c) ((c)->header & ~7U)
#define AT(c, offset) ((struct chunk *)((char *)(c) + (offset)))
#define CHUNK_OF(block) ((struct chunk *)((char *)(block)-HEADER))
#define SIZE_BEFORE(c) (((size_t *)(c))[-1])
#define SIZE_FOR(bytes) ((bytes) + HEADER < SMALLEST ? SMALLEST : ((bytes) + HEADER + 7) & ~7U)

static struct chunk *bins[BINS];
static unsigned occupied[BINS / 32];
static struct chunk *first, *top;
static char *heap_end;

static int bin_for(size_t size)
{
    int bin = EXACT_LIMIT / 8;

    if (size < EXACT_LIMIT)
        return size >> 3;
    for (size /= EXACT_LIMIT / 4; size >= 8; size >>= 1)
        bin += 4;
    return bin + (size & 3);
}

static void add_to_bin(struct chunk *chunk, size_t size)
{
    int bin = bin_for(size);

    chunk->header = size;
    SIZE_BEFORE(AT(chunk, size)) = size;
    AT(chunk, size)->header |= FOLLOWS_FREE;
    chunk->previous = NULL;
    chunk->next = bins[bin];
    if (chunk->next != NULL)
        chunk->next->previous = chunk;
    bins[bin] = chunk;
    occupied[bin >> 5] |= 1U << (bin & 31);
}

static void remove_from_bin(struct chunk *chunk)
{
    int bin;

    AT(chunk, SIZE(chunk))->header &= ~FOLLOWS_FREE;
    if (chunk->next != NULL)
        chunk->next->previous = chunk->previous;
    if (chunk->previous != NULL) {
        chunk->previous->next = chunk->next;
        return;
    }
    bin = bin_for(SIZE(chunk));
    if ((bins[bin] = chunk->next) == NULL)
        occupied[bin >> 5] &= ~(1U << (bin & 31));
}

static struct chunk *find_free(size_t size)
{
    int bin = bin_for(size), tries = 16;
    struct chunk *chunk;
    unsigned bits;

    for (chunk = bins[bin]; chunk != NULL && tries-- > 0; chunk = chunk->next)
        if (SIZE(chunk) >= size)
            return chunk;
    for (bin++; bin < BINS; bin = (bin | 31) + 1)
        for (bits = occupied[bin >> 5] >> (bin & 31); bits != 0; bits >>= 1, bin++)
            if (bits & 1)
                return bins[bin];
    return NULL;
}

static void release(struct chunk *chunk)
{
    size_t size = SIZE(chunk);
    struct chunk *after = AT(chunk, size);

    chunk->header &= ~IN_USE;
    if (chunk->header & FOLLOWS_FREE) {
        chunk = (struct chunk *)((char *)chunk - SIZE_BEFORE(chunk));
        size += SIZE(chunk);
        remove_from_bin(chunk);
    }
    if (after == top) {
        top = chunk;
        return;
    }
    if (!(after->header & IN_USE)) {
        size += SIZE(after);
        remove_from_bin(after);
    }
    add_to_bin(chunk, size);
}

/* Gives back what a chunk in use has beyond `size`. */
static void trim(struct chunk *chunk, size_t size)
{
    size_t excess = SIZE(chunk) - size;

    if (excess < SMALLEST)
        return;
    chunk->header -= excess;
    AT(chunk, size)->header = excess;
    release(AT(chunk, size));
}

/* The program has moved the break itself: fence off the old top and start afresh. */
static void move_top(char *start)
{
    struct chunk *old = top;
    size_t left = top == NULL ? 0 : (heap_end - (char *)top - HEADER) & ~7U;

    top = CHUNK_OF(((size_t)start + HEADER + 7) & ~7U);
    if (old == NULL) {
        first = top;
        return;
    }
    if (left < SMALLEST) {
        old->header = IN_USE;
        return;
    }
    AT(old, left)->header = IN_USE;
    add_to_bin(old, left);
}

/* Makes the top hold `size` bytes, and a header for a fence. */
static int reserve(size_t size)
{
    size_t room = heap_end - (char *)top, growth;
    char *start;

    while (room < size + HEADER) {
        growth = (size - room + SMALLEST + GROWTH) & ~(GROWTH - 1);
        if ((start = __sbrk(growth)) == (char *)-1)
            return 0;
        if (start != heap_end)
            move_top(start);
        heap_end = start + growth;
        room = heap_end - (char *)top;
    }
    return 1;
}

void *__heap_allocate(size_t bytes)
{
    size_t size = SIZE_FOR(bytes);
    struct chunk *chunk;

    if (bytes > LARGEST)
        return NULL;
    if ((chunk = find_free(size)) != NULL) {
        remove_from_bin(chunk);
        chunk->header |= IN_USE;
        trim(chunk, size);
    } else {
        if (!reserve(size))
            return NULL;
        chunk = top;
        chunk->header = size | IN_USE;
        top = AT(chunk, size);
    }
    return (char *)chunk + HEADER;
}

void *__heap_allocate_aligned(size_t alignment, size_t bytes)
{
    struct chunk *chunk;
    char *block;
    size_t lead;

    if (bytes > LARGEST || alignment > LARGEST ||
        (block = __heap_allocate(bytes + alignment + 2 * SMALLEST)) == NULL)
        return NULL;
    chunk = CHUNK_OF(block);
    lead = SMALLEST + (-((size_t)block + SMALLEST) & (alignment - 1));
    AT(chunk, lead)->header = (SIZE(chunk) - lead) | IN_USE;
    chunk->header = lead | (chunk->header & FOLLOWS_FREE);
    release(chunk);
    trim(AT(chunk, lead), SIZE_FOR(bytes));
    return block + lead;
}

void __heap_release(void *block)
{
    release(CHUNK_OF(block));
}

int __heap_resize(void *block, size_t bytes)
{
    struct chunk *chunk = CHUNK_OF(block), *after = AT(chunk, SIZE(chunk));
    size_t size = SIZE_FOR(bytes), lacking = size - SIZE(chunk);

    if (bytes > LARGEST)
        return 0;
    if (size > SIZE(chunk) && after == top) {
        if (!reserve(lacking) || after != top)
            return 0;
        chunk->header += lacking;
        top = AT(top, lacking);
    } else if (size > SIZE(chunk)) {
        if ((after->header & IN_USE) || SIZE(after) < lacking)
            return 0;
        remove_from_bin(after);
        chunk->header += SIZE(after);
    }
    trim(chunk, size);
    return 1;
}

size_t __heap_capacity(const void *block)
{
    return SIZE(CHUNK_OF(block)) - HEADER;
}

int __heap_is_live(const void *block)
{
    struct chunk *chunk = CHUNK_OF(block);

    return ((size_t)block & 7) == 0 && chunk >= first && chunk < top && (chunk->header & IN_USE) &&
           SIZE(chunk) >= SMALLEST && SIZE(chunk) <= (size_t)((char *)top - (char *)chunk);
}

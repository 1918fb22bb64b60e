#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef int comparison(const void *, const void *);

/* qsort's comparison is given the context too; the calling convention lets it pay no heed. */
typedef int ordering(const void *, const void *, void *);

static void merge_sort(char *base, size_t count, size_t size, ordering *compare, void *context,
                       char *spare)
{
    size_t half = count / 2 * size;
    char *left = spare, *left_end = spare + half;
    char *right = base + half, *right_end = base + count * size;
    char *least;

    if (count < 2)
        return;
    merge_sort(base, count / 2, size, compare, context, spare);
    merge_sort(right, count - count / 2, size, compare, context, spare);
    memcpy(spare, base, half);
    for (; left < left_end && right < right_end; base += size) {
        if (compare(left, right, context) <= 0) {
            least = left;
            left += size;
        } else {
            least = right;
            right += size;
        }
        if (size == sizeof(int))
            *(int *)base = *(int *)least;
        else
            memcpy(base, least, size);
    }
    memcpy(base, left, left_end - left);
}

static void swap(char *a, char *b, size_t size)
{
    char kept;

    for (; size > 0; size--) {
        kept = *a;
        *a++ = *b;
        *b++ = kept;
    }
}

/* Needs no memory. */
static void shell_sort(char *base, size_t count, size_t size, ordering *compare, void *context)
{
    size_t gap = 1, i, j;

    while (gap < count / 3)
        gap = 3 * gap + 1;
    for (; gap > 0; gap /= 3)
        for (i = gap; i < count; i++)
            for (j = i; j >= gap && compare(base + (j - gap) * size, base + j * size, context) > 0;
                 j -= gap)
                swap(base + (j - gap) * size, base + j * size, size);
}

/* Stable while memory lasts, as on Linux, so that equal keys come out in the same order as there.
 */
static void sort(void *base, size_t count, size_t size, ordering *compare, void *context)
{
    long small[128];
    size_t needed = count / 2 * size;
    int old_errno = errno;
    char *spare = needed <= sizeof small ? (char *)small : (char *)malloc(needed);

    errno = old_errno;
    if (spare == NULL)
        shell_sort(base, count, size, compare, context);
    else
        merge_sort(base, count, size, compare, context, spare);
    if (spare != (char *)small)
        free(spare);
}

void qsort(void *base, size_t count, size_t size, comparison *compare)
{
    sort(base, count, size, (ordering *)compare, NULL);
}

void qsort_r(void *base, size_t count, size_t size, ordering *compare, void *context)
{
    sort(base, count, size, compare, context);
}

void *bsearch(const void *key, const void *base, size_t count, size_t size, comparison *compare)
{
    size_t low = 0, middle;
    char *element;
    int order;

    while (low < count) {
        middle = low + (count - low) / 2;
        element = (char *)base + middle * size;
        order = compare(key, element);
        if (order == 0)
            return element;
        if (order < 0)
            count = middle;
        else
            low = middle + 1;
    }
    return NULL;
}

#ifndef _SEARCH_H
#define _SEARCH_H

#include <bits/size.h>

typedef struct entry {
    char *key;
    void *data;
} ENTRY;

typedef enum { FIND, ENTER } ACTION;

typedef enum { preorder, postorder, endorder, leaf } VISIT;

typedef int __comparison(const void *, const void *);

int hcreate(size_t);
ENTRY *hsearch(ENTRY, ACTION);
void hdestroy(void);

void *lfind(const void *, const void *, size_t *, size_t, __comparison *);
void *lsearch(const void *, void *, size_t *, size_t, __comparison *);

void *tsearch(const void *, void **, __comparison *);
void *tfind(const void *, void *const *, __comparison *);
void *tdelete(const void *, void **, __comparison *);
void twalk(const void *, void (*)(const void *, VISIT, int));
void tdestroy(void *, void (*)(void *));

#endif

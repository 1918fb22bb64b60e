/* An AVL tree. Programs take a node for a pointer to its key. */
#include <search.h>
#include <stdlib.h>

struct node {
    const void *key;
    struct node *child[2];
    int height;
};

#define HEIGHT(node) ((node) == NULL ? 0 : (node)->height)

static void measure(struct node *node)
{
    int left = HEIGHT(node->child[0]), right = HEIGHT(node->child[1]);

    node->height = 1 + (left > right ? left : right);
}

static void lift(struct node **link, int side)
{
    struct node *old = *link, *risen = old->child[side];

    old->child[side] = risen->child[!side];
    risen->child[!side] = old;
    measure(old);
    measure(*link = risen);
}

static void balance(struct node **link)
{
    struct node *node = *link;
    int lean = HEIGHT(node->child[1]) - HEIGHT(node->child[0]), side = lean > 0;

    measure(node);
    if (abs(lean) < 2)
        return;
    if (HEIGHT(node->child[side]->child[!side]) > HEIGHT(node->child[side]->child[side]))
        lift(&node->child[side], !side);
    lift(link, side);
}

void *tsearch(const void *key, void **root, __comparison *compare)
{
    struct node *node = *root, *found;
    int order;

    if (node == NULL) {
        if ((node = malloc(sizeof *node)) != NULL)
            *node = (struct node){key, {NULL, NULL}, 1};
        return *root = node;
    }
    if ((order = compare(key, node->key)) == 0)
        return node;
    found = tsearch(key, (void **)&node->child[order > 0], compare);
    balance((struct node **)root);
    return found;
}

void *tfind(const void *key, void *const *root, __comparison *compare)
{
    struct node *node = *root;
    int order;

    while (node != NULL && (order = compare(key, node->key)) != 0)
        node = node->child[order > 0];
    return node;
}

static struct node *detach_least(struct node **link)
{
    struct node *least = *link;

    if (least->child[0] == NULL) {
        *link = least->child[1];
        return least;
    }
    least = detach_least(&least->child[0]);
    balance(link);
    return least;
}

/* Gives the parent of the node removed, or `root` itself if it had none. */
void *tdelete(const void *key, void **root, __comparison *compare)
{
    struct node *node = *root, *heir;
    void *parent;
    int order;

    if (node == NULL)
        return NULL;
    if ((order = compare(key, node->key)) != 0) {
        parent = tdelete(key, (void **)&node->child[order > 0], compare);
        balance((struct node **)root);
        return parent == &node->child[order > 0] ? node : parent;
    }
    *root = node->child[0];
    if (node->child[1] != NULL) {
        *root = heir = detach_least(&node->child[1]);
        heir->child[0] = node->child[0];
        heir->child[1] = node->child[1];
        balance((struct node **)root);
    }
    free(node);
    return root;
}

static void walk(const struct node *node, void (*visit)(const void *, VISIT, int), int depth)
{
    if (node == NULL)
        return;
    if (node->height == 1) {
        visit(node, leaf, depth);
        return;
    }
    visit(node, preorder, depth);
    walk(node->child[0], visit, depth + 1);
    visit(node, postorder, depth);
    walk(node->child[1], visit, depth + 1);
    visit(node, endorder, depth);
}

void twalk(const void *root, void (*visit)(const void *, VISIT, int))
{
    walk(root, visit, 0);
}

void tdestroy(void *root, void (*release)(void *))
{
    struct node *node = root;

    if (node == NULL)
        return;
    tdestroy(node->child[0], release);
    tdestroy(node->child[1], release);
    release((void *)node->key);
    free(node);
}

/* Gives nodes small numbers, and forgets them all in constant time: a slot holds its number plus a
 * base that only rises. Its memory is mapped lazily, so a search pays only for what it touches. */
#ifndef CG_QUERIES_PATHS_NODE_IDS_H
#define CG_QUERIES_PATHS_NODE_IDS_H

#include "graph/link.h"

typedef struct {
    uint32_t *slots;
    size_t size;
    bool map_now; /* this and the other arrays by node, as for a long batch */
    bool dense;   /* or else they will still be touched all over */
    uint32_t base;
    uint32_t count; /* the numbers in use are below this */
} cg_node_ids;

static inline void *cg_array_by_node(const cg_node_ids *numbers, size_t item_size)
{
    void *items = cg_array_zeroed(numbers->size + 1, item_size, numbers->map_now);
    if (numbers->dense && !numbers->map_now)
        cg_prefer_huge_pages(items, numbers->size * item_size);
    return items;
}

/* Gives false when memory runs out. */
static inline bool cg_node_ids_clear(cg_node_ids *numbers)
{
    numbers->base += numbers->count;
    numbers->count = 0;
    if (numbers->slots && numbers->base < UINT32_MAX - numbers->size - 2)
        return true;
    free(numbers->slots);
    numbers->slots = cg_array_by_node(numbers, sizeof *numbers->slots);
    numbers->base = 1;
    return numbers->slots != NULL;
}

/* `count` or more for a node that has no number. */
static inline uint32_t cg_node_ids_get(const cg_node_ids *numbers, cg_node node)
{
    return numbers->slots[node] - numbers->base;
}

static inline void cg_node_ids_set(cg_node_ids *numbers, cg_node node, uint32_t number)
{
    numbers->slots[node] = numbers->base + number;
}

#endif

/* Gives nodes small numbers, and forgets them all in constant time: a slot holds its number plus a
 * base that only rises. Its memory is mapped lazily, so a search pays only for what it touches. */
#ifndef CG_QUERIES_PATHS_NODE_IDS_H
#define CG_QUERIES_PATHS_NODE_IDS_H

#include "graph/link.h"

typedef struct {
    uint32_t *slots;
    size_t size;
    bool map_now; /* this and the other arrays by node, as for a long batch */
    uint32_t base;
    uint32_t count; /* the numbers in use are below this */
} cg_node_ids;

static inline void *cg_array_by_node(const cg_node_ids *stamps, size_t item_size)
{
    return cg_array_zeroed(stamps->size + 1, item_size, stamps->map_now);
}

/* Gives false when memory runs out. */
static inline bool cg_node_ids_clear(cg_node_ids *stamps)
{
    stamps->base += stamps->count;
    stamps->count = 0;
    if (stamps->slots && stamps->base < UINT32_MAX - stamps->size - 2)
        return true;
    free(stamps->slots);
    stamps->slots = cg_array_by_node(stamps, sizeof *stamps->slots);
    stamps->base = 1;
    return stamps->slots != NULL;
}

/* `count` or more for a node that has no number. */
static inline uint32_t cg_node_ids_get(const cg_node_ids *stamps, cg_node node)
{
    return stamps->slots[node] - stamps->base;
}

static inline void cg_node_ids_set(cg_node_ids *stamps, cg_node node, uint32_t number)
{
    stamps->slots[node] = stamps->base + number;
}

#endif

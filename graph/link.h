/* Nodes and links as the cache stores them. */
#ifndef CG_GRAPH_LINK_H
#define CG_GRAPH_LINK_H

#include "base/array.h"

/* Nodes (IRIs and blank nodes) and symbols (predicates and literal tags) are each numbered from 0
 * in the order of their arrival. No output may depend on that order. */
typedef uint32_t cg_node;
typedef uint32_t cg_symbol;
#define CG_NO_ID UINT32_MAX

/* One end's record of a triple between two nodes. Lists of them are sorted by node, then label. */
typedef struct {
    cg_node node;   /* the other end */
    uint32_t label; /* the predicate, shifted above these flags */
} cg_link;

enum {
    CG_LINK_FETCHED = 1,  /* only an endpoint gave it, so a refresh may drop it */
    CG_LINK_INCOMING = 2, /* the other end is the subject */
    CG_LINK_INERT = 4,    /* a self-link, or one with a blank node: never a step of a path */
    CG_LINK_FLAG_BITS = 3
};

typedef struct {
    const cg_link *items;
    size_t count;
} cg_links;

typedef CG_ARRAY(cg_node) cg_node_array;
typedef CG_ARRAY(cg_link) cg_link_array;

static inline cg_symbol cg_link_predicate(cg_link link)
{
    return link.label >> CG_LINK_FLAG_BITS;
}

static inline bool cg_link_incoming(cg_link link)
{
    return link.label & CG_LINK_INCOMING;
}

static inline uint64_t cg_link_order(cg_link link)
{
    return (uint64_t)link.node << 32 | link.label;
}

static inline cg_link cg_link_from_order(uint64_t order)
{
    return (cg_link){(cg_node)(order >> 32), (uint32_t)order};
}

/* The same triple as the other end records it, given the node whose list `link` is in. */
static inline cg_link cg_link_mirror(cg_node owner, cg_link link)
{
    return (cg_link){owner, link.label ^ CG_LINK_INCOMING};
}

/* The index of the first link that leads to `node` or a later one. */
static inline size_t cg_links_seek(cg_links links, cg_node node)
{
    size_t low = 0;
    for (size_t high = links.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (links.items[middle].node < node)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static inline void cg_links_prefetch(cg_links links)
{
    __builtin_prefetch(links.items);
    __builtin_prefetch(links.items + links.count / 2);
}

/* The link at `first`, and those after it that lead to the same node. */
static inline cg_links cg_links_bundle(cg_links links, size_t first)
{
    size_t end = first + 1;
    while (end < links.count && links.items[end].node == links.items[first].node)
        end++;
    return (cg_links){links.items + first, end - first};
}

static inline cg_links cg_links_to(cg_links links, cg_node node)
{
    const size_t first = cg_links_seek(links, node);
    return first < links.count && links.items[first].node == node ? cg_links_bundle(links, first)
                                                                  : (cg_links){0};
}

#endif

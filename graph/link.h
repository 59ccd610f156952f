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

#endif

/* A person's circle, and the tree of closest routes that joins several people. */
#ifndef CG_QUERIES_NETWORK_H
#define CG_QUERIES_NETWORK_H

#include "base/map.h"
#include "queries/paths.h"

typedef struct {
    cg_node from;
    cg_link step;
} cg_network_link;

/* Start from {0}. Each node stands once, and after the node by which it was reached. */
typedef struct {
    cg_node_array nodes;
    cg_map places; /* of each node in `nodes`, plus 1 */
    CG_ARRAY(cg_network_link) links;
    cg_map linked;          /* the links, so that each stands once */
    cg_node_array unjoined; /* the given nodes that are not in the largest tree */
    cg_node_array read;     /* the nodes whose links a circle rests on */
    size_t left_out;        /* nodes that a circle met, and had no room for */
} cg_network;

/* These two give false when memory runs out. A link's ends are added with it. */
bool cg_network_add_node(cg_network *network, cg_node node);
bool cg_network_add_link(cg_network *network, cg_node from, cg_link step);
void cg_network_free(cg_network *network);

/* The `query->top` nodes, its own among them, that are closest to `query->from` within
 * `query->max_edges` links, and the links among them: of several in one group, the strongest. */
cg_status cg_network_circle(cg_view *view, const cg_path_query *query, cg_network *network,
                            cg_error *error);
/* A minimum spanning tree of the closest routes between each two of the given nodes, which are all
 * different, with the direct links between them. `query` is complete but for its ends. */
cg_status cg_network_join(cg_view *view, cg_finder *finder, const cg_path_query *query,
                          const cg_node_array *given, cg_network *network, cg_error *error);

#endif

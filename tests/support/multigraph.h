/* Small random multigraphs, and stores that hold them. */
#ifndef TESTS_SUPPORT_MULTIGRAPH_H
#define TESTS_SUPPORT_MULTIGRAPH_H

#include "base/random.h"
#include "graph/view.h"

enum {
    MOST_NODES = 32,
    MOST_PREDICATES = 6,
    MOST_EDGES = 128
};

typedef struct {
    unsigned subject;
    unsigned predicate;
    unsigned object;
} edge;

typedef struct {
    unsigned node_count;
    size_t edge_count;
    edge edges[MOST_EDGES]; /* all different */
} multigraph;

/* Has parallel links, links in both directions, self-links and, now and then, a hub. */
multigraph random_multigraph(cg_random *random, unsigned nodes, size_t edges);
/* Does nothing if the graph has the edge. */
void add_edge(multigraph *graph, edge added);

/* A multigraph in a temporary store, seen under the profile "none". */
typedef struct {
    cg_profile *profile;
    cg_store *store;
    cg_view *view;
    cg_node nodes[MOST_NODES];
} stored_graph;

/* `random` decides the order in which the edges arrive, and so the ids. */
stored_graph store_multigraph(const multigraph *graph, cg_random *random);
void close_stored_graph(stored_graph *stored);
unsigned number_of_node(const stored_graph *stored, cg_node node);
/* The edge behind a step of `from`. */
edge edge_of_step(const stored_graph *stored, cg_node from, cg_link step);

#endif

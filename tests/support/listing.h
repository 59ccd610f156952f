/* The reference for path searches: lists every path, and scores each by the definition. */
#ifndef TESTS_SUPPORT_LISTING_H
#define TESTS_SUPPORT_LISTING_H

#include "tests/support/multigraph.h"

typedef struct {
    unsigned length;
    uint8_t nodes[MOST_NODES];
    uint8_t edges[MOST_NODES]; /* indexes into the graph's */
    uint32_t inner;            /* a bit for each node between the ends */
    double score;
} listed_path;

typedef struct {
    const multigraph *graph;
    unsigned from;
    unsigned to;
    unsigned max_edges;
    uint32_t shut; /* a bit for each node that may not be inside a path */
    uint32_t via;  /* a bit for a node that every path visits, or 0 */
    CG_ARRAY(listed_path) paths;
} listing;

/* Fills `paths`, the best first. The caller frees them. */
void list_paths(listing *all);
/* By score, the best first. */
void sort_paths(listing *all);

#endif

/* The paths that go by way of a given node. */
#ifndef CG_QUERIES_PATHS_VIA_H
#define CG_QUERIES_PATHS_VIA_H

#include "queries/paths/counts.h"
#include "queries/paths/top_k.h"
#include "queries/paths/weights.h"

/* The paths from that node to one end, the shortest first. */
typedef struct {
    CG_ARRAY(struct cg_via_half) halves;
} cg_via_side;

typedef struct {
    cg_via_side sides[2]; /* towards A, and towards B */
} cg_via_paths;

/* Lists the halves and counts the paths that they make. Unlike the other searches this one lists,
 * so past the budget it gives CG_LIMIT. Free `paths` even after a failure. */
cg_status cg_via_count(cg_path_search *search, size_t max_edges, cg_path_counts *counts,
                       cg_via_paths *paths);
/* Offers every route of one length. */
cg_status cg_via_rank(cg_path_search *search, const cg_via_paths *paths, const cg_weights *weights,
                      size_t length, cg_top_k *top);
void cg_via_free(cg_via_paths *paths);

#endif

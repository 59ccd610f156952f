/* From counted paths to scored ones. */
#ifndef CG_QUERIES_PATHS_SCORE_H
#define CG_QUERIES_PATHS_SCORE_H

#include "cluegraph/paths.h"
#include "queries/paths/trellis.h"
#include "queries/paths/two_hop.h"
#include "queries/paths/via.h"

typedef struct {
    cg_path_counts *counts; /* closed */
    cg_two_hop *hops;
    const cg_via_paths *via; /* if set, it holds all the paths */
    size_t lengths;
    cg_trellis trellises[CG_MAX_EDGES]; /* by length, from 1; or only that of the shortest paths */
} cg_counted;

/* Fills in the two maxima and the paths, in `arena`, of a result whose max_edges is set. */
cg_status cg_score_paths(cg_path_search *search, cg_counted *counted, cg_arena *scratch,
                         cg_arena *arena, cg_path_result *result);

#endif

/* From counted trellises to scored paths. */
#ifndef CG_QUERIES_PATHS_SCORE_H
#define CG_QUERIES_PATHS_SCORE_H

#include "queries/paths/best.h"

typedef struct {
    cg_search *search;
    const cg_tally *tally;
    cg_ranker *ranker;
    cg_arena *scratch;
    cg_arena *arena; /* for the paths */
} cg_scorer;

/* Fills in the two maxima and the paths of a result whose max_edges is set. */
cg_status cg_score_paths(const cg_scorer *scorer, cg_path_result *result);

#endif

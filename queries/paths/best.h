/* The best routes through counted trellises, by a sum over their nodes and links. */
#ifndef CG_QUERIES_PATHS_BEST_H
#define CG_QUERIES_PATHS_BEST_H

#include "queries/paths/podium.h"
#include "queries/paths/tally.h"

/* A path is worth its node uniqueness, its link uniqueness and its length, each times its factor
 * here. No one of the three products may pass 1. */
typedef struct {
    double nodes;
    double links;
    double length;
} cg_objective;

typedef struct cg_ranker cg_ranker;

/* It lives in `arena`. The trellises come shortest first; those of length 0 are skipped. */
cg_status cg_ranker_new(cg_search *search, const cg_tally *tally, const cg_trellis *trellises,
                        size_t count, cg_arena *arena, cg_ranker **out);
/* The largest 1/N of any node and 1/M of any relation. */
cg_objective cg_ranker_rarest(const cg_ranker *ranker);
/* Fills an empty podium. */
cg_status cg_ranker_find(cg_ranker *ranker, cg_objective objective, cg_podium *podium);
/* Keeps later finds off this route and its inner nodes. */
void cg_ranker_exclude(cg_ranker *ranker, const cg_route *route);

#endif

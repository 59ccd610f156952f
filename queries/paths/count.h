/* Counting the paths of a trellis without listing them. */
#ifndef CG_QUERIES_PATHS_COUNT_H
#define CG_QUERIES_PATHS_COUNT_H

#include "queries/paths/tally.h"

#define CG_ALWAYS_EXACT 5      /* links */
#define CG_EXACT_COUNTS 0x1p53 /* doubles hold every whole number below this */

/* Where counts go. Each path counts `weight` times in the tally's nodes and relations; the
 * trellis's own two ends and the tally's total are left to the caller. */
typedef struct {
    cg_search *search;
    cg_tally *tally;
    cg_arena *arena; /* for scratch */
    double weight;
} cg_counter;

/* Counts the walks that never turn straight back. Up to four links, those are the paths. */
cg_status cg_count_walks(const cg_counter *counter, const cg_trellis *trellis, double *count);
/* Takes off those five-link walks that go round a triangle, which leaves the paths. */
cg_status cg_discount_triangles(const cg_counter *counter, const cg_trellis *trellis,
                                double *count);

/* Adds all the paths of a trellis between the query's ends to the tally: exactly while the search's
 * budget lasts, and otherwise as an estimate. It resets `scratch`. */
cg_status cg_count_paths(cg_search *search, cg_tally *tally, const cg_trellis *trellis,
                         cg_arena *scratch);

#endif

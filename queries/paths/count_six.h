/* Paths of six links, counted exactly. */
#ifndef CG_QUERIES_PATHS_COUNT_SIX_H
#define CG_QUERIES_PATHS_COUNT_SIX_H

#include "queries/paths/trellis.h"

/* Turns the count of a whole six-link trellis's walks, which `counts` holds, into the count of its
 * paths. If the budget runs out first, the search is marked as estimated and the counts are as they
 * were. */
cg_status cg_discount_cycles(cg_path_search *search, const cg_trellis *trellis,
                             cg_path_counts *counts);

#endif

/* Paths of six or seven links, counted exactly: those that start with the step A-a are the paths
 * from a, one link shorter, that keep off A. */
#ifndef CG_QUERIES_PATHS_COUNT_LONG_H
#define CG_QUERIES_PATHS_COUNT_LONG_H

#include "queries/paths/two_hop.h"

#define CG_ALWAYS_EXACT 5 /* links */

/* Adds the paths of one length to counts that list their nodes, and uses `hops` up. When the
 * budget runs out, the search is marked as estimated and the counts are as it was. */
cg_status cg_count_long(cg_path_search *search, cg_two_hop *hops, cg_path_counts *counts,
                        size_t length);

#endif

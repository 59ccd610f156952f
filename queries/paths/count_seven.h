/* Paths of seven links, counted exactly: those that start with the step A-a are the paths from a,
 * one link shorter, that keep off A. Two such steps lead to the count of five links. */
#ifndef CG_QUERIES_PATHS_COUNT_SEVEN_H
#define CG_QUERIES_PATHS_COUNT_SEVEN_H

#include "queries/paths/two_hop.h"

#define CG_ALWAYS_EXACT 5 /* links */

/* Adds the paths to counts that list their nodes, and overwrites `hops`. When the budget runs out,
 * the search is marked as estimated and the counts are as they were. */
cg_status cg_count_seven(cg_path_search *search, cg_two_hop *hops, cg_path_counts *counts);

#endif

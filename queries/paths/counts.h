/* How many paths visit each node, and how many steps use each relation, over all lengths. */
#ifndef CG_QUERIES_PATHS_COUNTS_H
#define CG_QUERIES_PATHS_COUNTS_H

#include "queries/paths/search.h"

/* A hub's links nearly all have one relation. Adding to its counters in turn means that no
 * addition waits for the one before. */
#define CG_COUNT_LANES 4
#define CG_EXACT_COUNTS 0x1p53 /* doubles hold every whole number below this */

typedef struct {
    double *visits;       /* by node, mapped lazily; negative once the node is excluded */
    cg_node_array listed; /* every node with visits is here, perhaps twice, and others too */
    bool untidy;          /* a search broke off or overflowed, so other nodes may have visits */
    size_t relation_count;
    double *uses; /* CG_COUNT_LANES for each relation */
    double paths;

    /* Once the counts are closed. */
    cg_symbol *used;
    size_t used_count;
    double fewest_visits;
    double fewest_uses;
} cg_path_counts;

cg_status cg_path_counts_start(cg_path_search *search, cg_path_counts *counts, cg_arena *arena);
/* Comes before these nodes get any visits. */
cg_status cg_path_counts_list(cg_path_search *search, cg_path_counts *counts, cg_nodes nodes);
/* A copy to go back to, which the caller frees; NULL when memory runs out. No node may be listed
 * between the two calls. */
double *cg_path_counts_save(const cg_path_counts *counts);
void cg_path_counts_restore(cg_path_counts *counts, const double *saved);
/* Ends the counting: credits the two ends, and gathers each relation's uses into one number. */
void cg_path_counts_close(cg_path_search *search, cg_path_counts *counts);
void cg_path_counts_free(cg_path_counts *counts);

static inline void cg_path_counts_use(double *uses, cg_symbol relation, size_t lane, double steps)
{
    uses[(size_t)relation * CG_COUNT_LANES + lane % CG_COUNT_LANES] += steps;
}

/* Once the counts are closed. */
static inline double cg_path_counts_uses(const cg_path_counts *counts, cg_symbol relation)
{
    return counts->uses[relation];
}

#endif

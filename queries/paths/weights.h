/* What each node and link adds to the worth of a path of one length. Gains are integers, so sums
 * don't depend on their order. Where ties matter, their lowest bits come from the nodes' IRIs, so
 * that a million equal scores are told apart by a bound and not one by one. */
#ifndef CG_QUERIES_PATHS_WEIGHTS_H
#define CG_QUERIES_PATHS_WEIGHTS_H

#include "queries/paths/counts.h"

#define CG_SHUT (INT64_MIN / 4) /* the gain of what cannot be used */
#define CG_RANK_BITS 10

/* A path is worth its node uniqueness, its link uniqueness and its length, each times its factor
 * here. No one of the three products may pass 1. */
typedef struct {
    double nodes;
    double links;
    double length;
    bool breaks_ties;
} cg_objective;

typedef struct {
    const cg_path_counts *tally;
    cg_snapshot *snapshot;
    int64_t *links; /* by relation; 0 for one that no path uses */
    size_t longest; /* of the paths that will be compared */

    /* Set by cg_weights_aim. */
    int tie_bits;
    double unit; /* a worth of 1, before the shift for ties */
    double node_factor;
    int64_t bonus; /* for the length */
    int64_t best_node;
    int64_t best_link;
} cg_weights;

void cg_weights_aim(cg_weights *gains, cg_objective objective, size_t length);

static inline int64_t cg_weights_fixed(const cg_weights *gains, double gain)
{
    return (int64_t)(gain < gains->unit ? gain : gains->unit) << gains->tie_bits;
}

static inline int64_t cg_node_gain(const cg_weights *gains, cg_node node)
{
    const double visits = gains->tally->visits[node];
    if (!(visits > 0))
        return CG_SHUT;
    return cg_weights_fixed(gains, gains->node_factor / visits) +
           (gains->tie_bits ? cg_snapshot_rank(gains->snapshot, node) >> (32 - CG_RANK_BITS) : 0);
}

static inline int64_t cg_link_gain(const cg_weights *gains, cg_link link)
{
    return gains->links[cg_link_predicate(link)];
}

/* The best of some parallel links. */
static inline int64_t cg_bundle_gain(const cg_weights *gains, cg_links bundle)
{
    int64_t best = CG_SHUT;
    for (size_t i = 0; i < bundle.count; i++)
        if (cg_link_gain(gains, bundle.items[i]) > best)
            best = cg_link_gain(gains, bundle.items[i]);
    return best;
}

#endif

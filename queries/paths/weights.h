/* What each node and link adds to the score of a path of one length. Weights are integers, so sums
 * don't depend on their order. Where ties matter, their lowest bits come from the nodes' IRIs, so
 * that a million equal scores are told apart by a bound and not one by one. */
#ifndef CG_QUERIES_PATHS_WEIGHTS_H
#define CG_QUERIES_PATHS_WEIGHTS_H

#include "queries/paths/counts.h"

#define CG_BLOCKED (INT64_MIN / 4) /* the weight of what cannot be used */
#define CG_RANK_BITS 10

/* A path scores the sum of its node uniqueness, its link uniqueness and its length, each times its
 * factor here. No one of the three products may pass 1. */
typedef struct {
    double nodes;
    double links;
    double length;
    bool breaks_ties;
} cg_objective;

typedef struct {
    const cg_path_counts *counts;
    cg_snapshot *snapshot;
    int64_t *links; /* by relation; 0 for one that no path uses */
    size_t longest; /* of the paths that will be compared */

    /* Set by cg_weights_set. */
    int tie_bits;
    double unit; /* a score of 1, before the shift for ties */
    double node_factor;
    int64_t bonus; /* for the length */
    int64_t best_node;
    int64_t best_link;
} cg_weights;

void cg_weights_set(cg_weights *weights, cg_objective objective, size_t length);

static inline int64_t cg_weights_fixed(const cg_weights *weights, double weight)
{
    return (int64_t)(weight < weights->unit ? weight : weights->unit) << weights->tie_bits;
}

static inline int64_t cg_node_weight(const cg_weights *weights, cg_node node)
{
    const double visits = weights->counts->visits[node];
    if (!(visits > 0))
        return CG_BLOCKED;
    return cg_weights_fixed(weights, weights->node_factor / visits) +
           (weights->tie_bits ? cg_snapshot_rank(weights->snapshot, node) >> (32 - CG_RANK_BITS)
                              : 0);
}

static inline int64_t cg_link_weight(const cg_weights *weights, cg_link link)
{
    return weights->links[cg_link_predicate(link)];
}

/* The best of some parallel links. */
static inline int64_t cg_bundle_weight(const cg_weights *weights, cg_links bundle)
{
    int64_t best = CG_BLOCKED;
    for (size_t i = 0; i < bundle.count; i++)
        if (cg_link_weight(weights, bundle.items[i]) > best)
            best = cg_link_weight(weights, bundle.items[i]);
    return best;
}

#endif

#include "queries/paths/weights.h"

#include <math.h>

enum {
    SCORE_BITS = 58 /* of a score of 1; a walk's bound can be 16 */
};

void cg_weights_set(cg_weights *weights, cg_objective objective, size_t length)
{
    const cg_path_counts *counts = weights->counts;
    const double links = (double)length;
    weights->tie_bits =
        objective.breaks_ties ? CG_RANK_BITS + ilogb((double)weights->longest) + 1 : 0;
    weights->unit = ldexp(1, SCORE_BITS - weights->tie_bits);
    weights->node_factor = weights->unit * objective.nodes / (links + 1);
    weights->bonus = cg_weights_fixed(weights, weights->unit * objective.length * links);
    weights->best_node = cg_weights_fixed(weights, weights->node_factor / counts->fewest_visits) +
                         (objective.breaks_ties ? (1 << CG_RANK_BITS) - 1 : 0);
    const double link_factor = weights->unit * objective.links / links;
    weights->best_link = cg_weights_fixed(weights, link_factor / counts->fewest_uses);
    for (size_t i = 0; i < counts->used_count; i++)
        weights->links[counts->used[i]] =
            cg_weights_fixed(weights, link_factor / cg_path_counts_uses(counts, counts->used[i]));
}

#include "queries/paths/weights.h"

#include <math.h>

enum {
    WORTH_BITS = 58 /* of a worth of 1; a walk's bound can be 16 */
};

void cg_weights_aim(cg_weights *gains, cg_objective objective, size_t length)
{
    const cg_path_counts *tally = gains->tally;
    const double links = (double)length;
    gains->tie_bits = objective.breaks_ties ? CG_RANK_BITS + ilogb((double)gains->longest) + 1 : 0;
    gains->unit = ldexp(1, WORTH_BITS - gains->tie_bits);
    gains->node_factor = gains->unit * objective.nodes / (links + 1);
    gains->bonus = cg_weights_fixed(gains, gains->unit * objective.length * links);
    gains->best_node = cg_weights_fixed(gains, gains->node_factor / tally->fewest_visits) +
                       (objective.breaks_ties ? (1 << CG_RANK_BITS) - 1 : 0);
    const double link_factor = gains->unit * objective.links / links;
    gains->best_link = cg_weights_fixed(gains, link_factor / tally->fewest_uses);
    for (size_t i = 0; i < tally->used_count; i++)
        gains->links[tally->used[i]] =
            cg_weights_fixed(gains, link_factor / cg_path_counts_uses(tally, tally->used[i]));
}

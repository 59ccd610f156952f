/* Counts the paths A-a-m-b-B in one pass over the spokes' lists. A link a-m is on as many of them
 * as there are ways from m to B, less those that lead back through a. */
#include "queries/paths/two_hop.h"

/* For a neighbour of one end. Only side 0 adds visits, since a path has a link on each side. */
static inline void pass_spoke(cg_neighbour_entry *spoke, int side, const cg_ways *ways,
                              cg_path_counts *tally)
{
    const cg_links links = spoke->links;
    const double stems = spoke->parallels[side];
    double *uses = tally->uses;
    double *visits = tally->visits;
    int64_t paths = 0;
    for (size_t i = 0; i < links.count; i++) {
        const cg_link link = links.items[i];
        const int32_t onward = ways[link.node].from[!side];
        paths += onward;
        cg_path_counts_use(uses, cg_link_predicate(link), i, onward * stems);
        if (side == 0)
            visits[onward ? link.node : spoke->node] += onward * stems; /* spares a cache miss */
    }
    spoke->paths[side] = (double)paths;
}

/* A neighbour of both ends, which the biggest hubs are, is read once for both sides. */
static void pass_shared_spoke(cg_neighbour_entry *spoke, const cg_ways *ways, cg_path_counts *tally)
{
    const cg_links links = spoke->links;
    const int64_t first = (int64_t)spoke->stems[0].count;
    const int64_t last = (int64_t)spoke->stems[1].count;
    double *uses = tally->uses;
    double *visits = tally->visits;
    int64_t forwards = 0;
    int64_t backwards = 0;
    int64_t parallels = 0;
    for (size_t i = 0, bundle_end = 0; i < links.count; i++) {
        const cg_link link = links.items[i];
        if (i == bundle_end) {
            parallels = (int64_t)cg_links_bundle(links, i).count;
            bundle_end += (size_t)parallels;
        }
        const int64_t to_first = ways[link.node].from[0] - first * parallels;
        const int64_t to_last = ways[link.node].from[1] - last * parallels;
        if (to_last < 0) /* the node is shut */
            continue;
        forwards += to_last;
        backwards += to_first;
        visits[link.node] += (double)(first * to_last);
        cg_path_counts_use(uses, cg_link_predicate(link), i,
                           (double)(first * to_last + last * to_first));
    }
    spoke->paths[0] = (double)forwards;
    spoke->paths[1] = (double)backwards;
}

cg_status cg_two_hop_count_four(cg_path_search *search, cg_two_hop *fans, cg_path_counts *tally,
                                double *count)
{
    for (size_t i = 0; i < fans->spokes.count; i++) {
        cg_neighbour_entry *spoke = &fans->spokes.items[i];
        if (!spoke->stems[0].count)
            pass_spoke(spoke, 1, fans->ways, tally);
        else if (!spoke->stems[1].count)
            pass_spoke(spoke, 0, fans->ways, tally);
        else
            pass_shared_spoke(spoke, fans->ways, tally);
        CG_TRY(cg_path_search_spend(search, spoke->links.count));
    }
    *count = cg_two_hop_credit_spokes(fans, tally, 1);
    return CG_OK;
}

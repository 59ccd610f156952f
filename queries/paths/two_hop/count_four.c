/* Counts the paths A-a-m-b-B in one pass over the neighbours' lists. With w, x, y and fB as in
 * count_five.c, the paths that use a link a-m are the ways on from m, less those back through a:
 *
 *     x(a) (fB(m) - w(m,a) y(a)) */
#include "queries/paths/two_hop.h"

/* For a neighbour of one end. Only side 0 adds visits, since a path has a link on each side. */
static inline void pass_neighbour(cg_neighbour_entry *neighbour, int side, const cg_ways *ways,
                                  cg_path_counts *counts)
{
    const cg_links links = neighbour->links;
    const double end_links = neighbour->parallels[side];
    double *uses = counts->uses;
    double *visits = counts->visits;
    int64_t paths = 0;
    for (size_t i = 0; i < links.count; i++) {
        const cg_link link = links.items[i];
        const int32_t onward = ways[link.node].from[!side];
        paths += onward;
        cg_path_counts_use(uses, cg_link_predicate(link), i, onward * end_links);
        if (side == 0)
            visits[onward ? link.node : neighbour->node] +=
                onward * end_links; /* spares a cache miss */
    }
    neighbour->paths[side] = (double)paths;
}

/* A neighbour of both ends, which the biggest hubs are, is read once for both sides. */
static void pass_shared_neighbour(cg_neighbour_entry *neighbour, const cg_ways *ways,
                                  cg_path_counts *counts)
{
    const cg_links links = neighbour->links;
    const int64_t first = (int64_t)neighbour->end_links[0].count;
    const int64_t last = (int64_t)neighbour->end_links[1].count;
    double *uses = counts->uses;
    double *visits = counts->visits;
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
        if (to_last < 0) /* the node is blocked */
            continue;
        forwards += to_last;
        backwards += to_first;
        visits[link.node] += (double)(first * to_last);
        cg_path_counts_use(uses, cg_link_predicate(link), i,
                           (double)(first * to_last + last * to_first));
    }
    neighbour->paths[0] = (double)forwards;
    neighbour->paths[1] = (double)backwards;
}

cg_status cg_two_hop_count_four(cg_path_search *search, cg_two_hop *hops, cg_path_counts *counts,
                                double *count)
{
    for (size_t i = 0; i < hops->neighbours.count; i++) {
        cg_neighbour_entry *neighbour = &hops->neighbours.items[i];
        if (!neighbour->end_links[0].count)
            pass_neighbour(neighbour, 1, hops->ways, counts);
        else if (!neighbour->end_links[1].count)
            pass_neighbour(neighbour, 0, hops->ways, counts);
        else
            pass_shared_neighbour(neighbour, hops->ways, counts);
        CG_TRY(cg_path_search_spend(search, neighbour->links.count));
    }
    *count = cg_two_hop_credit_neighbours(hops, counts, 1);
    return CG_OK;
}

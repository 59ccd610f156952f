/* Counts the paths A-a-m-b-B in one pass over the spokes' lists. A link a-m is on as many of them
 * as there are ways from m to B, less those that lead back through a. */
#include "queries/paths/fans.h"

/* For a neighbour of one end. Only one side passes `visits`, since a path has a link on each. */
static inline double pass_spoke(const cg_spoke *spoke, int side, const double *onward, double *uses,
                                double *visits)
{
    const cg_links links = spoke->links;
    const double parallels = spoke->parallels[side];
    double paths = 0;
    for (size_t i = 0; i < links.count; i++) {
        const cg_link link = links.items[i];
        const double ways = onward[link.node];
        paths += ways;
        cg_tally_use(uses, cg_link_predicate(link), i, ways * parallels);
        if (visits)
            visits[link.node] += ways * parallels;
    }
    return paths;
}

/* A neighbour of both ends, which the biggest hubs are, is read once for both sides. */
static void pass_shared_spoke(cg_spoke *spoke, const cg_fans *fans, double *uses, double *visits)
{
    const cg_links links = spoke->links;
    const double first = spoke->parallels[0];
    const double last = spoke->parallels[1];
    const double *from_first = fans->ways[0];
    const double *from_last = fans->ways[1];
    double forwards = 0;
    double backwards = 0;
    for (size_t i = 0; i < links.count;) {
        const cg_node node = links.items[i].node;
        const size_t bundle = cg_links_bundle(links, i).count;
        const double parallels = (double)(ptrdiff_t)bundle;
        const double to_last = from_last[node] - last * parallels;
        const double to_first = from_first[node] - first * parallels;
        if (to_last < 0) { /* the node is shut */
            i += bundle;
            continue;
        }
        forwards += to_last * parallels;
        backwards += to_first * parallels;
        visits[node] += first * to_last * parallels;
        const size_t end = i + bundle;
        do
            cg_tally_use(uses, cg_link_predicate(links.items[i]), i,
                         first * to_last + last * to_first);
        while (++i < end);
    }
    spoke->paths[0] = forwards;
    spoke->paths[1] = backwards;
}

cg_status cg_fans_count_four(cg_search *search, cg_fans *fans, cg_tally *tally, double *count)
{
    for (size_t i = 0; i < fans->spokes.count; i++) {
        cg_spoke *spoke = &fans->spokes.items[i];
        if (!spoke->stems[0].count)
            spoke->paths[1] = pass_spoke(spoke, 1, fans->ways[0], tally->uses, NULL);
        else if (!spoke->stems[1].count)
            spoke->paths[0] = pass_spoke(spoke, 0, fans->ways[1], tally->uses, tally->visits);
        else
            pass_shared_spoke(spoke, fans, tally->uses, tally->visits);
        CG_TRY(cg_search_spend(search, spoke->links.count));
    }
    *count = cg_fans_credit_spokes(fans, tally, 1);
    return CG_OK;
}

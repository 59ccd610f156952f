/* The best routes of five links. */
#include "queries/paths/two_hop/halves.h"

/* Tries the links from a node of one rim to the other, where no node gains more than `best_beyond`.
 * That settles all routes through it, so it leaves the rim. */
static void try_middle_links(cg_ranking *h, int side, cg_middle middle, int64_t best_beyond)
{
    const cg_node node = middle.node;
    const cg_spare *beyond = h->fans->spare[!side];
    const int64_t *link_gains = h->gains->links;
    const int64_t behind = h->fans->spare[side][node].bound - 1;
    int64_t needed = cg_wanted(h) - behind;
    h->fans->spare[side][node].bound = 0;
    if (behind < 0 || h->gains->best_link + best_beyond < needed)
        return;
    bool has_halves = false;
    for (size_t i = 0; i < middle.links.count; i++) {
        const cg_node other = middle.links.items[i].node;
        const int64_t gain = link_gains[cg_link_predicate(middle.links.items[i])];
        if (gain + best_beyond < needed || gain + beyond[other].bound <= needed ||
            !beyond[other].bound)
            continue;
        if (!has_halves)
            cg_find_halves(h, node, side, side);
        has_halves = true;
        cg_find_halves(h, other, !side, !side);
        const cg_links bundle = cg_links_bundle(middle.links, i); /* those before it fell short */
        cg_join_halves(h, side ? other : node, side ? node : other,
                       cg_node_gain(h->gains, node) + cg_bundle_gain(h->gains, bundle) +
                           cg_node_gain(h->gains, other));
        needed = cg_wanted(h) - behind;
        i += bundle.count - 1;
    }
}

/* Tries the nodes of the near rim that gain `least` or more. */
static cg_status try_near_rim(cg_ranking *h, int64_t least, int64_t far_best)
{
    const cg_two_hop *fans = h->fans;
    const cg_middle *middles = fans->middles.items;
    for (size_t i = 0; i < fans->middles.count; i++) {
        if (fans->spare[fans->near][middles[i].node].bound <= least)
            continue;
        if (i + CG_LISTS_AHEAD < fans->middles.count)
            cg_links_prefetch(middles[i + CG_LISTS_AHEAD].links);
        try_middle_links(h, fans->near, middles[i], far_best);
        if (i % CG_NODES_BETWEEN_POLLS == 0)
            CG_TRY(cg_path_search_poll(h->search));
    }
    return CG_OK;
}

/* Tries the far rim's few strong nodes from their own side, and gives the most that the others
 * gain. With that lower bound, most lists of the near rim need not be read. */
static int64_t try_strong_far_nodes(cg_ranking *h, int64_t near_best)
{
    const int far = !h->fans->near;
    const cg_nodes rim = cg_two_hop_rim(h->fans, far);
    size_t effort = 0;
    int64_t best_left = CG_SHUT;
    for (size_t i = 0; i < rim.count; i++) {
        const cg_node node = rim.items[i];
        const int64_t bound = h->fans->spare[far][node].bound - 1;
        if (bound <= best_left || bound < 0)
            continue;
        if (2 * bound + h->gains->best_link < cg_wanted(h) ||
            effort > CG_LEAST_EFFORT + h->fans->middles.count * CG_NODE_COST / 4) {
            best_left = bound;
            continue;
        }
        const cg_links links = cg_view_links(h->search->view, node);
        effort += links.count + CG_NODE_COST;
        try_middle_links(h, far, (cg_middle){node, links}, near_best);
    }
    return best_left;
}

static cg_status try_rims(cg_ranking *h)
{
    const int64_t promising =
        cg_bound_rim(h, h->fans->near) / 4 * 3; /* these raise the bar early */
    CG_TRY(try_near_rim(h, promising, cg_bound_rim(h, !h->fans->near)));
    const int64_t far_best = try_strong_far_nodes(h, promising);
    const int64_t least = cg_wanted(h) - h->gains->best_link - far_best;
    return try_near_rim(h, least > 0 ? least : 0, far_best);
}

cg_status cg_rank_middle_links(cg_ranking *h)
{
    const cg_status status = try_rims(h);
    cg_two_hop_wipe_spare(h->fans, 0);
    cg_two_hop_wipe_spare(h->fans, 1);
    return status;
}

/* The best routes of five links. */
#include "queries/paths/two_hop/halves.h"

/* Tries the links from a node of one frontier to the other, where no node weighs more than
 * `best_beyond`. That settles all routes through it, so it leaves the frontier. */
static void try_middle_links(cg_ranking *h, int side, cg_middle middle, int64_t best_beyond)
{
    const cg_node node = middle.node;
    const cg_scratch *beyond = h->hops->scratch[!side];
    const int64_t *link_weights = h->weights->links;
    const int64_t behind = h->hops->scratch[side][node].bound - 1;
    int64_t needed = cg_needed_score(h) - behind;
    h->hops->scratch[side][node].bound = 0;
    if (behind < 0 || h->weights->best_link + best_beyond < needed)
        return;
    bool has_halves = false;
    for (size_t i = 0; i < middle.links.count; i++) {
        const cg_node other = middle.links.items[i].node;
        const int64_t weight = link_weights[cg_link_predicate(middle.links.items[i])];
        if (weight + best_beyond < needed || weight + beyond[other].bound <= needed ||
            !beyond[other].bound)
            continue;
        if (!has_halves)
            cg_find_halves(h, node, side, side);
        has_halves = true;
        cg_find_halves(h, other, !side, !side);
        const cg_links bundle = cg_links_bundle(middle.links, i); /* those before it fell short */
        cg_join_halves(h, side ? other : node, side ? node : other,
                       cg_node_weight(h->weights, node) + cg_bundle_weight(h->weights, bundle) +
                           cg_node_weight(h->weights, other));
        needed = cg_needed_score(h) - behind;
        i += bundle.count - 1;
    }
}

/* Tries the nodes of the near frontier that weigh `least` or more. */
static cg_status try_near_frontier(cg_ranking *h, int64_t least, int64_t far_best)
{
    const cg_two_hop *hops = h->hops;
    const cg_middle *middles = hops->middles.items;
    for (size_t i = 0; i < hops->middles.count; i++) {
        if (hops->scratch[hops->near][middles[i].node].bound <= least)
            continue;
        if (i + CG_LISTS_AHEAD < hops->middles.count)
            cg_links_prefetch(middles[i + CG_LISTS_AHEAD].links);
        try_middle_links(h, hops->near, middles[i], far_best);
        if (i % CG_NODES_BETWEEN_POLLS == 0)
            CG_TRY(cg_path_search_poll(h->search));
    }
    return CG_OK;
}

/* Tries the far frontier's few strong nodes from their own side, and gives the most that the others
 * weigh. With that lower bound, most lists of the near frontier need not be read. */
static int64_t try_strong_far_nodes(cg_ranking *h, int64_t near_best)
{
    const int far = !h->hops->near;
    const cg_nodes frontier = cg_two_hop_frontier(h->hops, far);
    size_t effort = 0;
    int64_t best_left = CG_BLOCKED;
    for (size_t i = 0; i < frontier.count; i++) {
        const cg_node node = frontier.items[i];
        const int64_t bound = h->hops->scratch[far][node].bound - 1;
        if (bound <= best_left || bound < 0)
            continue;
        if (2 * bound + h->weights->best_link < cg_needed_score(h) ||
            effort > CG_LEAST_EFFORT + h->hops->middles.count * CG_NODE_COST / 4) {
            best_left = bound;
            continue;
        }
        const cg_links links = cg_view_links(h->search->view, node);
        effort += links.count + CG_NODE_COST;
        try_middle_links(h, far, (cg_middle){node, links}, near_best);
    }
    return best_left;
}

static cg_status try_frontiers(cg_ranking *h)
{
    const int64_t promising =
        cg_bound_frontier(h, h->hops->near) / 4 * 3; /* these raise the threshold early */
    CG_TRY(try_near_frontier(h, promising, cg_bound_frontier(h, !h->hops->near)));
    const int64_t far_best = try_strong_far_nodes(h, promising);
    const int64_t least = cg_needed_score(h) - h->weights->best_link - far_best;
    return try_near_frontier(h, least > 0 ? least : 0, far_best);
}

cg_status cg_rank_middle_links(cg_ranking *h)
{
    const cg_status status = try_frontiers(h);
    cg_two_hop_clear_scratch(h->hops, 0);
    cg_two_hop_clear_scratch(h->hops, 1);
    return status;
}

/* The best routes of four links. */
#include "base/sort.h"
#include "queries/paths/two_hop/halves.h"

static void try_centre(cg_ranking *h, cg_node node, int64_t weight)
{
    cg_find_halves(h, node, 0, 1);
    cg_join_halves(h, node, node, weight);
}

static inline bool is_untried_centre(const cg_ranking *h, cg_node node)
{
    return h->hops->ways[node].from[0] > 0 && h->hops->ways[node].from[1] > 0;
}

/* One half of a good route holds half its score, if the centre is shared out. So a hub's list,
 * whose nodes and links are all common, is skipped or only skimmed for a rare link. */
static void try_strong_halves(cg_ranking *h, const cg_neighbour_entry *neighbour,
                              uint64_t most_effort, cg_node_array *tried)
{
    const cg_weights *weights = h->weights;
    const int64_t behind = neighbour->behind[neighbour->behind[1] > neighbour->behind[0]];
    int64_t least_link = (cg_needed_score(h) - weights->best_node + 1) / 2 - behind;
    if (least_link > weights->best_link)
        return;
    for (size_t i = 0; i < neighbour->links.count; i++) {
        const cg_link link = neighbour->links.items[i];
        if (cg_link_weight(weights, link) < least_link || !is_untried_centre(h, link.node))
            continue;
        const int64_t weight = cg_node_weight(weights, link.node);
        if (weight < 0 ||
            2 * (behind + cg_link_weight(weights, link)) + weight < cg_needed_score(h))
            continue;
        if (h->effort > most_effort || !CG_PUSH(tried, link.node)) {
            h->effort = UINT64_MAX / 2;
            return;
        }
        h->hops->ways[link.node].from[0] *= -1;
        try_centre(h, link.node, weight);
        least_link = (cg_needed_score(h) - weights->best_node + 1) / 2 - behind;
    }
}

/* Gives false if too many halves look strong, as when all routes run through hubs. */
static bool rank_by_strong_halves(cg_ranking *h, cg_node_array *tried)
{
    const cg_two_hop *hops = h->hops;
    const uint64_t most_effort = CG_LEAST_EFFORT + (hops->entries[0] + hops->entries[1]) / 2;
    cg_keys order = {0}; /* the best neighbours first, to raise the threshold early */
    bool room = CG_RESERVE(&order, hops->neighbours.count);
    for (size_t i = 0; room && i < hops->neighbours.count; i++) {
        const int64_t *behind = hops->neighbours.items[i].behind;
        const int64_t best = behind[behind[1] > behind[0]];
        if (best >= 0)
            order.items[order.count++] = (uint64_t)(INT64_MAX - best) >> 32 << 32 | i;
    }
    room = room && cg_keys_sort(&order);
    for (size_t i = 0; room && i < order.count && h->effort <= most_effort; i++)
        try_strong_halves(h, &hops->neighbours.items[(uint32_t)order.items[i]], most_effort, tried);
    free(order.items);
    return room && h->effort <= most_effort;
}

static void try_bounded_centre(cg_ranking *h, cg_node node)
{
    const int64_t left = h->hops->scratch[0][node].bound - 1;
    const int64_t right = h->hops->scratch[1][node].bound - 1;
    if ((left | right) < 0 || left + right < cg_needed_score(h) || !is_untried_centre(h, node))
        return;
    const int64_t weight = cg_node_weight(h->weights, node);
    if (left + right - weight >= cg_needed_score(h))
        try_centre(h, node, weight);
}

static cg_status rank_bounded_centres(cg_ranking *h)
{
    const cg_nodes frontier = cg_two_hop_frontier(h->hops, 0);
    cg_bound_frontier(h, 0);
    cg_bound_frontier(h, 1);
    for (size_t i = 0; i < frontier.count; i++) {
        try_bounded_centre(h, frontier.items[i]);
        if (i % CG_NODES_BETWEEN_POLLS == 0)
            CG_TRY(cg_path_search_poll(h->search));
    }
    return CG_OK;
}

cg_status cg_rank_centres(cg_ranking *h)
{
    cg_node_array tried = {0}; /* their `ways` are negative meanwhile */
    cg_status status = CG_OK;
    if (!rank_by_strong_halves(h, &tried)) {
        status = rank_bounded_centres(h);
        cg_two_hop_clear_scratch(h->hops, 0);
        cg_two_hop_clear_scratch(h->hops, 1);
    }
    for (size_t i = 0; i < tried.count; i++)
        h->hops->ways[tried.items[i]].from[0] *= -1;
    free(tried.items);
    return status;
}

/* The best routes of four links. */
#include "base/sort.h"
#include "queries/paths/two_hop/halves.h"

static void try_centre(cg_ranking *h, cg_node node, int64_t gain)
{
    cg_find_halves(h, node, 0, 1);
    cg_join_halves(h, node, node, gain);
}

static inline bool is_untried_centre(const cg_ranking *h, cg_node node)
{
    return h->fans->ways[node].from[0] > 0 && h->fans->ways[node].from[1] > 0;
}

/* One half of a good route holds half its worth, if the centre is shared out. So a hub's list,
 * whose nodes and links are all common, is skipped or only skimmed for a rare link. */
static void try_strong_halves(cg_ranking *h, const cg_neighbour_entry *spoke, uint64_t most_effort,
                              cg_node_array *tried)
{
    const cg_weights *gains = h->gains;
    const int64_t behind = spoke->behind[spoke->behind[1] > spoke->behind[0]];
    int64_t least_link = (cg_wanted(h) - gains->best_node + 1) / 2 - behind;
    if (least_link > gains->best_link)
        return;
    for (size_t i = 0; i < spoke->links.count; i++) {
        const cg_link link = spoke->links.items[i];
        if (cg_link_gain(gains, link) < least_link || !is_untried_centre(h, link.node))
            continue;
        const int64_t gain = cg_node_gain(gains, link.node);
        if (gain < 0 || 2 * (behind + cg_link_gain(gains, link)) + gain < cg_wanted(h))
            continue;
        if (h->effort > most_effort || !CG_PUSH(tried, link.node)) {
            h->effort = UINT64_MAX / 2;
            return;
        }
        h->fans->ways[link.node].from[0] *= -1;
        try_centre(h, link.node, gain);
        least_link = (cg_wanted(h) - gains->best_node + 1) / 2 - behind;
    }
}

/* Gives false if too many halves look strong, as when all routes run through hubs. */
static bool rank_by_strong_halves(cg_ranking *h, cg_node_array *tried)
{
    const cg_two_hop *fans = h->fans;
    const uint64_t most_effort = CG_LEAST_EFFORT + (fans->entries[0] + fans->entries[1]) / 2;
    cg_keys order = {0}; /* the best spokes first, to raise the bar early */
    bool room = CG_RESERVE(&order, fans->spokes.count);
    for (size_t i = 0; room && i < fans->spokes.count; i++) {
        const int64_t *behind = fans->spokes.items[i].behind;
        const int64_t best = behind[behind[1] > behind[0]];
        if (best >= 0)
            order.items[order.count++] = (uint64_t)(INT64_MAX - best) >> 32 << 32 | i;
    }
    room = room && cg_keys_sort(&order);
    for (size_t i = 0; room && i < order.count && h->effort <= most_effort; i++)
        try_strong_halves(h, &fans->spokes.items[(uint32_t)order.items[i]], most_effort, tried);
    free(order.items);
    return room && h->effort <= most_effort;
}

static void try_bounded_centre(cg_ranking *h, cg_node node)
{
    const int64_t left = h->fans->spare[0][node].bound - 1;
    const int64_t right = h->fans->spare[1][node].bound - 1;
    if ((left | right) < 0 || left + right < cg_wanted(h) || !is_untried_centre(h, node))
        return;
    const int64_t gain = cg_node_gain(h->gains, node);
    if (left + right - gain >= cg_wanted(h))
        try_centre(h, node, gain);
}

static cg_status rank_bounded_centres(cg_ranking *h)
{
    const cg_nodes rim = cg_two_hop_rim(h->fans, 0);
    cg_bound_rim(h, 0);
    cg_bound_rim(h, 1);
    for (size_t i = 0; i < rim.count; i++) {
        try_bounded_centre(h, rim.items[i]);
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
        cg_two_hop_wipe_spare(h->fans, 0);
        cg_two_hop_wipe_spare(h->fans, 1);
    }
    for (size_t i = 0; i < tried.count; i++)
        h->fans->ways[tried.items[i]].from[0] *= -1;
    free(tried.items);
    return status;
}

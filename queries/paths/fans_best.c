/* The best routes of four and five links. A route is two halves, each from an end through a spoke
 * to its rim. Cheap bounds pick the few rim nodes whose own lists are then read for their halves.
 */
#include "base/sort.h"
#include "queries/paths/fans.h"

enum {
    NODES_BETWEEN_POLLS = 1024,
    LISTS_AHEAD = 8,
    LEAST_EFFORT = 4096,
    EFFORT_SHARE = 2 /* of the fans' entries, that trying centres one by one may cost */
};

typedef struct {
    cg_node spoke;
    int64_t gain; /* of the spoke and both links */
} half;

typedef struct {
    CG_ARRAY(half) all;
    int64_t best;
} halves;

typedef struct {
    cg_search *search;
    cg_fans *fans;
    const cg_gains *gains;
    cg_podium *podium;
    int64_t base; /* what every route has: its ends and its length */
    halves sides[2];
    cg_node_array tried; /* centres; their `ways` are negative meanwhile */
    uint64_t effort;
    bool failed; /* memory ran out */
} hunt;

/* What a route must gain beyond the base. */
static inline int64_t wanted(const hunt *h)
{
    return h->podium->bar - h->base;
}

static void add_half(hunt *h, int side, const cg_spoke *spoke, cg_links bundle)
{
    halves *found = &h->sides[side];
    const int64_t gain = spoke->behind[side] + cg_bundle_gain(h->gains, bundle);
    if (gain < 0)
        return;
    found->best = gain > found->best ? gain : found->best;
    h->failed |= !CG_PUSH(&found->all, (half){spoke->node, gain});
}

/* Finds the halves that end at a node, for the sides from `first` to `last`. */
static void find_halves(hunt *h, cg_node node, int first, int last)
{
    const cg_links links = cg_view_links(h->search->view, node);
    const cg_stamps stamps = h->search->stamps;
    const cg_spoke *spokes = h->fans->spokes.items;
    for (int side = first; side <= last; side++) {
        h->sides[side].all.count = 0;
        h->sides[side].best = CG_SHUT;
    }
    const size_t seeking = (size_t)stamps.count * CG_SEEK_COST;
    h->effort += CG_NODE_COST + (seeking < links.count ? seeking : links.count);
    for (uint32_t i = 0; seeking < links.count && i < stamps.count; i++)
        for (int side = first; side <= last; side++)
            if (spokes[i].behind[side] >= 0)
                add_half(h, side, &spokes[i], cg_links_to(links, spokes[i].node));
    for (size_t i = 0; seeking >= links.count && i < links.count; i++) {
        const uint32_t index = cg_stamps_get(&stamps, links.items[i].node);
        if (index >= stamps.count)
            continue;
        const cg_links bundle = cg_links_bundle(links, i);
        for (int side = first; side <= last; side++)
            add_half(h, side, &spokes[index], bundle);
        i += bundle.count - 1;
    }
}

/* Offers each pair of halves around a middle, which is one node or two and gains `gain`. */
static void join_halves(hunt *h, cg_node left, cg_node right, int64_t gain)
{
    const size_t length = left == right ? 4 : 5;
    cg_node nodes[6] = {h->fans->ends[0], 0, left, right};
    nodes[length] = h->fans->ends[1];
    for (size_t i = 0; i < h->sides[0].all.count; i++) {
        const half first = h->sides[0].all.items[i];
        if (gain + first.gain + h->sides[1].best < wanted(h) || first.spoke == right)
            continue;
        for (size_t k = 0; k < h->sides[1].all.count; k++) {
            const half last = h->sides[1].all.items[k];
            const int64_t sum = gain + first.gain + last.gain;
            if (sum < wanted(h) || last.spoke == first.spoke || last.spoke == left)
                continue;
            nodes[1] = first.spoke;
            nodes[length - 1] = last.spoke;
            h->failed |= !cg_podium_offer(h->podium, &(cg_route){h->base + sum, length, 2, nodes});
        }
    }
}

static void try_centre(hunt *h, cg_node node, int64_t gain)
{
    find_halves(h, node, 0, 1);
    join_halves(h, node, node, gain);
}

static inline bool is_untried_centre(const hunt *h, cg_node node)
{
    return h->fans->ways[node].from[0] > 0 && h->fans->ways[node].from[1] > 0;
}

/* One half of a good route holds half its worth, if the centre is shared out. So a hub's list,
 * whose nodes and links are all common, is skipped or only skimmed for a rare link. */
static void try_strong_halves(hunt *h, const cg_spoke *spoke, uint64_t most_effort)
{
    const cg_gains *gains = h->gains;
    const int64_t behind = spoke->behind[spoke->behind[1] > spoke->behind[0]];
    int64_t least_link = (wanted(h) - gains->best_node + 1) / 2 - behind;
    if (least_link > gains->best_link)
        return;
    for (size_t i = 0; i < spoke->links.count; i++) {
        const cg_link link = spoke->links.items[i];
        if (cg_link_gain(gains, link) < least_link || !is_untried_centre(h, link.node))
            continue;
        const int64_t gain = cg_node_gain(gains, link.node);
        if (gain < 0 || 2 * (behind + cg_link_gain(gains, link)) + gain < wanted(h))
            continue;
        if (h->effort > most_effort || !CG_PUSH(&h->tried, link.node)) {
            h->effort = UINT64_MAX / 2;
            return;
        }
        h->fans->ways[link.node].from[0] *= -1;
        try_centre(h, link.node, gain);
        least_link = (wanted(h) - gains->best_node + 1) / 2 - behind;
    }
}

/* Gives false if too many halves look strong, as when all routes run through hubs. */
static bool rank_by_strong_halves(hunt *h)
{
    const cg_fans *fans = h->fans;
    const uint64_t most_effort =
        LEAST_EFFORT + (fans->entries[0] + fans->entries[1]) / EFFORT_SHARE;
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
        try_strong_halves(h, &fans->spokes.items[(uint32_t)order.items[i]], most_effort);
    free(order.items);
    return room && h->effort <= most_effort;
}

/* Leaves `spare` with one more than the most that a node and a half to it gain, or 0 if it has no
 * half. Gives the most of all. */
static int64_t bound_rim(hunt *h, int side)
{
    const cg_fans *fans = h->fans;
    cg_spare *bounds = fans->spare[side];
    const int64_t *link_gains = h->gains->links;
    for (size_t n = 0; n < fans->spokes.count; n++) {
        const cg_links links = fans->spokes.items[n].links;
        const int64_t behind = fans->spokes.items[n].behind[side] + 1;
        for (size_t i = 0; behind > 0 && i < links.count; i++) {
            const int64_t gain = behind + link_gains[cg_link_predicate(links.items[i])];
            const int64_t known = bounds[links.items[i].node].bound;
            bounds[links.items[i].node].bound = gain > known ? gain : known;
        }
    }
    for (size_t i = 0; i < fans->shut.count; i++)
        bounds[fans->shut.items[i]].bound = 0;
    int64_t most = 0;
    for (size_t i = 0; i < fans->rims[side].count; i++) {
        const cg_node node = fans->rims[side].items[i];
        const int64_t sum =
            bounds[node].bound ? bounds[node].bound + cg_node_gain(h->gains, node) : 0;
        bounds[node].bound = sum > 0 ? sum : 0;
        most = sum > most ? sum : most;
    }
    return most - 1;
}

static void try_bounded_centre(hunt *h, cg_node node)
{
    const int64_t left = h->fans->spare[0][node].bound - 1;
    const int64_t right = h->fans->spare[1][node].bound - 1;
    if ((left | right) < 0 || left + right < wanted(h) || !is_untried_centre(h, node))
        return;
    const int64_t gain = cg_node_gain(h->gains, node);
    if (left + right - gain >= wanted(h))
        try_centre(h, node, gain);
}

static cg_status rank_bounded_centres(hunt *h)
{
    const cg_nodes rim = cg_fans_rim(h->fans, 0);
    bound_rim(h, 0);
    bound_rim(h, 1);
    for (size_t i = 0; i < rim.count; i++) {
        try_bounded_centre(h, rim.items[i]);
        if (i % NODES_BETWEEN_POLLS == 0)
            CG_TRY(cg_search_poll(h->search));
    }
    return CG_OK;
}

/* Tries the links from a node of one rim to the other, where no node gains more than `best_beyond`.
 * That settles all routes through it, so it leaves the rim. */
static void try_middle_links(hunt *h, int side, cg_middle middle, int64_t best_beyond)
{
    const cg_node node = middle.node;
    const cg_spare *beyond = h->fans->spare[!side];
    const int64_t *link_gains = h->gains->links;
    const int64_t behind = h->fans->spare[side][node].bound - 1;
    int64_t needed = wanted(h) - behind;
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
            find_halves(h, node, side, side);
        has_halves = true;
        find_halves(h, other, !side, !side);
        const cg_links bundle = cg_links_bundle(middle.links, i); /* those before it fell short */
        join_halves(h, side ? other : node, side ? node : other,
                    cg_node_gain(h->gains, node) + cg_bundle_gain(h->gains, bundle) +
                        cg_node_gain(h->gains, other));
        needed = wanted(h) - behind;
        i += bundle.count - 1;
    }
}

/* Tries the nodes of the near rim that gain `least` or more. */
static cg_status try_near_rim(hunt *h, int64_t least, int64_t far_best)
{
    const cg_fans *fans = h->fans;
    const cg_middle *middles = fans->middles.items;
    for (size_t i = 0; i < fans->middles.count; i++) {
        if (fans->spare[fans->near][middles[i].node].bound <= least)
            continue;
        if (i + LISTS_AHEAD < fans->middles.count)
            cg_links_prefetch(middles[i + LISTS_AHEAD].links);
        try_middle_links(h, fans->near, middles[i], far_best);
        if (i % NODES_BETWEEN_POLLS == 0)
            CG_TRY(cg_search_poll(h->search));
    }
    return CG_OK;
}

/* Tries the far rim's few strong nodes from their own side, and gives the most that the others
 * gain. With that lower bound, most lists of the near rim need not be read. */
static int64_t try_strong_far_nodes(hunt *h, int64_t near_best)
{
    const int far = !h->fans->near;
    const cg_nodes rim = cg_fans_rim(h->fans, far);
    size_t effort = 0;
    int64_t best_left = CG_SHUT;
    for (size_t i = 0; i < rim.count; i++) {
        const cg_node node = rim.items[i];
        const int64_t bound = h->fans->spare[far][node].bound - 1;
        if (bound <= best_left || bound < 0)
            continue;
        if (2 * bound + h->gains->best_link < wanted(h) ||
            effort > LEAST_EFFORT + h->fans->middles.count * CG_NODE_COST / 4) {
            best_left = bound;
            continue;
        }
        const cg_links links = cg_view_links(h->search->view, node);
        effort += links.count + CG_NODE_COST;
        try_middle_links(h, far, (cg_middle){node, links}, near_best);
    }
    return best_left;
}

static cg_status rank_middle_links(hunt *h)
{
    const int64_t promising = bound_rim(h, h->fans->near) / 4 * 3; /* these raise the bar early */
    CG_TRY(try_near_rim(h, promising, bound_rim(h, !h->fans->near)));
    const int64_t far_best = try_strong_far_nodes(h, promising);
    const int64_t least = wanted(h) - h->gains->best_link - far_best;
    return try_near_rim(h, least > 0 ? least : 0, far_best);
}

static cg_status rank_by_bounds(hunt *h, size_t length)
{
    const cg_status status = length == 4 ? rank_bounded_centres(h) : rank_middle_links(h);
    cg_fans_wipe_spare(h->fans, 0);
    cg_fans_wipe_spare(h->fans, 1);
    return status;
}

cg_status cg_fans_rank(cg_search *search, cg_fans *fans, const cg_gains *gains, size_t length,
                       cg_podium *podium)
{
    CG_TRY(cg_fans_stamp(search, fans));
    hunt h = {search, fans, gains, podium,
              .base = gains->bonus + cg_node_gain(gains, fans->ends[0]) +
                      cg_node_gain(gains, fans->ends[1])};
    for (size_t i = 0; i < fans->spokes.count; i++) {
        cg_spoke *spoke = &fans->spokes.items[i];
        const int64_t gain = cg_node_gain(gains, spoke->node);
        for (int side = 0; side < 2; side++)
            spoke->behind[side] = gain < 0 || !spoke->stems[side].count
                                      ? CG_SHUT
                                      : gain + cg_bundle_gain(gains, spoke->stems[side]);
    }
    const cg_status status =
        length == 4 && rank_by_strong_halves(&h) ? CG_OK : rank_by_bounds(&h, length);
    for (size_t i = 0; i < h.tried.count; i++)
        fans->ways[h.tried.items[i]].from[0] *= -1;
    free(h.tried.items);
    free(h.sides[0].all.items);
    free(h.sides[1].all.items);
    return h.failed ? CG_FAIL_MEMORY(search->error) : status;
}

#include "queries/paths/two_hop/halves.h"

static void add_half(cg_ranking *h, int side, const cg_neighbour_entry *spoke, cg_links bundle)
{
    cg_halves *found = &h->sides[side];
    const int64_t gain = spoke->behind[side] + cg_bundle_gain(h->gains, bundle);
    if (gain < 0)
        return;
    found->best = gain > found->best ? gain : found->best;
    h->failed |= !CG_PUSH(&found->all, (cg_half){spoke->node, gain});
}

void cg_find_halves(cg_ranking *h, cg_node node, int first, int last)
{
    const cg_links links = cg_view_links(h->search->view, node);
    const cg_node_ids stamps = h->search->stamps;
    const cg_neighbour_entry *spokes = h->fans->spokes.items;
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
        const uint32_t index = cg_node_ids_get(&stamps, links.items[i].node);
        if (index >= stamps.count)
            continue;
        const cg_links bundle = cg_links_bundle(links, i);
        for (int side = first; side <= last; side++)
            add_half(h, side, &spokes[index], bundle);
        i += bundle.count - 1;
    }
}

void cg_join_halves(cg_ranking *h, cg_node left, cg_node right, int64_t gain)
{
    const size_t length = left == right ? 4 : 5;
    cg_node nodes[6] = {h->fans->ends[0], 0, left, right};
    nodes[length] = h->fans->ends[1];
    for (size_t i = 0; i < h->sides[0].all.count; i++) {
        const cg_half first = h->sides[0].all.items[i];
        if (gain + first.gain + h->sides[1].best < cg_wanted(h) || first.spoke == right)
            continue;
        for (size_t k = 0; k < h->sides[1].all.count; k++) {
            const cg_half last = h->sides[1].all.items[k];
            const int64_t sum = gain + first.gain + last.gain;
            if (sum < cg_wanted(h) || last.spoke == first.spoke || last.spoke == left)
                continue;
            nodes[1] = first.spoke;
            nodes[length - 1] = last.spoke;
            h->failed |= !cg_top_k_offer(h->podium, &(cg_route){h->base + sum, length, 2, nodes});
        }
    }
}

int64_t cg_bound_rim(cg_ranking *h, int side)
{
    const cg_two_hop *fans = h->fans;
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

cg_status cg_two_hop_rank(cg_path_search *search, cg_two_hop *fans, const cg_weights *gains,
                          size_t length, cg_top_k *podium)
{
    CG_TRY(cg_two_hop_stamp(search, fans));
    cg_ranking h = {search, fans, gains, podium,
                    .base = gains->bonus + cg_node_gain(gains, fans->ends[0]) +
                            cg_node_gain(gains, fans->ends[1])};
    for (size_t i = 0; i < fans->spokes.count; i++) {
        cg_neighbour_entry *spoke = &fans->spokes.items[i];
        const int64_t gain = cg_node_gain(gains, spoke->node);
        for (int side = 0; side < 2; side++)
            spoke->behind[side] = gain < 0 || !spoke->stems[side].count
                                      ? CG_SHUT
                                      : gain + cg_bundle_gain(gains, spoke->stems[side]);
    }
    const cg_status status = length == 4 ? cg_rank_centres(&h) : cg_rank_middle_links(&h);
    free(h.sides[0].all.items);
    free(h.sides[1].all.items);
    return h.failed ? CG_FAIL_MEMORY(search->error) : status;
}

#include "queries/paths/two_hop/halves.h"

static void add_half(cg_ranking *h, int side, const cg_neighbour_entry *neighbour, cg_links bundle)
{
    cg_halves *found = &h->sides[side];
    const int64_t weight = neighbour->behind[side] + cg_bundle_weight(h->weights, bundle);
    if (weight < 0)
        return;
    found->best = weight > found->best ? weight : found->best;
    h->failed |= !CG_PUSH(&found->all, (cg_half){neighbour->node, weight});
}

void cg_find_halves(cg_ranking *h, cg_node node, int first, int last)
{
    const cg_links links = cg_view_links(h->search->view, node);
    const cg_node_ids numbers = h->search->numbers;
    const cg_neighbour_entry *neighbours = h->hops->neighbours.items;
    for (int side = first; side <= last; side++) {
        h->sides[side].all.count = 0;
        h->sides[side].best = CG_BLOCKED;
    }
    const size_t seeking = (size_t)numbers.count * CG_SEEK_COST;
    h->effort += CG_NODE_COST + (seeking < links.count ? seeking : links.count);
    for (uint32_t i = 0; seeking < links.count && i < numbers.count; i++)
        for (int side = first; side <= last; side++)
            if (neighbours[i].behind[side] >= 0)
                add_half(h, side, &neighbours[i], cg_links_to(links, neighbours[i].node));
    for (size_t i = 0; seeking >= links.count && i < links.count; i++) {
        const uint32_t index = cg_node_ids_get(&numbers, links.items[i].node);
        if (index >= numbers.count)
            continue;
        const cg_links bundle = cg_links_bundle(links, i);
        for (int side = first; side <= last; side++)
            add_half(h, side, &neighbours[index], bundle);
        i += bundle.count - 1;
    }
}

void cg_join_halves(cg_ranking *h, cg_node left, cg_node right, int64_t weight)
{
    const size_t length = left == right ? 4 : 5;
    cg_node nodes[6] = {h->hops->ends[0], 0, left, right};
    nodes[length] = h->hops->ends[1];
    for (size_t i = 0; i < h->sides[0].all.count; i++) {
        const cg_half first = h->sides[0].all.items[i];
        if (weight + first.weight + h->sides[1].best < cg_needed_score(h) ||
            first.neighbour == right)
            continue;
        for (size_t k = 0; k < h->sides[1].all.count; k++) {
            const cg_half last = h->sides[1].all.items[k];
            const int64_t sum = weight + first.weight + last.weight;
            if (sum < cg_needed_score(h) || last.neighbour == first.neighbour ||
                last.neighbour == left)
                continue;
            nodes[1] = first.neighbour;
            nodes[length - 1] = last.neighbour;
            h->failed |= !cg_top_k_offer(h->top, &(cg_route){h->base + sum, length, 2, nodes});
        }
    }
}

int64_t cg_bound_frontier(cg_ranking *h, int side)
{
    const cg_two_hop *hops = h->hops;
    cg_scratch *bounds = hops->scratch[side];
    const int64_t *link_weights = h->weights->links;
    for (size_t n = 0; n < hops->neighbours.count; n++) {
        const cg_links links = hops->neighbours.items[n].links;
        const int64_t behind = hops->neighbours.items[n].behind[side] + 1;
        for (size_t i = 0; behind > 0 && i < links.count; i++) {
            const int64_t weight = behind + link_weights[cg_link_predicate(links.items[i])];
            const int64_t known = bounds[links.items[i].node].bound;
            bounds[links.items[i].node].bound = weight > known ? weight : known;
        }
    }
    for (size_t i = 0; i < hops->blocked.count; i++)
        bounds[hops->blocked.items[i]].bound = 0;
    int64_t most = 0;
    for (size_t i = 0; i < hops->frontiers[side].count; i++) {
        const cg_node node = hops->frontiers[side].items[i];
        const int64_t sum =
            bounds[node].bound ? bounds[node].bound + cg_node_weight(h->weights, node) : 0;
        bounds[node].bound = sum > 0 ? sum : 0;
        most = sum > most ? sum : most;
    }
    return most - 1;
}

cg_status cg_two_hop_rank(cg_path_search *search, cg_two_hop *hops, const cg_weights *weights,
                          size_t length, cg_top_k *top)
{
    CG_TRY(cg_two_hop_number(search, hops));
    cg_ranking h = {search, hops, weights, top,
                    .base = weights->bonus + cg_node_weight(weights, hops->ends[0]) +
                            cg_node_weight(weights, hops->ends[1])};
    for (size_t i = 0; i < hops->neighbours.count; i++) {
        cg_neighbour_entry *neighbour = &hops->neighbours.items[i];
        const int64_t weight = cg_node_weight(weights, neighbour->node);
        for (int side = 0; side < 2; side++)
            neighbour->behind[side] =
                weight < 0 || !neighbour->end_links[side].count
                    ? CG_BLOCKED
                    : weight + cg_bundle_weight(weights, neighbour->end_links[side]);
    }
    const cg_status status = length == 4 ? cg_rank_centres(&h) : cg_rank_middle_links(&h);
    free(h.sides[0].all.items);
    free(h.sides[1].all.items);
    return h.failed ? CG_FAIL_MEMORY(search->error) : status;
}

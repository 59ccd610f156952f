#include "queries/paths/two_hop/filter.h"

enum {
    BLOCK = 512
};

void cg_two_hop_clear_scratch(cg_two_hop *hops, int side)
{
    for (size_t i = 0; i < hops->frontiers[side].count; i++)
        hops->scratch[side][hops->frontiers[side].items[i]].bound = 0;
}

static void wipe_ways(cg_two_hop *hops, const cg_node_array *nodes)
{
    for (size_t i = 0; i < nodes->count; i++)
        hops->ways[nodes->items[i]] = (cg_ways){0};
}

static bool make_blank(cg_two_hop *hops, const cg_node_ids *numbers)
{
    if (!hops->ways)
        hops->ways = cg_array_by_node(numbers, sizeof *hops->ways);
    if (!hops->marks)
        hops->marks = cg_array_by_node(numbers, sizeof *hops->marks);
    cg_arena_reset(&hops->filtered);
    wipe_ways(hops, &hops->blocked);
    for (int side = 0; side < 2; side++) {
        if (!hops->scratch[side])
            hops->scratch[side] = cg_array_by_node(numbers, sizeof *hops->scratch[side]);
        wipe_ways(hops, &hops->frontiers[side]);
        hops->frontiers[side].count = hops->entries[side] = 0;
    }
    hops->neighbours.count = hops->blocked.count = 0;
    hops->overflowed = false;
    return hops->ways && hops->marks && hops->scratch[0] && hops->scratch[1];
}

/* Takes the next neighbour of either end off their two sorted lists. */
static cg_neighbour_entry take_neighbour(cg_links rest[2])
{
    cg_neighbour_entry neighbour = {.node = CG_NO_ID};
    for (int side = 0; side < 2; side++)
        if (rest[side].count && rest[side].items[0].node < neighbour.node)
            neighbour.node = rest[side].items[0].node;
    for (int side = 0; side < 2; side++) {
        if (!rest[side].count || rest[side].items[0].node != neighbour.node)
            continue;
        const cg_links end_links = neighbour.end_links[side] = cg_links_bundle(rest[side], 0);
        neighbour.parallels[side] = (double)end_links.count;
        rest[side] =
            (cg_links){end_links.items + end_links.count, rest[side].count - end_links.count};
    }
    return neighbour;
}

static cg_status find_neighbours(cg_path_search *search, cg_two_hop *hops)
{
    cg_links rest[2] = {cg_view_links(search->view, hops->ends[0]),
                        cg_view_links(search->view, hops->ends[1])};
    while (rest[0].count || rest[1].count) {
        cg_neighbour_entry neighbour = take_neighbour(rest);
        if (hops->ways[neighbour.node].from[0] || cg_path_search_refuses(search, neighbour.node))
            continue;
        neighbour.links = cg_view_links(search->view, neighbour.node);
        for (int side = 0; side < 2; side++)
            hops->entries[side] += neighbour.end_links[side].count ? neighbour.links.count : 0;
        if (!CG_PUSH(&hops->neighbours, neighbour))
            return CG_FAIL_MEMORY(search->error);
        CG_TRY(cg_path_search_spend(search, CG_NODE_COST));
    }
    return cg_view_status(search->view, search->error);
}

/* One addition serves both sides, so a neighbour of both ends is read once. No branch asks whether
 * a node is new, which is a coin toss. */
static void add_ways(cg_two_hop *hops, cg_links links, cg_ways end_links)
{
    cg_ways known[BLOCK];
    cg_ways all_bits = {0};
    cg_ways *ways = hops->ways;
    for (size_t i = 0; i < links.count; i++) {
        cg_ways *count = &ways[links.items[i].node];
        known[i] = *count;
        all_bits.both |= count->both += end_links.both;
    }
    hops->overflowed |= (all_bits.from[0] | all_bits.from[1]) < 0;
    for (int side = 0; side < 2; side++) {
        cg_node *next = hops->frontiers[side].items + hops->frontiers[side].count;
        for (size_t i = 0; end_links.from[side] && i < links.count; i++) {
            *next = links.items[i].node;
            next += known[i].from[side] == 0;
        }
        hops->frontiers[side].count = (size_t)(next - hops->frontiers[side].items);
    }
}

static cg_status expand_neighbour(cg_path_search *search, cg_two_hop *hops,
                                  const cg_neighbour_entry *neighbour)
{
    const cg_ways end_links = {
        {(int32_t)neighbour->end_links[0].count, (int32_t)neighbour->end_links[1].count}};
    for (size_t done = 0; done < neighbour->links.count; done += BLOCK) {
        const size_t left = neighbour->links.count - done;
        for (cg_node_array *frontier = hops->frontiers; frontier < hops->frontiers + 2; frontier++)
            if (!CG_RESERVE(frontier, frontier->count + BLOCK))
                return CG_FAIL_MEMORY(search->error);
        add_ways(hops, (cg_links){neighbour->links.items + done, left < BLOCK ? left : BLOCK},
                 end_links);
    }
    return cg_path_search_spend(search, neighbour->links.count);
}

static bool filter_frontier(cg_path_search *search, cg_two_hop *hops, cg_node_array *frontier)
{
    if (!CG_RESERVE(&hops->blocked, hops->blocked.count + frontier->count))
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < frontier->count; i++) {
        if (cg_path_search_refuses(search, frontier->items[i]))
            hops->blocked.items[hops->blocked.count++] = frontier->items[i];
        else
            frontier->items[kept++] = frontier->items[i];
    }
    frontier->count = kept;
    return true;
}

cg_status cg_two_hop_expand(cg_path_search *search, cg_two_hop *hops, cg_node from, cg_node to,
                            size_t length)
{
    if (!make_blank(hops, &search->numbers) || !CG_RESERVE(&hops->blocked, search->blocked.count))
        return CG_FAIL_MEMORY(search->error);
    hops->ends[0] = from;
    hops->ends[1] = to;
    for (size_t i = 0; i < search->blocked.count;
         i++) { /* looking known keeps them off the frontiers */
        const cg_node node = hops->blocked.items[hops->blocked.count++] = search->blocked.items[i];
        hops->ways[node] = (cg_ways){{1, 1}};
    }
    CG_TRY(find_neighbours(search, hops));
    if (length == 4)
        cg_keep_centres(hops);
    for (size_t i = 0; i < hops->neighbours.count; i++) {
        if (i + 1 < hops->neighbours.count)
            cg_links_prefetch(hops->neighbours.items[i + 1].links);
        CG_TRY(expand_neighbour(search, hops, &hops->neighbours.items[i]));
    }
    for (int side = 0; side < 2 && cg_path_search_has_filter(search); side++)
        if (!filter_frontier(search, hops, &hops->frontiers[side]))
            return CG_FAIL_MEMORY(search->error);
    wipe_ways(hops, &hops->blocked);
    return CG_OK;
}

void cg_two_hop_free(cg_two_hop *hops)
{
    for (int side = 0; side < 2; side++) {
        free(hops->frontiers[side].items);
        free(hops->scratch[side]);
    }
    free(hops->ways);
    free(hops->marks);
    cg_arena_free(&hops->filtered);
    free(hops->middles.items);
    free(hops->neighbours.items);
    free(hops->blocked.items);
}

cg_status cg_two_hop_number(cg_path_search *search, const cg_two_hop *hops)
{
    if (!cg_node_ids_clear(&search->numbers))
        return CG_FAIL_MEMORY(search->error);
    search->numbers.count = (uint32_t)hops->neighbours.count;
    for (uint32_t i = 0; i < search->numbers.count; i++)
        cg_node_ids_set(&search->numbers, hops->neighbours.items[i].node, i);
    return CG_OK;
}

cg_status cg_two_hop_list(cg_path_search *search, const cg_two_hop *hops, size_t length,
                          cg_path_counts *counts)
{
    const int smaller = hops->frontiers[1].count < hops->frontiers[0].count;
    for (size_t i = 0; i < hops->neighbours.count; i++)
        if (!CG_PUSH(&counts->listed, hops->neighbours.items[i].node))
            return CG_FAIL_MEMORY(search->error);
    CG_TRY(cg_path_counts_list(search, counts, cg_two_hop_frontier(hops, smaller)));
    return length > 4 ? cg_path_counts_list(search, counts, cg_two_hop_frontier(hops, !smaller))
                      : CG_OK;
}

double cg_two_hop_credit_neighbours(cg_two_hop *hops, cg_path_counts *counts, double weight)
{
    double count = 0;
    for (size_t i = 0; i < hops->neighbours.count; i++) {
        cg_neighbour_entry *neighbour = &hops->neighbours.items[i];
        count += neighbour->paths[0] * neighbour->parallels[0];
        for (int side = 0; side < 2; side++) {
            const double each = neighbour->paths[side] * weight;
            counts->visits[neighbour->node] += each * neighbour->parallels[side];
            for (size_t k = 0; k < neighbour->end_links[side].count; k++)
                cg_path_counts_use(counts->uses,
                                   cg_link_predicate(neighbour->end_links[side].items[k]), k, each);
            neighbour->paths[side] = 0;
        }
    }
    return count;
}

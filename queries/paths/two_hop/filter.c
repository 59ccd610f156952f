#include "queries/paths/two_hop/filter.h"

enum {
    REACHED = 1,
    JOINED = 3 /* by two neighbours that can serve different ends */
};

static bool is_shared(const cg_neighbour_entry *neighbour)
{
    return neighbour->end_links[0].count && neighbour->end_links[1].count;
}

/* The type hubs that both ends have lead to the same nodes, so there most links would stay. */
static bool filtering_pays(const cg_two_hop *hops)
{
    size_t shared = 0;
    size_t longest = 0;
    for (size_t i = 0; i < hops->neighbours.count; i++) {
        const cg_neighbour_entry *neighbour = &hops->neighbours.items[i];
        const size_t count = is_shared(neighbour) ? neighbour->links.count : 0;
        shared += count;
        longest = count > longest ? count : longest;
    }
    return 3 * (shared - longest) < hops->entries[0] + hops->entries[1] - shared;
}

static void mark_reached(uint8_t *marks, const cg_neighbour_entry *neighbour)
{
    const cg_links links = neighbour->links;
    if (is_shared(neighbour))
        for (size_t i = 0; i < links.count; i++)
            marks[links.items[i].node] = marks[links.items[i].node] ? JOINED : REACHED;
    else
        for (size_t i = 0; i < links.count; i++)
            marks[links.items[i].node] = REACHED;
}

/* Keeps the links to nodes whose mark has `bit`. Those are then JOINED, and the rest clear. */
static void filter_and_join(cg_two_hop *hops, cg_neighbour_entry *neighbour, unsigned bit,
                            cg_link_array *all)
{
    const cg_links links = neighbour->links;
    uint8_t *marks = hops->marks;
    cg_link *kept = all->items + all->count;
    size_t count = 0;
    for (size_t i = 0; i < links.count; i++) {
        const cg_link link = links.items[i];
        const unsigned stays = (unsigned)marks[link.node] >> bit & 1U;
        marks[link.node] = (uint8_t)(stays * JOINED);
        kept[count] = link;
        count += stays;
    }
    all->count += count;
    neighbour->links = (cg_links){kept, count};
}

void cg_keep_centres(cg_two_hop *hops)
{
    if (!filtering_pays(hops))
        return;
    cg_link_array all = {.items =
                             CG_RAW(&hops->filtered, cg_link, hops->entries[0] + hops->entries[1])};
    if (!all.items)
        return;
    const int lesser = hops->entries[1] < hops->entries[0]; /* the other side is read only once */
    cg_neighbour_entry *neighbours = hops->neighbours.items;
    const size_t count = hops->neighbours.count;
    for (size_t i = 0; i < count; i++)
        if (!neighbours[i].end_links[!lesser].count)
            mark_reached(hops->marks, &neighbours[i]);
    for (size_t i = 0; i < count; i++)
        if (is_shared(&neighbours[i]))
            mark_reached(hops->marks, &neighbours[i]);
    for (size_t i = 0; i < count; i++)
        if (!neighbours[i].end_links[lesser].count)
            filter_and_join(hops, &neighbours[i], 0, &all);
    for (size_t i = 0; i < count; i++)
        if (neighbours[i].end_links[lesser].count)
            filter_and_join(hops, &neighbours[i], 1, &all);
    for (size_t i = 0; i < all.count; i++)
        hops->marks[all.items[i].node] = 0;
}

void cg_mark_nodes(cg_two_hop *hops, cg_nodes nodes, bool mark)
{
    uint8_t *marks = hops->marks;
    for (size_t i = 0; i < nodes.count; i++)
        marks[nodes.items[i]] = mark;
}

cg_links cg_keep_marked(cg_two_hop *hops, cg_links links)
{
    const uint8_t *marks = hops->marks;
    cg_link *kept = CG_RAW(&hops->filtered, cg_link, links.count);
    if (!kept)
        return (cg_links){0};
    size_t count = 0;
    for (size_t i = 0; i < links.count; i++) {
        const cg_link link = links.items[i];
        kept[count] = link;
        count += marks[link.node];
    }
    cg_arena_return(&hops->filtered, (links.count - count) * sizeof *kept);
    return (cg_links){kept, count};
}

static void prune_frontier(cg_two_hop *hops, cg_node_array *frontier, const double *visits)
{
    size_t kept = 0;
    for (size_t i = 0; i < frontier->count; i++) {
        const cg_node node = frontier->items[i];
        const bool stays = visits[node] > 0;
        hops->ways[node].both *= stays;
        hops->marks[node] = stays;
        frontier->items[kept] = node;
        kept += stays;
    }
    frontier->count = kept;
}

void cg_two_hop_prune(cg_two_hop *hops, const cg_path_counts *counts)
{
    for (int side = 0; side < 2; side++)
        prune_frontier(hops, &hops->frontiers[side], counts->visits);
    for (size_t i = 0; i < hops->neighbours.count; i++)
        hops->neighbours.items[i].links = cg_keep_marked(hops, hops->neighbours.items[i].links);
    for (int side = 0; side < 2; side++)
        cg_mark_nodes(hops, cg_two_hop_frontier(hops, side), false);
}

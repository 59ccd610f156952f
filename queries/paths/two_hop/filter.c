#include "queries/paths/two_hop/filter.h"

enum {
    REACHED = 1,
    JOINED = 3 /* by two spokes that can serve different ends */
};

static bool is_shared(const cg_neighbour_entry *spoke)
{
    return spoke->stems[0].count && spoke->stems[1].count;
}

/* The type hubs that both ends have lead to the same nodes, so there most links would stay. */
static bool is_worth_sifting(const cg_two_hop *fans)
{
    size_t shared = 0;
    size_t longest = 0;
    for (size_t i = 0; i < fans->spokes.count; i++) {
        const cg_neighbour_entry *spoke = &fans->spokes.items[i];
        const size_t count = is_shared(spoke) ? spoke->links.count : 0;
        shared += count;
        longest = count > longest ? count : longest;
    }
    return 3 * (shared - longest) < fans->entries[0] + fans->entries[1] - shared;
}

static void mark_reached(uint8_t *marks, const cg_neighbour_entry *spoke)
{
    const cg_links links = spoke->links;
    if (is_shared(spoke))
        for (size_t i = 0; i < links.count; i++)
            marks[links.items[i].node] = marks[links.items[i].node] ? JOINED : REACHED;
    else
        for (size_t i = 0; i < links.count; i++)
            marks[links.items[i].node] = REACHED;
}

/* Keeps the links to nodes whose mark has `bit`. Those are then JOINED, and the rest clear. */
static void sift_and_join(cg_two_hop *fans, cg_neighbour_entry *spoke, unsigned bit,
                          cg_link_array *all)
{
    const cg_links links = spoke->links;
    uint8_t *marks = fans->marks;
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
    spoke->links = (cg_links){kept, count};
}

void cg_sift_for_centres(cg_two_hop *fans)
{
    if (!is_worth_sifting(fans))
        return;
    cg_link_array all = {.items =
                             CG_RAW(&fans->sifted, cg_link, fans->entries[0] + fans->entries[1])};
    if (!all.items)
        return;
    const int lesser = fans->entries[1] < fans->entries[0]; /* the other side is read only once */
    cg_neighbour_entry *spokes = fans->spokes.items;
    const size_t count = fans->spokes.count;
    for (size_t i = 0; i < count; i++)
        if (!spokes[i].stems[!lesser].count)
            mark_reached(fans->marks, &spokes[i]);
    for (size_t i = 0; i < count; i++)
        if (is_shared(&spokes[i]))
            mark_reached(fans->marks, &spokes[i]);
    for (size_t i = 0; i < count; i++)
        if (!spokes[i].stems[lesser].count)
            sift_and_join(fans, &spokes[i], 0, &all);
    for (size_t i = 0; i < count; i++)
        if (spokes[i].stems[lesser].count)
            sift_and_join(fans, &spokes[i], 1, &all);
    for (size_t i = 0; i < all.count; i++)
        fans->marks[all.items[i].node] = 0;
}

void cg_mark_nodes(cg_two_hop *fans, cg_nodes nodes, bool mark)
{
    uint8_t *marks = fans->marks;
    for (size_t i = 0; i < nodes.count; i++)
        marks[nodes.items[i]] = mark;
}

cg_links cg_sift(cg_two_hop *fans, cg_links links)
{
    const uint8_t *marks = fans->marks;
    cg_link *kept = CG_RAW(&fans->sifted, cg_link, links.count);
    if (!kept)
        return (cg_links){0};
    size_t count = 0;
    for (size_t i = 0; i < links.count; i++) {
        const cg_link link = links.items[i];
        kept[count] = link;
        count += marks[link.node];
    }
    cg_arena_return(&fans->sifted, (links.count - count) * sizeof *kept);
    return (cg_links){kept, count};
}

static void prune_rim(cg_two_hop *fans, cg_node_array *rim, const double *visits)
{
    size_t kept = 0;
    for (size_t i = 0; i < rim->count; i++) {
        const cg_node node = rim->items[i];
        const bool stays = visits[node] > 0;
        fans->ways[node].both *= stays;
        fans->marks[node] = stays;
        rim->items[kept] = node;
        kept += stays;
    }
    rim->count = kept;
}

void cg_two_hop_prune(cg_two_hop *fans, const cg_path_counts *tally)
{
    for (int side = 0; side < 2; side++)
        prune_rim(fans, &fans->rims[side], tally->visits);
    for (size_t i = 0; i < fans->spokes.count; i++)
        fans->spokes.items[i].links = cg_sift(fans, fans->spokes.items[i].links);
    for (int side = 0; side < 2; side++)
        cg_mark_nodes(fans, cg_two_hop_rim(fans, side), false);
}

#include "queries/paths/two_hop/filter.h"

enum {
    BLOCK = 512
};

void cg_two_hop_wipe_spare(cg_two_hop *fans, int side)
{
    for (size_t i = 0; i < fans->rims[side].count; i++)
        fans->spare[side][fans->rims[side].items[i]].bound = 0;
}

static void wipe_ways(cg_two_hop *fans, const cg_node_array *nodes)
{
    for (size_t i = 0; i < nodes->count; i++)
        fans->ways[nodes->items[i]] = (cg_ways){0};
}

static bool make_blank(cg_two_hop *fans, const cg_node_ids *stamps)
{
    if (!fans->ways)
        fans->ways = cg_array_by_node(stamps, sizeof *fans->ways);
    if (!fans->marks)
        fans->marks = cg_array_by_node(stamps, sizeof *fans->marks);
    cg_arena_reset(&fans->sifted);
    wipe_ways(fans, &fans->shut);
    for (int side = 0; side < 2; side++) {
        if (!fans->spare[side])
            fans->spare[side] = cg_array_by_node(stamps, sizeof *fans->spare[side]);
        wipe_ways(fans, &fans->rims[side]);
        fans->rims[side].count = fans->entries[side] = 0;
    }
    fans->spokes.count = fans->shut.count = 0;
    fans->overflowed = false;
    return fans->ways && fans->marks && fans->spare[0] && fans->spare[1];
}

/* Takes the next neighbour of either end off their two sorted lists. */
static cg_neighbour_entry take_spoke(cg_links rest[2])
{
    cg_neighbour_entry spoke = {.node = CG_NO_ID};
    for (int side = 0; side < 2; side++)
        if (rest[side].count && rest[side].items[0].node < spoke.node)
            spoke.node = rest[side].items[0].node;
    for (int side = 0; side < 2; side++) {
        if (!rest[side].count || rest[side].items[0].node != spoke.node)
            continue;
        const cg_links stems = spoke.stems[side] = cg_links_bundle(rest[side], 0);
        spoke.parallels[side] = (double)stems.count;
        rest[side] = (cg_links){stems.items + stems.count, rest[side].count - stems.count};
    }
    return spoke;
}

static cg_status find_spokes(cg_path_search *search, cg_two_hop *fans)
{
    cg_links rest[2] = {cg_view_links(search->view, fans->ends[0]),
                        cg_view_links(search->view, fans->ends[1])};
    while (rest[0].count || rest[1].count) {
        cg_neighbour_entry spoke = take_spoke(rest);
        if (fans->ways[spoke.node].from[0] || cg_path_search_refuses(search, spoke.node))
            continue;
        spoke.links = cg_view_links(search->view, spoke.node);
        for (int side = 0; side < 2; side++)
            fans->entries[side] += spoke.stems[side].count ? spoke.links.count : 0;
        if (!CG_PUSH(&fans->spokes, spoke))
            return CG_FAIL_MEMORY(search->error);
        CG_TRY(cg_path_search_spend(search, CG_NODE_COST));
    }
    return cg_view_status(search->view, search->error);
}

/* One addition serves both sides, so a neighbour of both ends is read once. No branch asks whether
 * a node is new, which is a coin toss. */
static void add_ways(cg_two_hop *fans, cg_links links, cg_ways stems)
{
    cg_ways known[BLOCK];
    cg_ways all_bits = {0};
    cg_ways *ways = fans->ways;
    for (size_t i = 0; i < links.count; i++) {
        cg_ways *count = &ways[links.items[i].node];
        known[i] = *count;
        all_bits.both |= count->both += stems.both;
    }
    fans->overflowed |= (all_bits.from[0] | all_bits.from[1]) < 0;
    for (int side = 0; side < 2; side++) {
        cg_node *next = fans->rims[side].items + fans->rims[side].count;
        for (size_t i = 0; stems.from[side] && i < links.count; i++) {
            *next = links.items[i].node;
            next += known[i].from[side] == 0;
        }
        fans->rims[side].count = (size_t)(next - fans->rims[side].items);
    }
}

static cg_status spread_spoke(cg_path_search *search, cg_two_hop *fans,
                              const cg_neighbour_entry *spoke)
{
    const cg_ways stems = {{(int32_t)spoke->stems[0].count, (int32_t)spoke->stems[1].count}};
    for (size_t done = 0; done < spoke->links.count; done += BLOCK) {
        const size_t left = spoke->links.count - done;
        for (cg_node_array *rim = fans->rims; rim < fans->rims + 2; rim++)
            if (!CG_RESERVE(rim, rim->count + BLOCK))
                return CG_FAIL_MEMORY(search->error);
        add_ways(fans, (cg_links){spoke->links.items + done, left < BLOCK ? left : BLOCK}, stems);
    }
    return cg_path_search_spend(search, spoke->links.count);
}

static bool filter_rim(cg_path_search *search, cg_two_hop *fans, cg_node_array *rim)
{
    if (!CG_RESERVE(&fans->shut, fans->shut.count + rim->count))
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < rim->count; i++) {
        if (cg_path_search_refuses(search, rim->items[i]))
            fans->shut.items[fans->shut.count++] = rim->items[i];
        else
            rim->items[kept++] = rim->items[i];
    }
    rim->count = kept;
    return true;
}

cg_status cg_two_hop_spread(cg_path_search *search, cg_two_hop *fans, cg_node from, cg_node to,
                            size_t length)
{
    if (!make_blank(fans, &search->stamps) || !CG_RESERVE(&fans->shut, search->blocked.count))
        return CG_FAIL_MEMORY(search->error);
    fans->ends[0] = from;
    fans->ends[1] = to;
    for (size_t i = 0; i < search->blocked.count; i++) { /* looking known keeps them off the rims */
        const cg_node node = fans->shut.items[fans->shut.count++] = search->blocked.items[i];
        fans->ways[node] = (cg_ways){{1, 1}};
    }
    CG_TRY(find_spokes(search, fans));
    if (length == 4)
        cg_sift_for_centres(fans);
    for (size_t i = 0; i < fans->spokes.count; i++) {
        if (i + 1 < fans->spokes.count)
            cg_links_prefetch(fans->spokes.items[i + 1].links);
        CG_TRY(spread_spoke(search, fans, &fans->spokes.items[i]));
    }
    for (int side = 0; side < 2 && cg_path_search_has_filter(search); side++)
        if (!filter_rim(search, fans, &fans->rims[side]))
            return CG_FAIL_MEMORY(search->error);
    wipe_ways(fans, &fans->shut);
    return CG_OK;
}

void cg_two_hop_free(cg_two_hop *fans)
{
    for (int side = 0; side < 2; side++) {
        free(fans->rims[side].items);
        free(fans->spare[side]);
    }
    free(fans->ways);
    free(fans->marks);
    cg_arena_free(&fans->sifted);
    free(fans->middles.items);
    free(fans->spokes.items);
    free(fans->shut.items);
}

cg_status cg_two_hop_stamp(cg_path_search *search, const cg_two_hop *fans)
{
    if (!cg_node_ids_clear(&search->stamps))
        return CG_FAIL_MEMORY(search->error);
    search->stamps.count = (uint32_t)fans->spokes.count;
    for (uint32_t i = 0; i < search->stamps.count; i++)
        cg_node_ids_set(&search->stamps, fans->spokes.items[i].node, i);
    return CG_OK;
}

cg_status cg_two_hop_list(cg_path_search *search, const cg_two_hop *fans, size_t length,
                          cg_path_counts *tally)
{
    const int smaller = fans->rims[1].count < fans->rims[0].count;
    for (size_t i = 0; i < fans->spokes.count; i++)
        if (!CG_PUSH(&tally->listed, fans->spokes.items[i].node))
            return CG_FAIL_MEMORY(search->error);
    CG_TRY(cg_path_counts_list(search, tally, cg_two_hop_rim(fans, smaller)));
    return length > 4 ? cg_path_counts_list(search, tally, cg_two_hop_rim(fans, !smaller)) : CG_OK;
}

double cg_two_hop_credit_spokes(cg_two_hop *fans, cg_path_counts *tally, double weight)
{
    double count = 0;
    for (size_t i = 0; i < fans->spokes.count; i++) {
        cg_neighbour_entry *spoke = &fans->spokes.items[i];
        count += spoke->paths[0] * spoke->parallels[0];
        for (int side = 0; side < 2; side++) {
            const double each = spoke->paths[side] * weight;
            tally->visits[spoke->node] += each * spoke->parallels[side];
            for (size_t k = 0; k < spoke->stems[side].count; k++)
                cg_path_counts_use(tally->uses, cg_link_predicate(spoke->stems[side].items[k]), k,
                                   each);
            spoke->paths[side] = 0;
        }
    }
    return count;
}

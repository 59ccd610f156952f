#include "queries/paths/fans.h"

static void wipe(double *values, const cg_node_array *nodes)
{
    for (size_t i = 0; i < nodes->count; i++)
        values[nodes->items[i]] = 0;
}

void cg_fans_wipe_spare(cg_fans *fans, int side)
{
    wipe(&fans->spare[side]->walks, &fans->rims[side]);
    wipe(&fans->spare[side]->walks, &fans->shut);
}

static bool make_blank(cg_fans *fans, size_t node_count)
{
    for (int side = 0; side < 2; side++) {
        if (!fans->ways[side])
            fans->ways[side] = calloc(node_count + 1, sizeof *fans->ways[side]);
        if (!fans->spare[side])
            fans->spare[side] = calloc(node_count + 1, sizeof *fans->spare[side]);
        if (!fans->ways[side] || !fans->spare[side])
            return false;
        wipe(fans->ways[side], &fans->rims[side]);
        wipe(fans->ways[side], &fans->shut);
        fans->rims[side].count = fans->entries[side] = 0;
    }
    fans->spokes.count = fans->shut.count = 0;
    return true;
}

/* Takes the next neighbour of either end off their two sorted lists. */
static cg_spoke take_spoke(cg_links rest[2])
{
    cg_spoke spoke = {.node = CG_NO_ID};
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

static cg_status find_spokes(cg_search *search, cg_fans *fans)
{
    cg_links rest[2] = {cg_view_links(search->view, fans->ends[0]),
                        cg_view_links(search->view, fans->ends[1])};
    while (rest[0].count || rest[1].count) {
        cg_spoke spoke = take_spoke(rest);
        if (fans->ways[0][spoke.node] > 0 || cg_search_refuses(search, spoke.node))
            continue;
        spoke.links = cg_view_links(search->view, spoke.node);
        for (int side = 0; side < 2; side++)
            fans->entries[side] += spoke.stems[side].count ? spoke.links.count : 0;
        if (!CG_PUSH(&fans->spokes, spoke))
            return CG_FAIL_MEMORY(search->error);
        CG_TRY(cg_search_spend(search, CG_NODE_COST));
    }
    return cg_view_status(search->view, search->error);
}

/* No branch asks whether a node is new, which is a coin toss. */
static size_t add_ways(cg_links links, double parallels, double *ways, cg_node *rim, size_t count)
{
    for (size_t i = 0; i < links.count; i++) {
        const cg_node node = links.items[i].node;
        const double known = ways[node];
        rim[count] = node;
        count += !(known > 0);
        ways[node] = known + parallels;
    }
    return count;
}

static cg_status spread_side(cg_search *search, cg_fans *fans, int side)
{
    cg_node_array *rim = &fans->rims[side];
    const size_t most = search->stamps.size;
    if (!CG_RESERVE(rim, (fans->entries[side] < most ? fans->entries[side] : most) + 1))
        return CG_FAIL_MEMORY(search->error);
    for (size_t i = 0; i < fans->spokes.count; i++) {
        const cg_spoke *spoke = &fans->spokes.items[i];
        if (spoke->stems[side].count)
            rim->count = add_ways(spoke->links, spoke->parallels[side], fans->ways[side],
                                  rim->items, rim->count);
    }
    return cg_search_spend(search, fans->entries[side]);
}

static bool filter_rim(cg_search *search, cg_fans *fans, cg_node_array *rim)
{
    if (!CG_RESERVE(&fans->shut, fans->shut.count + rim->count))
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < rim->count; i++) {
        if (cg_search_refuses(search, rim->items[i]))
            fans->shut.items[fans->shut.count++] = rim->items[i];
        else
            rim->items[kept++] = rim->items[i];
    }
    rim->count = kept;
    return true;
}

cg_status cg_fans_spread(cg_search *search, cg_fans *fans, cg_node from, cg_node to)
{
    if (!make_blank(fans, search->stamps.size) || !CG_RESERVE(&fans->shut, search->blocked.count))
        return CG_FAIL_MEMORY(search->error);
    fans->ends[0] = from;
    fans->ends[1] = to;
    for (size_t i = 0; i < search->blocked.count; i++) { /* looking known keeps them off the rims */
        const cg_node node = fans->shut.items[fans->shut.count++] = search->blocked.items[i];
        fans->ways[0][node] = fans->ways[1][node] = 1;
    }
    CG_TRY(find_spokes(search, fans));
    for (int side = 0; side < 2; side++) {
        CG_TRY(spread_side(search, fans, side));
        if (cg_search_has_filter(search) && !filter_rim(search, fans, &fans->rims[side]))
            return CG_FAIL_MEMORY(search->error);
        wipe(fans->ways[side], &fans->shut);
    }
    return CG_OK;
}

void cg_fans_free(cg_fans *fans)
{
    for (int side = 0; side < 2; side++) {
        free(fans->rims[side].items);
        free(fans->ways[side]);
        free(fans->spare[side]);
    }
    free(fans->spokes.items);
    free(fans->shut.items);
}

cg_status cg_fans_stamp(cg_search *search, const cg_fans *fans)
{
    if (!cg_stamps_clear(&search->stamps))
        return CG_FAIL_MEMORY(search->error);
    search->stamps.count = (uint32_t)fans->spokes.count;
    for (uint32_t i = 0; i < search->stamps.count; i++)
        cg_stamps_set(&search->stamps, fans->spokes.items[i].node, i);
    return CG_OK;
}

cg_status cg_fans_list(cg_search *search, const cg_fans *fans, size_t length, cg_tally *tally)
{
    const int smaller = fans->rims[1].count < fans->rims[0].count;
    for (size_t i = 0; i < fans->spokes.count; i++)
        if (!CG_PUSH(&tally->listed, fans->spokes.items[i].node))
            return CG_FAIL_MEMORY(search->error);
    CG_TRY(cg_tally_list(search, tally, cg_fans_rim(fans, smaller)));
    return length > 4 ? cg_tally_list(search, tally, cg_fans_rim(fans, !smaller)) : CG_OK;
}

double cg_fans_credit_spokes(cg_fans *fans, cg_tally *tally, double weight)
{
    double count = 0;
    for (size_t i = 0; i < fans->spokes.count; i++) {
        cg_spoke *spoke = &fans->spokes.items[i];
        count += spoke->paths[0] * spoke->parallels[0];
        for (int side = 0; side < 2; side++) {
            const double each = spoke->paths[side] * weight;
            tally->visits[spoke->node] += each * spoke->parallels[side];
            for (size_t k = 0; k < spoke->stems[side].count; k++)
                cg_tally_use(tally->uses, cg_link_predicate(spoke->stems[side].items[k]), k, each);
            spoke->paths[side] = 0;
        }
    }
    return count;
}

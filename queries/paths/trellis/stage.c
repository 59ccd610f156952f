#include "queries/paths/trellis/stage.h"

#include "base/random.h"
#include "base/sort.h"

cg_status cg_stage_of(cg_path_search *search, const cg_node *nodes, size_t count, cg_arena *arena,
                      cg_stage *out)
{
    *out = (cg_stage){.count = (uint32_t)count + 1, .nodes = CG_RAW(arena, cg_node, count + 1)};
    if (!out->nodes)
        return CG_FAIL_MEMORY(search->error);
    out->nodes[0] = CG_NO_ID;
    memcpy(out->nodes + 1, nodes, count * sizeof *nodes);
    return CG_OK;
}

cg_status cg_stage_number(cg_path_search *search, const cg_stage *stage)
{
    if (!cg_node_ids_clear(&search->numbers))
        return CG_FAIL_MEMORY(search->error);
    search->numbers.count = stage->count;
    cg_node_ids numbers = search->numbers;
    for (uint32_t id = 1; id < stage->count; id++)
        if (stage->nodes[id] != CG_NO_ID)
            cg_node_ids_set(&numbers, stage->nodes[id], id);
    return CG_OK;
}

/* Reads the lists of the first nodes drawn, which are likely to stay. */
static cg_status load_draws(cg_path_search *search, const cg_stage *stage, const cg_keys *draws,
                            size_t wanted)
{
    cg_node_array nodes = {0};
    bool listed = true;
    for (size_t i = 0; listed && i < wanted && i < draws->count; i++)
        listed = CG_PUSH(&nodes, stage->nodes[(uint32_t)draws->items[i]]);
    const cg_status status = listed
                                 ? cg_path_search_load(search, (cg_nodes){nodes.items, nodes.count})
                                 : CG_FAIL_MEMORY(search->error);
    free(nodes.items);
    return status;
}

cg_status cg_stage_thin(cg_path_search *search, cg_stage *stage, uint64_t limit, uint64_t salt,
                        double *thinning)
{
    cg_snapshot *snapshot = cg_view_snapshot(search->view);
    cg_keys draws = {0};
    bool drawn = CG_RESERVE(&draws, stage->count);
    for (uint32_t id = 1; drawn && id < stage->count; id++)
        if (stage->nodes[id] != CG_NO_ID)
            draws.items[draws.count++] =
                cg_scramble(salt << 32 | cg_snapshot_rank(snapshot, stage->nodes[id])) << 32 | id;
    const cg_status status = drawn && cg_keys_sort_upper(&draws)
                                 ? load_draws(search, stage, &draws, limit / (2 * CG_NODE_COST))
                                 : CG_FAIL_MEMORY(search->error);
    size_t kept = 0;
    for (uint64_t cost = 0; status == CG_OK && kept < draws.count; kept++) {
        if (cost > limit && draws.items[kept] >> 32 != draws.items[kept - 1] >> 32)
            break;
        cost += CG_NODE_COST +
                cg_path_search_links(search, stage->nodes[(uint32_t)draws.items[kept]]).count;
    }
    for (size_t i = kept; i < draws.count; i++)
        stage->nodes[(uint32_t)draws.items[i]] = CG_NO_ID;
    if (kept)
        *thinning *= (double)draws.count / (double)kept;
    free(draws.items);
    return status;
}

/* Makes room for an arc for each link. Memory that stays unused is never touched. */
static cg_status reserve_arcs(cg_path_search *search, cg_stage *outer, cg_arena *arena,
                              size_t *total)
{
    *total = 0;
    for (uint32_t id = 1; id < outer->count; id++)
        *total += cg_path_search_links(search, outer->nodes[id]).count;
    outer->first = CG_RAW(arena, size_t, outer->count + 1);
    outer->arcs = CG_RAW(arena, cg_arc, *total + 1);
    if (!outer->first || !outer->arcs)
        return CG_FAIL_MEMORY(search->error);
    outer->first[0] = outer->first[1] = 0;
    return cg_view_status(search->view, search->error);
}

/* The loops over links have no branch on whether a node is new or wanted, which is a coin toss. */
static void number_links(cg_node_ids *shared, cg_links links, cg_node *nodes, cg_arc *arcs)
{
    cg_node_ids numbers = *shared;
    for (size_t i = 0; i < links.count; i++) {
        const cg_link link = links.items[i];
        const uint32_t known = cg_node_ids_get(&numbers, link.node);
        const uint32_t id = known < numbers.count ? known : numbers.count;
        nodes[numbers.count] = link.node;
        numbers.count += id == numbers.count;
        cg_node_ids_set(&numbers, link.node, id);
        arcs[i] = (cg_arc){id, cg_link_predicate(link)};
    }
    shared->count = numbers.count;
}

cg_status cg_stage_expand(cg_path_search *search, cg_stage *outer, cg_arena *arena, cg_stage *inner)
{
    size_t total = 0;
    CG_TRY(reserve_arcs(search, outer, arena, &total));
    *inner = (cg_stage){.nodes = CG_RAW(arena, cg_node, total + 2)};
    if (!inner->nodes || !cg_node_ids_clear(&search->numbers))
        return CG_FAIL_MEMORY(search->error);
    inner->nodes[0] = CG_NO_ID;
    search->numbers.count = 1;
    for (size_t i = 0; i < search->blocked.count; i++)
        cg_node_ids_set(&search->numbers, search->blocked.items[i], 0);
    for (uint32_t id = 1; id < outer->count; id++) {
        const cg_links links = cg_path_search_links(search, outer->nodes[id]);
        number_links(&search->numbers, links, inner->nodes, outer->arcs + outer->first[id]);
        outer->first[id + 1] = outer->first[id] + links.count;
        CG_TRY(cg_path_search_spend(search, links.count + CG_NODE_COST));
    }
    inner->count = search->numbers.count;
    for (uint32_t id = 1; cg_path_search_has_filter(search) && id < inner->count; id++)
        if (cg_path_search_refuses(search, inner->nodes[id]))
            inner->nodes[id] = CG_NO_ID;
    return CG_OK;
}

static size_t filter_links(cg_node_ids numbers, cg_links links, cg_arc *arcs)
{
    size_t count = 0;
    for (size_t i = 0; i < links.count; i++) {
        const uint32_t id = cg_node_ids_get(&numbers, links.items[i].node);
        arcs[count] = (cg_arc){id, cg_link_predicate(links.items[i])};
        count += id < numbers.count;
    }
    return count;
}

/* Asks a hub's list for the few nodes that matter, and reads none of the rest. */
static size_t seek_links(const cg_stage *inner, cg_links links, cg_arc *arcs)
{
    size_t count = 0;
    for (uint32_t id = 1; id < inner->count; id++) {
        const cg_links bundle = cg_links_to(links, inner->nodes[id]);
        for (size_t i = 0; i < bundle.count; i++)
            arcs[count++] = (cg_arc){id, cg_link_predicate(bundle.items[i])};
    }
    return count;
}

cg_status cg_stage_join(cg_path_search *search, cg_stage *outer, const cg_stage *inner,
                        cg_arena *arena)
{
    size_t total = 0;
    CG_TRY(reserve_arcs(search, outer, arena, &total));
    CG_TRY(cg_stage_number(search, inner));
    const size_t seeking = (size_t)inner->count * CG_SEEK_COST;
    for (uint32_t id = 1; id < outer->count; id++) {
        const cg_links links = cg_path_search_links(search, outer->nodes[id]);
        cg_arc *arcs = outer->arcs + outer->first[id];
        const bool seeks = seeking < links.count;
        outer->first[id + 1] =
            outer->first[id] +
            (seeks ? seek_links(inner, links, arcs) : filter_links(search->numbers, links, arcs));
        CG_TRY(cg_path_search_spend(search, (seeks ? seeking : links.count) + CG_NODE_COST));
    }
    return CG_OK;
}

#include "queries/paths/trellis/stage.h"

/* Keeps the centre's nodes that `joined` reaches. Gives their new ids by their old, 0 if gone. */
static uint32_t *prune_centre(cg_stage *centre, cg_stage *joined, cg_arena *arena)
{
    uint32_t *new_ids = CG_NEW(arena, uint32_t, centre->count);
    if (!new_ids)
        return NULL;
    const size_t arc_count = joined->first[joined->count];
    for (size_t i = 0; i < arc_count; i++)
        new_ids[joined->arcs[i].inner] = 1;
    uint32_t count = 1;
    for (uint32_t id = 1; id < centre->count; id++) {
        const uint32_t kept = new_ids[id];
        centre->nodes[count] = centre->nodes[id];
        new_ids[id] = kept * count;
        count += kept;
    }
    centre->count = count;
    return new_ids;
}

/* Keeps the arcs to inner nodes that were kept, and the nodes that still have an arc. */
static uint32_t *prune_stage(cg_stage *stage, const uint32_t *inner_ids, cg_arena *arena)
{
    uint32_t *new_ids = CG_NEW(arena, uint32_t, stage->count);
    if (!new_ids)
        return NULL;
    cg_arc *arcs = stage->arcs;
    uint32_t count = 1;
    size_t read = 0;
    size_t written = 0;
    for (uint32_t id = 1; id < stage->count; id++) {
        const size_t start = written;
        for (const size_t end = stage->first[id + 1]; read < end; read++) {
            const cg_arc arc = {inner_ids[arcs[read].inner], arcs[read].relation};
            arcs[written] = arc;
            written += arc.inner != 0;
        }
        const uint32_t kept = written > start;
        stage->nodes[count] = stage->nodes[id];
        stage->first[count] = start;
        new_ids[id] = kept * count;
        count += kept;
    }
    stage->first[count] = written;
    stage->count = count;
    return new_ids;
}

cg_status cg_trellis_prune(cg_path_search *search, cg_trellis *trellis, size_t joined,
                           cg_arena *arena)
{
    cg_stage *stages = trellis->stages;
    const uint32_t *centre_ids = prune_centre(&stages[trellis->centre], &stages[joined], arena);
    const uint32_t *ids = centre_ids;
    for (size_t at = trellis->centre; ids && at-- > 0;)
        ids = prune_stage(&stages[at], ids, arena);
    ids = ids ? centre_ids : NULL;
    for (size_t at = trellis->centre + 1; ids && at <= trellis->length; at++)
        ids = prune_stage(&stages[at], ids, arena);
    if (stages[trellis->centre].count == 1)
        trellis->length = 0;
    return ids ? cg_path_search_poll(search) : CG_FAIL_MEMORY(search->error);
}

cg_status cg_trellis_build(cg_path_search *search, cg_walks walks, cg_arena *arena, cg_trellis *out)
{
    cg_stage *stages = CG_NEW(arena, cg_stage, walks.length + 1);
    if (!stages)
        return CG_FAIL_MEMORY(search->error);
    *out = (cg_trellis){.length = walks.length, .stages = stages, .thinning = 1};
    size_t fronts[2] = {0, walks.length};
    CG_TRY(cg_stage_of(search, &walks.from, 1, arena, &stages[fronts[0]]));
    CG_TRY(cg_stage_of(search, &walks.to, 1, arena, &stages[fronts[1]]));
    for (;;) {
        int side = 0;
        bool over = false;
        const cg_nodes choices[2] = {cg_stage_nodes(&stages[fronts[0]]),
                                     cg_stage_nodes(&stages[fronts[1]])};
        CG_TRY(cg_path_search_choose(search, choices, walks.stage_limit, &side, &over));
        const size_t outer = fronts[side];
        const size_t inner = side ? outer - 1 : outer + 1;
        if (over)
            CG_TRY(cg_stage_thin(search, &stages[outer], walks.stage_limit, outer, &out->thinning));
        if (inner == fronts[!side]) {
            out->centre = inner;
            CG_TRY(cg_stage_join(search, &stages[outer], &stages[inner], arena));
            return cg_trellis_prune(search, out, outer, arena);
        }
        CG_TRY(cg_stage_expand(search, &stages[outer], arena, &stages[inner]));
        fronts[side] = inner;
    }
}

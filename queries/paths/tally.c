#include "queries/paths/tally.h"

/* The caller has made room for the node. */
static uint32_t enrol(cg_tally *tally, cg_snapshot *snapshot, cg_node node)
{
    const uint32_t place = cg_stamps_get(&tally->places, node);
    if (place < tally->places.count)
        return place;
    cg_stamps_set(&tally->places, node, tally->places.count);
    tally->nodes.items[tally->nodes.count++] =
        (cg_tallied){node, cg_snapshot_rank(snapshot, node), 0};
    return tally->places.count++;
}

cg_status cg_tally_start(cg_search *search, cg_tally *tally, cg_arena *arena)
{
    tally->paths = 0;
    tally->nodes.count = 0;
    tally->relation_count = cg_view_relation_count(search->view);
    tally->uses = CG_NEW(arena, double, tally->relation_count *CG_TALLY_LANES + 1);
    if (!tally->uses || !cg_stamps_clear(&tally->places) || !CG_RESERVE(&tally->nodes, 2))
        return CG_FAIL_MEMORY(search->error);
    enrol(tally, cg_view_snapshot(search->view), search->query->from);
    enrol(tally, cg_view_snapshot(search->view), search->query->to);
    return CG_OK;
}

cg_status cg_tally_enrol(cg_search *search, cg_tally *tally, cg_trellis *trellis, cg_arena *arena)
{
    cg_snapshot *snapshot = cg_view_snapshot(search->view);
    for (size_t at = 0; at <= trellis->length; at++) {
        cg_stage *stage = &trellis->stages[at];
        stage->tallied = CG_RAW(arena, uint32_t, stage->count);
        if (!stage->tallied || !CG_RESERVE(&tally->nodes, tally->nodes.count + stage->count))
            return CG_FAIL_MEMORY(search->error);
        for (uint32_t id = 1; id < stage->count; id++)
            stage->tallied[id] = enrol(tally, snapshot, stage->nodes[id]);
    }
    return CG_OK;
}

void cg_tally_close(cg_tally *tally)
{
    tally->nodes.items[0].visits = tally->nodes.items[1].visits = tally->paths;
    for (size_t relation = 0; relation < tally->relation_count; relation++) {
        double sum = 0;
        for (size_t lane = 0; lane < CG_TALLY_LANES; lane++)
            sum += tally->uses[relation * CG_TALLY_LANES + lane];
        tally->uses[relation] = sum;
    }
}

/* Two passes over the arcs count the walks that never turn straight back. The first goes inwards
 * and counts the ways from each node to its own end. The second goes outwards, counts the ways to
 * the other end, and multiplies the two into the walks along each arc. */
#include "queries/paths/trellis/stage.h"

/* The counts of one stage. Pairs are by side: towards the first stage, and towards the last. */
typedef struct {
    double *ways[2];
    uint32_t *twins[2]; /* the same node's id two stages that way, or 0; NULL if all would be 0 */
    double *walks;      /* through each node */
} stage_counts;

/* One stage and its arcs. */
typedef struct {
    const cg_stage *stage;
    stage_counts *outer;
    stage_counts *inner;
    ptrdiff_t inward;
    int near; /* the side that it is on */
} layer;

/* The ways from x to a side's end that don't start by stepping back to y, its neighbour in the
 * stage `away` from that end. They have `parallels` links between them. */
static inline double ways_past(const stage_counts *at, ptrdiff_t away, int side, uint32_t x,
                               uint32_t y, double parallels)
{
    double ways = at->ways[side][x];
    double factor = 1;
    while (at[away].twins[side] && at[away].twins[side][y]) {
        factor *= -parallels;
        const uint32_t twin = at[away].twins[side][y];
        y = x;
        x = twin;
        at -= away;
        ways += factor * at->ways[side][x];
    }
    return ways;
}

static inline size_t count_parallels(const cg_arc *arcs, size_t at, size_t end)
{
    size_t next = at + 1;
    while (next < end && arcs[next].inner == arcs[at].inner)
        next++;
    return next - at;
}

static void pass_inwards(layer l)
{
    const cg_arc *arcs = l.stage->arcs;
    const uint32_t *twins = l.inner->twins[l.near];
    double *inner_ways = l.inner->ways[l.near];
    for (uint32_t id = 1; id < l.stage->count; id++) {
        const double ways = l.outer->ways[l.near][id];
        for (size_t i = l.stage->first[id], end = l.stage->first[id + 1]; i < end;) {
            const uint32_t inner = arcs[i].inner;
            if (!twins || !twins[inner]) {
                inner_ways[inner] += ways;
                i++;
                continue;
            }
            const size_t parallels = count_parallels(arcs, i, end);
            inner_ways[inner] += (double)parallels *
                                 ways_past(l.outer, l.inward, l.near, id, inner, (double)parallels);
            i += parallels;
        }
    }
}

static inline void node_outwards(layer l, uint32_t id, double weight, double *uses,
                                 double *inner_walks)
{
    const cg_arc *arcs = l.stage->arcs;
    const int far = !l.near;
    double ways = 0;
    double walks = 0;
    for (size_t i = l.stage->first[id], end = l.stage->first[id + 1]; i < end;) {
        const uint32_t inner = arcs[i].inner;
        const size_t count = count_parallels(arcs, i, end);
        const double parallels = (double)count;
        const double after = ways_past(l.inner, -l.inward, far, inner, id, parallels);
        const double each = after * ways_past(l.outer, l.inward, l.near, id, inner, parallels);
        ways += after * parallels;
        walks += each * parallels;
        if (inner_walks)
            inner_walks[inner] += each * parallels;
        for (const size_t next = i + count; i < next; i++)
            cg_path_counts_use(uses, arcs[i].relation, i, each * weight);
    }
    l.outer->ways[far][id] = ways;
    l.outer->walks[id] = walks;
}

static cg_status find_twins(cg_path_search *search, const cg_stage *stage, stage_counts *counts,
                            cg_arena *arena)
{
    const bool forwards = stage[0].count < stage[2].count; /* number the smaller one */
    const int numbered = forwards ? 0 : 2;
    const int other = 2 - numbered;
    CG_TRY(cg_stage_number(search, &stage[numbered]));
    uint32_t **of_numbered = &counts[numbered].twins[forwards];
    uint32_t **of_other = &counts[other].twins[!forwards];
    for (uint32_t id = 1; id < stage[other].count; id++) {
        const uint32_t twin = cg_node_ids_get(&search->numbers, stage[other].nodes[id]);
        if (twin >= search->numbers.count)
            continue;
        if (!*of_other) {
            *of_numbered = CG_NEW(arena, uint32_t, stage[numbered].count);
            *of_other = CG_NEW(arena, uint32_t, stage[other].count);
        }
        if (!*of_numbered || !*of_other)
            return CG_FAIL_MEMORY(search->error);
        (*of_numbered)[twin] = id;
        (*of_other)[id] = twin;
    }
    return CG_OK;
}

static cg_status open_stage_counts(cg_path_search *search, const cg_trellis *trellis,
                                   cg_arena *arena, stage_counts **out)
{
    stage_counts *stages = CG_NEW(arena, stage_counts, trellis->length + 1);
    for (size_t at = 0; stages && at <= trellis->length; at++) {
        const size_t count = trellis->stages[at].count;
        double *numbers = CG_NEW(arena, double, count * 3);
        if (!numbers)
            return CG_FAIL_MEMORY(search->error);
        stages[at] =
            (stage_counts){.ways = {numbers, numbers + count}, .walks = numbers + 2 * count};
    }
    if (!stages)
        return CG_FAIL_MEMORY(search->error);
    stages[0].ways[0][1] = stages[trellis->length].ways[1][1] = 1;
    for (size_t at = 1; !trellis->geodesic && at + 2 < trellis->length; at++)
        CG_TRY(find_twins(search, &trellis->stages[at], &stages[at], arena));
    *out = stages;
    return CG_OK;
}

static layer nth_layer(const cg_trellis *trellis, stage_counts *stages, size_t n)
{
    const size_t at = cg_trellis_nth(trellis, n);
    const ptrdiff_t inward = cg_trellis_inward(trellis, at);
    return (layer){&trellis->stages[at], &stages[at], &stages[at] + inward, inward, inward < 0};
}

cg_status cg_trellis_count(cg_path_search *search, const cg_trellis *trellis,
                           cg_path_counts *counts, cg_arena *scratch)
{
    stage_counts *stages = NULL;
    CG_TRY(open_stage_counts(search, trellis, scratch, &stages));
    for (size_t n = 0; n < trellis->length; n++) {
        pass_inwards(nth_layer(trellis, stages, n));
        CG_TRY(cg_path_search_poll(search));
    }
    for (size_t n = trellis->length; n-- > 0;) {
        const layer l = nth_layer(trellis, stages, n);
        double *centre_walks = n + 1 == trellis->length ? l.inner->walks : NULL;
        for (uint32_t id = 1; id < l.stage->count; id++)
            node_outwards(l, id, trellis->thinning, counts->uses, centre_walks);
        CG_TRY(cg_path_search_poll(search));
    }
    for (size_t at = 1; at < trellis->length; at++) {
        const cg_stage *stage = &trellis->stages[at];
        for (uint32_t id = 1; id < stage->count; id++)
            counts->visits[stage->nodes[id]] += stages[at].walks[id] * trellis->thinning;
    }
    counts->paths += stages[0].walks[1] * trellis->thinning;
    return CG_OK;
}

/* Two passes over the arcs count the walks that never turn straight back. The first goes inwards
 * and counts the ways from each node to its own end. The second goes outwards, counts the ways to
 * the other end, and multiplies the two into the walks along each arc. */
#include "queries/paths/trellis/stage.h"

/* The counts of one stage. Pairs are by side: towards the first stage, and towards the last. */
typedef struct {
    double *ways[2];
    uint32_t *twins[2]; /* the same node's id two stages that way, or 0; NULL if all would be 0 */
    double *walks;      /* through each node */
} ledger;

/* One stage and its arcs. */
typedef struct {
    const cg_stage *stage;
    ledger *outer;
    ledger *inner;
    ptrdiff_t inward;
    int near; /* the side that it is on */
} layer;

/* The ways from x to a side's end that don't start by stepping back to y, its neighbour in the
 * stage `away` from that end. They have `parallels` links between them. */
static inline double ways_past(const ledger *at, ptrdiff_t away, int side, uint32_t x, uint32_t y,
                               double parallels)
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

static cg_status find_twins(cg_path_search *search, const cg_stage *stage, ledger *counts,
                            cg_arena *arena)
{
    const bool forwards = stage[0].count < stage[2].count; /* stamp the smaller one */
    const int stamped = forwards ? 0 : 2;
    const int other = 2 - stamped;
    CG_TRY(cg_stage_stamp(search, &stage[stamped]));
    uint32_t **of_stamped = &counts[stamped].twins[forwards];
    uint32_t **of_other = &counts[other].twins[!forwards];
    for (uint32_t id = 1; id < stage[other].count; id++) {
        const uint32_t twin = cg_node_ids_get(&search->stamps, stage[other].nodes[id]);
        if (twin >= search->stamps.count)
            continue;
        if (!*of_other) {
            *of_stamped = CG_NEW(arena, uint32_t, stage[stamped].count);
            *of_other = CG_NEW(arena, uint32_t, stage[other].count);
        }
        if (!*of_stamped || !*of_other)
            return CG_FAIL_MEMORY(search->error);
        (*of_stamped)[twin] = id;
        (*of_other)[id] = twin;
    }
    return CG_OK;
}

static cg_status open_ledgers(cg_path_search *search, const cg_trellis *trellis, cg_arena *arena,
                              ledger **out)
{
    ledger *ledgers = CG_NEW(arena, ledger, trellis->length + 1);
    for (size_t at = 0; ledgers && at <= trellis->length; at++) {
        const size_t count = trellis->stages[at].count;
        double *numbers = CG_NEW(arena, double, count * 3);
        if (!numbers)
            return CG_FAIL_MEMORY(search->error);
        ledgers[at] = (ledger){.ways = {numbers, numbers + count}, .walks = numbers + 2 * count};
    }
    if (!ledgers)
        return CG_FAIL_MEMORY(search->error);
    ledgers[0].ways[0][1] = ledgers[trellis->length].ways[1][1] = 1;
    for (size_t at = 1; !trellis->geodesic && at + 2 < trellis->length; at++)
        CG_TRY(find_twins(search, &trellis->stages[at], &ledgers[at], arena));
    *out = ledgers;
    return CG_OK;
}

static layer nth_layer(const cg_trellis *trellis, ledger *ledgers, size_t n)
{
    const size_t at = cg_trellis_nth(trellis, n);
    const ptrdiff_t inward = cg_trellis_inward(trellis, at);
    return (layer){&trellis->stages[at], &ledgers[at], &ledgers[at] + inward, inward, inward < 0};
}

cg_status cg_trellis_count(cg_path_search *search, const cg_trellis *trellis, cg_path_counts *tally,
                           cg_arena *scratch)
{
    ledger *ledgers = NULL;
    CG_TRY(open_ledgers(search, trellis, scratch, &ledgers));
    for (size_t n = 0; n < trellis->length; n++) {
        pass_inwards(nth_layer(trellis, ledgers, n));
        CG_TRY(cg_path_search_poll(search));
    }
    for (size_t n = trellis->length; n-- > 0;) {
        const layer l = nth_layer(trellis, ledgers, n);
        double *centre_walks = n + 1 == trellis->length ? l.inner->walks : NULL;
        for (uint32_t id = 1; id < l.stage->count; id++)
            node_outwards(l, id, trellis->thinning, tally->uses, centre_walks);
        CG_TRY(cg_path_search_poll(search));
    }
    for (size_t at = 1; at < trellis->length; at++) {
        const cg_stage *stage = &trellis->stages[at];
        for (uint32_t id = 1; id < stage->count; id++)
            tally->visits[stage->nodes[id]] += ledgers[at].walks[id] * trellis->thinning;
    }
    tally->paths += ledgers[0].walks[1] * trellis->thinning;
    return CG_OK;
}

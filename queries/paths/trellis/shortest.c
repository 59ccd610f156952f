/* The trellis of the shortest paths: a breadth-first search from both ends finds its stages. */
#include "queries/paths/trellis/stage.h"

/* What search->numbers says of a node during the search. */
enum {
    FROM_SIDE,
    TO_SIDE,
    BLOCKED,
    MARK_COUNT
};

typedef struct {
    CG_ARRAY(cg_stage) levels[2]; /* by side, from its end on */
    cg_node_array found;
    bool met;
} sweep;

static cg_stage *front(sweep *s, int side)
{
    return &s->levels[side].items[s->levels[side].count - 1];
}

static cg_status add_level(cg_path_search *search, sweep *s, int side, cg_arena *arena)
{
    cg_stage level;
    CG_TRY(cg_stage_of(search, s->found.items, s->found.count, arena, &level));
    return CG_PUSH(&s->levels[side], level) ? CG_OK : CG_FAIL_MEMORY(search->error);
}

static cg_status start(cg_path_search *search, sweep *s, cg_arena *arena)
{
    const cg_node ends[2] = {search->query->from, search->query->to};
    if (!cg_node_ids_clear(&search->numbers) || !CG_PUSH(&s->found, CG_NO_ID))
        return CG_FAIL_MEMORY(search->error);
    search->numbers.count = MARK_COUNT;
    for (size_t i = 0; i < search->blocked.count; i++)
        cg_node_ids_set(&search->numbers, search->blocked.items[i], BLOCKED);
    for (int side = FROM_SIDE; side <= TO_SIDE; side++) {
        cg_node_ids_set(&search->numbers, ends[side], (uint32_t)side);
        s->found.items[0] = ends[side];
        CG_TRY(add_level(search, s, side, arena));
    }
    return CG_OK;
}

/* Finds the nodes one link beyond a side's front, unless that touches the other side. */
static cg_status advance(cg_path_search *search, sweep *s, int side)
{
    const cg_stage *level = front(s, side);
    s->found.count = 0;
    for (uint32_t id = 1; id < level->count && !s->met; id++) {
        const cg_links links = cg_view_links(search->view, level->nodes[id]);
        for (size_t i = 0; i < links.count && !s->met; i++) {
            const cg_node node = links.items[i].node;
            const uint32_t mark = cg_node_ids_get(&search->numbers, node);
            s->met = mark == (uint32_t)!side;
            if (mark < MARK_COUNT)
                continue;
            const bool refused = cg_path_search_refuses(search, node);
            cg_node_ids_set(&search->numbers, node, refused ? BLOCKED : (uint32_t)side);
            if (!refused && !CG_PUSH(&s->found, node))
                return CG_FAIL_MEMORY(search->error);
        }
        CG_TRY(cg_path_search_spend(search, links.count + 1));
    }
    return CG_OK;
}

/* `side` has touched the other's front, which becomes the centre. */
static cg_status connect(cg_path_search *search, sweep *s, int side, cg_arena *arena,
                         cg_trellis *out)
{
    const size_t left = s->levels[FROM_SIDE].count;
    out->length = left + s->levels[TO_SIDE].count - 1;
    out->centre = side == FROM_SIDE ? left : left - 1;
    out->stages = CG_RAW(arena, cg_stage, out->length + 1);
    if (!out->stages)
        return CG_FAIL_MEMORY(search->error);
    for (size_t at = 0; at <= out->length; at++)
        out->stages[at] =
            at < left ? s->levels[FROM_SIDE].items[at] : s->levels[TO_SIDE].items[out->length - at];
    for (size_t n = 0; n < out->length; n++) {
        const size_t at = cg_trellis_nth(out, n);
        cg_stage *outer = &out->stages[at];
        CG_TRY(cg_stage_join(search, outer, outer + cg_trellis_inward(out, at), arena));
    }
    return cg_trellis_prune(search, out, side == FROM_SIDE ? left - 1 : left, arena);
}

static cg_status run(cg_path_search *search, sweep *s, cg_arena *arena, cg_trellis *out)
{
    CG_TRY(start(search, s, arena));
    for (;;) {
        int side = 0;
        bool over = false;
        const cg_nodes fronts[2] = {cg_stage_nodes(front(s, FROM_SIDE)),
                                    cg_stage_nodes(front(s, TO_SIDE))};
        CG_TRY(cg_path_search_choose(search, fronts, 0, &side, &over));
        CG_TRY(advance(search, s, side));
        if (s->met)
            return connect(search, s, side, arena, out);
        if (s->found.count == 0)
            return CG_OK;
        CG_TRY(add_level(search, s, side, arena));
    }
}

cg_status cg_trellis_shortest(cg_path_search *search, cg_arena *arena, cg_trellis *out)
{
    sweep s = {0};
    *out = (cg_trellis){.thinning = 1, .geodesic = true};
    const cg_status status = run(search, &s, arena, out);
    free(s.levels[FROM_SIDE].items);
    free(s.levels[TO_SIDE].items);
    free(s.found.items);
    return status;
}

/* Branch and bound. One pass inwards gives each node the most that a walk from its end can score.
 * Routes then grow outwards from the centre, and are given up once even that cannot reach the
 * threshold. */
#include "queries/paths/trellis.h"

#define NO_ARC UINT32_MAX

enum {
    LONG_EFFORT = 8 * 1000 * 1000 /* arcs tried in one find, after which long routes are let go */
};

typedef struct {
    uint32_t outer;
    uint32_t next; /* arc into the same inner node */
} arc_chain;

/* A stage's arcs as the next stage inwards sees them. */
typedef struct cg_approach {
    uint32_t *last_arc; /* by inner id */
    arc_chain *chains;  /* by arc */
    int64_t *bounds;    /* by inner id: the most that can be gained from here outwards */
    int64_t *weights;   /* by outer id */
} approach;

typedef struct {
    size_t position;
    uint32_t id;
    int64_t score; /* of the route so far, with this node */
    int64_t bound;
} branch;

/* One trellis under one objective. */
typedef struct {
    cg_path_search *search;
    const cg_trellis *trellis;
    const cg_weights *weights;
    cg_top_k *top;
    uint32_t *ids; /* by stage, of the route that is growing */
    cg_node *nodes;
    uint64_t effort;
    int64_t right; /* the most that a path from the route's centre to the last stage scores */
    CG_ARRAY(branch) branches;
} ranking;

static inline int64_t node_weight(const ranking *h, const cg_stage *stage, uint32_t id)
{
    return cg_node_weight(h->weights, stage->nodes[id]);
}

static inline int64_t outward_bound(const ranking *h, size_t position, uint32_t id, bool leftwards)
{
    if (position == (leftwards ? 0 : h->trellis->length))
        return 0;
    return h->trellis->approaches[leftwards ? position - 1 : position + 1].bounds[id];
}

static void bound_stage(const ranking *h, size_t position)
{
    const cg_stage *stage = &h->trellis->stages[position];
    const ptrdiff_t inward = cg_trellis_inward(h->trellis, position);
    const int64_t *link_weights = h->weights->links;
    int64_t *bounds = h->trellis->approaches[position].bounds;
    for (uint32_t id = 0; id < stage[inward].count; id++)
        bounds[id] = CG_BLOCKED;
    for (uint32_t id = 1; id < stage->count; id++) {
        const int64_t own = h->trellis->approaches[position].weights[id] =
            node_weight(h, stage, id);
        const int64_t behind = outward_bound(h, position, id, inward > 0) + own;
        const cg_arc *end = stage->arcs + stage->first[id + 1];
        for (const cg_arc *arc = stage->arcs + stage->first[id]; behind >= 0 && arc < end; arc++) {
            const int64_t weight = behind + link_weights[arc->relation];
            const int64_t known = bounds[arc->inner];
            bounds[arc->inner] = weight > known ? weight : known;
        }
    }
}

/* A route grows from the centre to the first stage, and then to the last. */
static size_t next_position(const ranking *h, size_t position)
{
    if (position > h->trellis->centre)
        return position + 1;
    return position ? position - 1 : h->trellis->centre + 1;
}

static bool is_on_route(const ranking *h, size_t position, cg_node node)
{
    const size_t centre = h->trellis->centre;
    const size_t end = position < centre ? centre + 1 : position;
    for (size_t at = position < centre ? position + 1 : 0; !h->trellis->geodesic && at < end; at++)
        if (h->nodes[at] == node)
            return true;
    return false;
}

/* Moves `arc` past the arcs that come from one outer node, and gives the best one's weight. */
static inline int64_t take_parallel_arcs(ranking *h, size_t position, uint32_t *arc)
{
    const arc_chain *chains = h->trellis->approaches[position].chains;
    const uint32_t outer = chains[*arc].outer;
    int64_t best = 0;
    for (; *arc != NO_ARC && chains[*arc].outer == outer; *arc = chains[*arc].next) {
        const int64_t weight = h->weights->links[h->trellis->stages[position].arcs[*arc].relation];
        best = weight > best ? weight : best;
        h->effort++;
    }
    return best;
}

/* The most that a path scores from a node to the last stage, if that is above `floor`. The bounds
 * are of walks, and one that takes a rare link there and back would keep every first half alive. */
static int64_t best_to_last_stage(ranking *h, size_t position, uint32_t id, int64_t floor)
{
    const cg_trellis *trellis = h->trellis;
    if (position == trellis->length)
        return 0;
    const approach *way = &trellis->approaches[position + 1];
    int64_t best = CG_BLOCKED;
    h->nodes[position] = trellis->stages[position].nodes[id];
    for (uint32_t arc = way->last_arc[id]; arc != NO_ARC && floor < way->bounds[id];) {
        const uint32_t next = way->chains[arc].outer;
        const int64_t step = take_parallel_arcs(h, position + 1, &arc) + way->weights[next];
        size_t at = trellis->centre;
        if (step < 0 || step + outward_bound(h, position + 1, next, false) <= floor)
            continue;
        while (at < position && h->nodes[at] != trellis->stages[position + 1].nodes[next])
            at++;
        const int64_t rest =
            at < position ? CG_BLOCKED : best_to_last_stage(h, position + 1, next, floor - step);
        if (rest >= 0 && step + rest > floor)
            floor = best = step + rest;
    }
    return best;
}

/* Adds the route's next steps that may still reach the top routes, the most promising on top. */
static bool branch_out(ranking *h, size_t position, int64_t score)
{
    const size_t centre = h->trellis->centre;
    const bool leftwards = position < centre;
    const cg_stage *stage = &h->trellis->stages[position];
    const approach *way = &h->trellis->approaches[position];
    const int64_t right = leftwards ? h->right : 0;
    const size_t bottom = h->branches.count;
    uint32_t arc = way->last_arc[h->ids[leftwards ? position + 1 : position - 1]];
    while (arc != NO_ARC) {
        const uint32_t id = way->chains[arc].outer;
        const int64_t link = take_parallel_arcs(h, position, &arc);
        const int64_t weight = way->weights[id];
        const int64_t rest = outward_bound(h, position, id, leftwards);
        const branch next = {position, id, score + link + weight,
                             score + link + weight + rest + right};
        if (weight < 0 || rest < 0 || next.bound < h->top->threshold ||
            is_on_route(h, position, stage->nodes[id]))
            continue;
        if (!CG_PUSH(&h->branches, next))
            return false;
        branch *top = &h->branches.items[h->branches.count - 1];
        if (h->branches.count > bottom + 1 && top[-1].bound > top->bound) {
            top[0] = top[-1];
            top[-1] = next;
        }
    }
    return true;
}

/* Walks that meet a node twice can keep the bounds of long routes high almost to the end. */
static bool is_worn_out(const ranking *h)
{
    return h->trellis->length > 3 && !h->trellis->geodesic &&
           h->effort > LONG_EFFORT + h->top->places * 4096;
}

static cg_status grow_routes(ranking *h, branch first)
{
    const cg_trellis *trellis = h->trellis;
    const uint64_t effort_before = h->effort;
    h->right = outward_bound(h, first.position, first.id, false);
    if (trellis->length > 3 && !trellis->geodesic) {
        const int64_t left = first.bound - h->right;
        h->right = best_to_last_stage(h, first.position, first.id, h->top->threshold - left - 1);
        first.bound = left + h->right;
    }
    bool room = CG_PUSH(&h->branches, first);
    for (uint32_t turn = 1; room && h->branches.count && !is_worn_out(h); turn++) {
        const branch at = h->branches.items[--h->branches.count];
        if (at.bound < h->top->threshold)
            continue;
        h->ids[at.position] = at.id;
        h->nodes[at.position] = trellis->stages[at.position].nodes[at.id];
        const size_t next = next_position(h, at.position);
        const cg_route route = {at.score, trellis->length, trellis->centre, h->nodes};
        room =
            next > trellis->length ? cg_top_k_offer(h->top, &route) : branch_out(h, next, at.score);
        if (turn % 4096 == 0)
            CG_TRY(cg_path_search_poll(h->search));
    }
    return room ? cg_path_search_spend(h->search, h->effort - effort_before)
                : CG_FAIL_MEMORY(h->search->error);
}

static inline branch centre_branch(const ranking *h, uint32_t id)
{
    const int64_t bonus = h->weights->bonus;
    const size_t centre = h->trellis->centre;
    const int64_t weight = node_weight(h, &h->trellis->stages[centre], id);
    const int64_t left = outward_bound(h, centre, id, true);
    const int64_t right = outward_bound(h, centre, id, false);
    return (branch){centre, id, weight + bonus,
                    (weight | left | right) < 0 ? CG_BLOCKED : weight + bonus + left + right};
}

static cg_status search_trellis(ranking *h)
{
    const cg_trellis *trellis = h->trellis;
    for (size_t n = 0; n < trellis->length; n++)
        bound_stage(h, cg_trellis_nth(trellis, n));

    const uint32_t count = trellis->stages[trellis->centre].count;
    branch best = {.bound = CG_BLOCKED}; /* goes first, to raise the threshold early */
    for (uint32_t id = 1; id < count; id++) {
        const branch start = centre_branch(h, id);
        if (start.bound > best.bound)
            best = start;
    }
    if (best.bound < h->top->threshold)
        return CG_OK;
    CG_TRY(grow_routes(h, best));
    for (uint32_t id = 1; id < count && !is_worn_out(h); id++) {
        const branch start = centre_branch(h, id);
        if (start.bound >= h->top->threshold && id != best.id)
            CG_TRY(grow_routes(h, start));
    }
    h->search->estimated |= is_worn_out(h);
    return cg_path_search_poll(h->search);
}

static bool open_approach(const cg_stage *stage, size_t inner_count, cg_arena *arena, approach *out)
{
    *out = (approach){CG_RAW(arena, uint32_t, inner_count),
                      CG_RAW(arena, arc_chain, stage->first[stage->count]),
                      CG_RAW(arena, int64_t, inner_count), CG_RAW(arena, int64_t, stage->count)};
    if (!out->last_arc || !out->chains || !out->bounds || !out->weights ||
        stage->first[stage->count] >= NO_ARC)
        return false;
    memset(out->last_arc, 0xFF, inner_count * sizeof *out->last_arc);
    for (uint32_t id = 1, arc = 0; id < stage->count; id++) {
        for (const size_t end = stage->first[id + 1]; arc < end; arc++) {
            uint32_t *last = &out->last_arc[stage->arcs[arc].inner];
            out->chains[arc] = (arc_chain){id, *last};
            *last = arc;
        }
    }
    return true;
}

static approach *open_approaches(const cg_trellis *trellis, cg_arena *arena)
{
    approach *approaches = CG_NEW(arena, approach, trellis->length + 1);
    for (size_t n = 0; approaches && n < trellis->length; n++) {
        const size_t at = cg_trellis_nth(trellis, n);
        const cg_stage *stage = &trellis->stages[at];
        if (!open_approach(stage, stage[cg_trellis_inward(trellis, at)].count, arena,
                           &approaches[at]))
            return NULL;
    }
    return approaches;
}

cg_status cg_trellis_rank(cg_path_search *search, cg_trellis *trellis, const cg_weights *weights,
                          cg_arena *arena, cg_top_k *top)
{
    if (!trellis->approaches)
        trellis->approaches = open_approaches(trellis, arena);
    ranking h = {search,
                 trellis,
                 weights,
                 top,
                 .ids = CG_RAW(arena, uint32_t, trellis->length + 1),
                 .nodes = CG_RAW(arena, cg_node, trellis->length + 1)};
    if (!trellis->approaches || !h.ids || !h.nodes)
        return CG_FAIL_MEMORY(search->error);
    const cg_status status = search_trellis(&h);
    free(h.branches.items);
    return status;
}

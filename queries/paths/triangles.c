/* A five-link walk that never turns back can still meet a node twice: A, c, x, y, c, B, round a
 * triangle at a neighbour c of both ends. This takes those walks off the tally. */
#include "queries/paths/count.h"
#include "queries/paths/stage.h"

/* What one of the two middle stages has to do with the corner c. */
typedef struct {
    const cg_stage *stage;
    uint32_t *ids;   /* by place in the tally; 0 for a node that is not in the stage */
    uint32_t *links; /* by id: how many it has to c */
    double *detours; /* by id: its ways to c through the other stage */
} middle;

typedef struct {
    const cg_counter *counter;
    middle outer; /* has the arcs between the two */
    middle inner;
} triangles;

static cg_links links_between(cg_view *view, cg_node from, cg_node to)
{
    const cg_links all = cg_view_links(view, from);
    const size_t first = cg_links_seek(all, to);
    const size_t count = cg_links_seek(all, to + 1) - first;
    return (cg_links){count ? all.items + first : NULL, count};
}

static inline uint32_t id_in(const middle *side, const cg_tally *tally, cg_node node)
{
    const uint32_t place = cg_stamps_get(&tally->places, node);
    return place < tally->places.count ? side->ids[place] : 0;
}

static bool open_middle(const cg_counter *counter, const cg_stage *stage, middle *out)
{
    *out = (middle){stage, CG_NEW(counter->arena, uint32_t, counter->tally->nodes.count),
                    CG_NEW(counter->arena, uint32_t, stage->count),
                    CG_NEW(counter->arena, double, stage->count)};
    if (!out->ids || !out->links || !out->detours)
        return false;
    for (uint32_t id = 1; id < stage->count; id++)
        out->ids[stage->tallied[id]] = id;
    return true;
}

/* Takes off the walks along the arcs of one outer node. */
static void close_triangles(triangles *t, uint32_t id, double weight)
{
    const cg_stage *stage = t->outer.stage;
    const double links = t->outer.links[id];
    double detours = 0;
    for (size_t i = stage->first[id]; i < stage->first[id + 1]; i++) {
        const cg_arc arc = stage->arcs[i];
        if (!t->inner.links[arc.inner])
            continue;
        detours += t->inner.links[arc.inner];
        t->inner.detours[arc.inner] += links;
        cg_tally_use(t->counter->tally->uses, arc.relation, i,
                     -weight * links * t->inner.links[arc.inner]);
    }
    t->outer.detours[id] = detours;
}

/* Takes off the walks along the corner's links to one stage, and clears that stage's numbers.
 * Gives the number of triangles. */
static double settle(const triangles *t, const middle *side, cg_links links, double weight)
{
    cg_tally *tally = t->counter->tally;
    double count = 0;
    for (size_t i = 0; i < links.count; i++) {
        const uint32_t id = id_in(side, tally, links.items[i].node);
        const double detours = side->detours[id];
        if (detours > 0) {
            count += detours;
            cg_tally_use(tally->uses, cg_link_predicate(links.items[i]), i, -weight * detours);
            tally->nodes.items[side->stage->tallied[id]].visits -= weight * detours;
        }
        if (--side->links[id] == 0)
            side->detours[id] = 0;
    }
    return count;
}

/* Each triangle at the corner stands for `weight` walks. */
static double discount_at(triangles *t, cg_node corner, double weight, uint64_t *work)
{
    const cg_tally *tally = t->counter->tally;
    const cg_links links = cg_view_links(t->counter->search->view, corner);
    for (size_t i = 0; i < links.count; i++) {
        t->outer.links[id_in(&t->outer, tally, links.items[i].node)]++;
        t->inner.links[id_in(&t->inner, tally, links.items[i].node)]++;
    }
    *work = links.count;
    for (size_t i = 0; i < links.count; i++) {
        const uint32_t id = id_in(&t->outer, tally, links.items[i].node);
        if (id && (i == 0 || links.items[i].node != links.items[i - 1].node)) {
            close_triangles(t, id, weight);
            *work += t->outer.stage->first[id + 1] - t->outer.stage->first[id];
        }
    }
    settle(t, &t->inner, links, weight);
    return settle(t, &t->outer, links, weight);
}

static cg_status discount_corner(triangles *t, const cg_trellis *trellis, cg_node corner,
                                 double *count)
{
    const cg_counter *counter = t->counter;
    cg_view *view = counter->search->view;
    const cg_links ends[2] = {links_between(view, trellis->stages[0].nodes[1], corner),
                              links_between(view, trellis->stages[5].nodes[1], corner)};
    const double ways = (double)ends[0].count * (double)ends[1].count;
    uint64_t work = 0;
    const double found = discount_at(t, corner, ways * counter->weight, &work);
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < ends[side].count; i++)
            cg_tally_use(counter->tally->uses, cg_link_predicate(ends[side].items[i]), i,
                         -found * (double)ends[!side].count * counter->weight);
    cg_tally_node(counter->tally, corner)->visits -= 2 * found * ways * counter->weight;
    *count -= found * ways;
    return cg_search_spend(counter->search, work);
}

cg_status cg_discount_triangles(const cg_counter *counter, const cg_trellis *trellis, double *count)
{
    cg_search *search = counter->search;
    const cg_stage *stages = trellis->stages;
    const size_t outer = trellis->centre > 2 ? 2 : 3;
    triangles t = {0};
    CG_TRY(cg_stage_stamp(search, &stages[4]));
    for (uint32_t id = 1; id < stages[1].count; id++) {
        if (cg_stamps_get(&search->stamps, stages[1].nodes[id]) >= search->stamps.count)
            continue;
        if (!t.counter && (!open_middle(counter, &stages[outer], &t.outer) ||
                           !open_middle(counter, &stages[5 - outer], &t.inner)))
            return CG_FAIL_MEMORY(search->error);
        t.counter = counter;
        CG_TRY(discount_corner(&t, trellis, stages[1].nodes[id], count));
    }
    return CG_OK;
}

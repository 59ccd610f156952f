/* Chooses the objects that a win needs, and an order for them that saves travel. */
#include "documents/proof/proof_parts.h"

typedef struct {
    cg_proof *proof;
    bool *needed;
    bool *done;
    cg_plot_list pending; /* each after all that it depends on */
    size_t latest;
} plan;

/* The facts that the riddle which leads to an object takes, one at a time; then CG_PLOT_NONE. */
static size_t riddle_fact(const cg_proof *proof, size_t object, size_t at)
{
    const size_t index = proof->play.objects[object].riddle;
    if (index == CG_PLOT_NONE)
        return CG_PLOT_NONE;
    const cg_plot_riddle *riddle = &proof->plot->riddles[index];
    if (at < riddle->needs.count)
        return riddle->needs.items[at];
    at -= riddle->needs.count;
    return at < riddle->contrast.count ? riddle->contrast.items[at] : CG_PLOT_NONE;
}

/* An object's revealer, key and container, and the tellers of its riddle's facts, were all used
 * before it, so this ends. */
static void need(plan *p, size_t index)
{
    if (index == CG_PLOT_NONE || p->needed[index])
        return;
    p->needed[index] = true;
    const cg_plot_object *object = &p->proof->plot->objects[index];
    need(p, p->proof->play.objects[index].revealer);
    for (size_t i = 0, fact; (fact = riddle_fact(p->proof, index, i)) != CG_PLOT_NONE; i++)
        need(p, p->proof->play.first_tellers[fact]);
    need(p, object->key);
    need(p, object->container);
    p->pending.items[p->pending.count++] = index;
}

static bool is_done(const plan *p, size_t index)
{
    return index == CG_PLOT_NONE || p->done[index];
}

/* Whether the player could walk straight to an object. */
static bool is_open(const plan *p, size_t index)
{
    if (is_done(p, index))
        return true;
    const cg_plot *plot = p->proof->plot;
    for (size_t i = 0, fact; (fact = riddle_fact(p->proof, index, i)) != CG_PLOT_NONE; i++)
        if (!is_done(p, p->proof->play.first_tellers[fact]))
            return false;
    const size_t revealer = p->proof->play.objects[index].revealer;
    return (is_done(p, revealer) || cg_plot_is_within(plot, index, revealer)) &&
           is_done(p, plot->objects[index].key) && is_open(p, plot->objects[index].container);
}

/* The places to leave on the way. A place is entered for its own sake only as a last resort. */
static size_t cost_of(const plan *p, size_t index)
{
    const cg_plot *plot = p->proof->plot;
    size_t cost = plot->objects[index].type < CG_PLOT_PERSON ? CG_PLOT_ITEM + 1 : 0;
    for (size_t at = p->latest; !cg_plot_is_within(plot, index, at); cost++)
        at = plot->objects[at].container;
    return cost;
}

static size_t choose_next(const plan *p)
{
    size_t best = CG_PLOT_NONE;
    for (size_t i = 0; i < p->pending.count; i++) {
        const size_t index = p->pending.items[i];
        if (!p->done[index] && is_open(p, index) &&
            (best == CG_PLOT_NONE || cost_of(p, index) < cost_of(p, best)))
            best = index;
    }
    return best;
}

static void visit(plan *p, size_t index)
{
    if (is_done(p, index))
        return;
    visit(p, p->proof->plot->objects[index].container);
    p->done[index] = true;
    p->latest = index;
    p->proof->arena.failed |= !CG_PUSH(&p->proof->walkthrough, (cg_proof_step){index, "", false});
}

const bool *cg_proof_plan(cg_proof *proof)
{
    const size_t count = proof->plot->object_count;
    cg_arena *arena = &proof->arena;
    plan p = {proof,
              CG_NEW(arena, bool, count),
              CG_NEW(arena, bool, count),
              {CG_NEW(arena, size_t, count), 0},
              CG_PLOT_NONE};
    if (arena->failed)
        return NULL;
    for (size_t i = 0; i < proof->goals.count; i++)
        need(&p, proof->goals.items[i]);
    for (size_t next = choose_next(&p); next != CG_PLOT_NONE; next = choose_next(&p))
        visit(&p, next);
    return p.needed;
}

#include "queries/suspects.h"

#include <math.h>

enum {
    DIRECT_WEIGHT = 1500
};

/* Whole numbers, so that a sum does not depend on the order of import. */
static uint64_t weight_of(const cg_tie *tie)
{
    return tie->sharers ? (uint64_t)(1000 / log2(1.0 + tie->sharers)) : DIRECT_WEIGHT;
}

static bool is_person(cg_view *view, cg_node node)
{
    return cg_entity_kind(view, node) == CG_KIND_PERSON;
}

/* Whether `onward`, at the far end of the victim's `step`, is the same fact about someone else. */
static bool mirrors(const cg_profile *profile, cg_link step, cg_link onward)
{
    const cg_symbol relation = cg_link_predicate(step);
    if (cg_link_predicate(onward) != relation)
        return false;
    return cg_link_incoming(onward) != cg_link_incoming(step) ||
           (!profile->all_links && profile->relations[relation].symmetric);
}

static bool add_ties(cg_view *view, cg_node victim, cg_link step, const cg_link_array *around,
                     cg_pool *pool)
{
    if (is_person(view, step.node) &&
        !CG_PUSH(&pool->ties, (cg_tie){step.node, step, step.label ^ CG_LINK_INCOMING, 0}))
        return false;
    const size_t first = pool->ties.count;
    for (size_t i = 0; i < around->count; i++) {
        const cg_link onward = around->items[i];
        if (onward.node != victim && mirrors(cg_view_profile(view), step, onward) &&
            is_person(view, onward.node) &&
            !CG_PUSH(&pool->ties, (cg_tie){onward.node, step, onward.label ^ CG_LINK_INCOMING, 0}))
            return false;
    }
    const uint32_t seen = (uint32_t)(pool->ties.count - first);
    const uint32_t sharers =
        seen && pool->estimate ? pool->estimate(pool->user, step.node, seen) : seen;
    for (size_t i = first; i < pool->ties.count; i++)
        pool->ties.items[i].sharers = sharers;
    return true;
}

static bool gather_ties(cg_view *view, cg_node victim, cg_pool *pool)
{
    cg_link_array facts = {0};
    cg_link_array around = {0};
    bool stored = true;
    cg_view_facts(view, victim, &facts);
    for (size_t i = 0; stored && i < facts.count; i++) {
        if (i == 0 || facts.items[i].node != facts.items[i - 1].node)
            cg_view_facts(view, facts.items[i].node, &around);
        stored = !cg_view_allows(view, facts.items[i]) ||
                 add_ties(view, victim, facts.items[i], &around, pool);
    }
    free(facts.items);
    free(around.items);
    return stored;
}

static int by_person(const void *left, const void *right)
{
    const cg_tie *a = left;
    const cg_tie *b = right;
    return (a->person > b->person) - (a->person < b->person);
}

static bool group_ties(cg_pool *pool)
{
    CG_SORT(&pool->ties, by_person);
    for (size_t i = 0; i < pool->ties.count; i++) {
        cg_tie *tie = &pool->ties.items[i];
        if ((i == 0 || tie[-1].person != tie->person) &&
            !CG_PUSH(&pool->people, (cg_suspect){.node = tie->person, .ties = tie}))
            return false;
        cg_suspect *suspect = &pool->people.items[pool->people.count - 1];
        suspect->score += weight_of(tie);
        suspect->tie_count++;
    }
    return true;
}

static int by_score(const void *left, const void *right, void *snapshot)
{
    const cg_suspect *a = left;
    const cg_suspect *b = right;
    if (a->score != b->score)
        return a->score > b->score ? -1 : 1;
    return cg_snapshot_compare(snapshot, a->node, b->node);
}

cg_status cg_pool_gather(cg_view *view, cg_node victim, cg_pool *pool, cg_error *error)
{
    if (!gather_ties(view, victim, pool) || !group_ties(pool))
        return CG_FAIL_MEMORY(error);
    if (pool->people.count)
        qsort_r(pool->people.items, pool->people.count, sizeof(cg_suspect), by_score,
                cg_view_snapshot(view));
    return cg_view_status(view, error);
}

void cg_pool_free(cg_pool *pool)
{
    free(pool->people.items);
    free(pool->ties.items);
    *pool = (cg_pool){0};
}

static int by_rarity(const void *left, const void *right, void *snapshot)
{
    const cg_tie *a = left;
    const cg_tie *b = right;
    if (a->sharers != b->sharers)
        return a->sharers < b->sharers ? -1 : 1;
    if (a->step.label != b->step.label)
        return a->step.label < b->step.label ? -1 : 1;
    return cg_snapshot_compare(snapshot, a->step.node, b->step.node);
}

void cg_suspect_sort_ties(cg_view *view, const cg_suspect *suspect)
{
    if (suspect->tie_count)
        qsort_r(suspect->ties, suspect->tie_count, sizeof(cg_tie), by_rarity,
                cg_view_snapshot(view));
}

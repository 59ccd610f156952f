/* What plots need: who shares a fact with the victim, which of them are dead, and where everyone
 * and everything can be put. */
#include <math.h>

#include "cache/fetch/plan.h"
#include "queries/suspects.h"

enum {
    PLACE_DEPTH = 3, /* a birthplace, its country, and that country's capital */
    CANDIDATES_AT_ONCE = 400,
    MOST_CANDIDATES = 4000,
    DEAD_CANDIDATES = 60,
    SUSPECTS = 24 /* who get their own surroundings */
};

typedef struct {
    cg_node node;
    uint32_t weight;
} candidate;

typedef CG_ARRAY(candidate) candidates;

static void add_places(cg_fetch_plan *plan, cg_node node, cg_node_array *places)
{
    cg_view *view = plan->view;
    const cg_profile *profile = cg_view_profile(view);
    if (!cg_fetch_plan_details(plan, node) || profile->all_links)
        return;
    node = cg_view_target(view, node);
    for (cg_links run = {0}; cg_snapshot_next_links(cg_view_snapshot(view), node, &run);) {
        for (size_t i = 0; i < run.count; i++) {
            if (cg_link_incoming(run.items[i]))
                continue;
            const cg_meaning meaning = cg_view_meaning(view, cg_link_predicate(run.items[i]));
            if (meaning.relation >= 0 && !meaning.inverse &&
                profile->relations[meaning.relation].role)
                cg_fetch_plan_push(plan, places, run.items[i].node);
        }
    }
}

/* A country's list is long, and is read once and not for each of its towns. */
static bool is_charted(cg_fetch_plan *plan, cg_node node, unsigned depth)
{
    uint32_t *deepest = cg_map_put(&plan->charted, node);
    plan->failed |= !deepest;
    if (!deepest || *deepest >= depth)
        return true;
    *deepest = depth;
    return false;
}

void cg_fetch_plan_places(cg_fetch_plan *plan, cg_node node)
{
    cg_node_array places = {0};
    cg_fetch_plan_push(plan, &places, node);
    size_t at = 0;
    for (unsigned depth = PLACE_DEPTH; depth > 0; depth--)
        for (const size_t level_end = places.count; at < level_end; at++)
            if (!is_charted(plan, places.items[at], depth))
                add_places(plan, places.items[at], &places);
    for (; at < places.count; at++)
        cg_fetch_plan_details(plan, places.items[at]);
    free(places.items);
}

static void add_weight(cg_fetch_plan *plan, candidates *all, cg_map *numbers, candidate more)
{
    uint32_t *number = cg_map_put(numbers, more.node);
    if (number && *number && *number <= all->count)
        all->items[*number - 1].weight += more.weight;
    else if (number && CG_PUSH(all, more))
        *number = (uint32_t)all->count;
    else
        plan->failed = true;
}

static int by_weight(const void *left, const void *right, void *snapshot)
{
    const candidate *a = left;
    const candidate *b = right;
    if (a->weight != b->weight)
        return a->weight > b->weight ? -1 : 1;
    return cg_snapshot_compare(snapshot, a->node, b->node);
}

/* Ranks as the pool of suspects does, but before it is known who is a person. Hubs are left out, so
 * that the order does not shift with each fetch. */
static candidates rank_candidates(cg_fetch_plan *plan, cg_node victim)
{
    candidates all = {0};
    cg_map numbers = {0};
    cg_link_array facts = {0};
    cg_node_array sharers = {0};
    cg_view_facts(plan->view, victim, &facts);
    for (size_t i = 0; i < facts.count; i++) {
        if (!cg_fetch_plan_links(plan, facts.items[i].node))
            continue;
        cg_fetch_plan_neighbours(plan, facts.items[i].node, cg_link_predicate(facts.items[i]),
                                 &sharers);
        const uint32_t weight = (uint32_t)(1000 / log2(2.0 + (double)sharers.count));
        for (size_t at = 0; at < sharers.count; at++)
            add_weight(plan, &all, &numbers, (candidate){sharers.items[at], weight});
    }
    if (all.count)
        qsort_r(all.items, all.count, sizeof *all.items, by_weight, cg_view_snapshot(plan->view));
    cg_map_free(&numbers);
    free(facts.items);
    free(sharers.items);
    return all;
}

static bool is_dead_person(cg_view *view, cg_node node)
{
    if (cg_entity_kind(view, node) != CG_KIND_PERSON)
        return false;
    cg_arena arena = {0};
    const cg_entity person = cg_entity_read(view, node, &arena);
    const bool dead = cg_known_dead(view, &person);
    cg_arena_free(&arena);
    return dead;
}

/* Goes down the ranking, a batch at a time, until enough have proved dead. */
static bool plan_candidates(cg_fetch_plan *plan, cg_node victim)
{
    candidates all = rank_candidates(plan, victim);
    size_t dead = 0;
    bool held = true;
    for (size_t i = 0; i < all.count && i < MOST_CANDIDATES; i++) {
        if (i % CANDIDATES_AT_ONCE == 0 && (!held || dead >= DEAD_CANDIDATES))
            break;
        held &= cg_fetch_plan_details(plan, all.items[i].node);
        dead += held && dead < DEAD_CANDIDATES && is_dead_person(plan->view, all.items[i].node);
    }
    free(all.items);
    return held;
}

void cg_fetch_plan_cast(cg_fetch_plan *plan, cg_node person)
{
    cg_fetch_plan_surroundings(plan, person);
    cg_fetch_plan_places(plan, person);
}

static void plan_suspects(cg_fetch_plan *plan, cg_node victim)
{
    cg_pool pool = {0};
    plan->failed |= cg_pool_gather(plan->view, victim, &pool, NULL) == CG_NO_MEMORY;
    size_t chosen = 0;
    for (size_t i = 0; i < pool.people.count && chosen < SUSPECTS; i++) {
        const cg_node person = pool.people.items[i].node;
        if (!is_dead_person(plan->view, person))
            continue;
        chosen++;
        cg_fetch_plan_cast(plan, person);
    }
    cg_pool_free(&pool);
}

void cg_fetch_plan_pool(cg_fetch_plan *plan, cg_node victim)
{
    cg_link_array facts = {0};
    cg_fetch_plan_surroundings(plan, victim);
    cg_view_facts(plan->view, cg_view_target(plan->view, victim), &facts);
    for (size_t i = 0; i < facts.count; i++)
        cg_fetch_plan_links(plan, facts.items[i].node);
    free(facts.items);
}

void cg_fetch_plan_plots(cg_fetch_plan *plan, cg_node victim)
{
    cg_fetch_plan_details(plan, victim);
    victim = cg_view_target(plan->view, victim);
    if (cg_entity_kind(plan->view, victim) != CG_KIND_PERSON)
        return;
    const size_t lacked = plan->missing.count;
    cg_fetch_plan_pool(plan, victim);
    cg_node_array neighbours = {0};
    cg_fetch_plan_neighbours(plan, victim, CG_ALONG_FACTS, &neighbours);
    for (size_t i = 0; i < neighbours.count; i++)
        cg_fetch_plan_places(plan, neighbours.items[i]);
    free(neighbours.items);
    if (plan->missing.count == lacked && plan_candidates(plan, victim))
        plan_suspects(plan, victim);
}

/* What plots need: who shares a fact with the victim, which of them are dead, and where everyone
 * and everything can be put. */
#include "cache/fetch/sharers.h"
#include "queries/entity.h"
#include "queries/paths/closeness.h"

enum {
    PLACE_DEPTH = 3, /* a birthplace, its country, and that country's capital */
    CANDIDATES_AT_ONCE = 400,
    MOST_CANDIDATES = 4000,
    DIRECT_WEIGHT = 1500,
    DESCRIBED = 80,  /* of the dead, whose facts' objects are fetched too */
    SURROUNDED = 40, /* and whose incoming links are as well */
    INTIMATES = 20 /* of those, chosen by their own link to the victim and not by what they share */
};

typedef struct {
    cg_node node;
    uint32_t weight;
} candidate;

/* As the pool of suspects, but made before it is known who is a person, and only from links that
 * are sure to be held. So its order does not shift with each fetch. */
typedef struct {
    cg_fetch_plan *plan;
    CG_ARRAY(candidate) all;
    cg_map numbers;        /* of the candidates, from 1 */
    cg_node_array sharers; /* scratch */
} ranking;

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
static bool is_followed(cg_fetch_plan *plan, cg_node node, unsigned depth)
{
    uint32_t *deepest = cg_map_put(&plan->place_depths, node);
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
            if (!is_followed(plan, places.items[at], depth))
                add_places(plan, places.items[at], &places);
    for (; at < places.count; at++)
        cg_fetch_plan_details(plan, places.items[at]);
    free(places.items);
}

static void free_ranking(ranking *rank)
{
    cg_map_free(&rank->numbers);
    free(rank->all.items);
    free(rank->sharers.items);
}

static void add_weight(ranking *rank, cg_node node, uint32_t weight, bool admits)
{
    uint32_t *number = admits ? cg_map_put(&rank->numbers, node) : cg_map_get(&rank->numbers, node);
    if (number && *number && *number <= rank->all.count)
        rank->all.items[*number - 1].weight += weight;
    else if (number && CG_PUSH(&rank->all, (candidate){node, weight}))
        *number = (uint32_t)rank->all.count;
    else
        rank->plan->failed |= admits;
}

static int by_weight(const void *left, const void *right, void *snapshot)
{
    const candidate *a = left;
    const candidate *b = right;
    if (a->weight != b->weight)
        return a->weight > b->weight ? -1 : 1;
    return cg_snapshot_compare(snapshot, a->node, b->node);
}

static void sort_candidates(ranking *rank)
{
    if (rank->all.count)
        qsort_r(rank->all.items, rank->all.count, sizeof(candidate), by_weight,
                cg_view_snapshot(rank->plan->view));
}

static void keep_first(ranking *rank, size_t count)
{
    const candidate *kept = rank->all.items;
    cg_map_free(&rank->numbers);
    rank->all.count = 0;
    for (size_t i = 0; i < count; i++)
        add_weight(rank, kept[i].node, kept[i].weight, true);
}

static void weigh_sharers(ranking *rank, cg_node shared, int64_t along, uint32_t divisor)
{
    cg_fetch_plan_neighbours(rank->plan, shared, along, &rank->sharers);
    const uint32_t weight = cg_sharing_weight(rank->sharers.count) / divisor;
    for (size_t i = 0; i < rank->sharers.count; i++)
        add_weight(rank, rank->sharers.items[i], weight, true);
}

/* Whoever is tied in any way to the same person, work or organisation is in the victim's circle. */
static bool makes_a_circle(cg_view *view, cg_node node)
{
    const cg_kind kind = cg_entity_kind(view, node);
    return kind == CG_KIND_PERSON || kind == CG_KIND_WORK || kind == CG_KIND_ORGANISATION;
}

/* Gives whether any of the facts is a hub. */
static bool weigh_rare_facts(ranking *rank, const cg_link_array *facts)
{
    cg_view *view = rank->plan->view;
    bool has_hubs = false;
    for (size_t i = 0; i < facts->count; i++) {
        const cg_node node = facts->items[i].node;
        const bool is_first = i == 0 || facts->items[i - 1].node != node;
        if (cg_entity_kind(view, node) == CG_KIND_PERSON)
            add_weight(rank, node, DIRECT_WEIGHT, true);
        if (!cg_fetch_plan_links(rank->plan, node, NULL)) {
            has_hubs = true;
            continue;
        }
        weigh_sharers(rank, node, cg_link_predicate(facts->items[i]), 1);
        if (is_first && makes_a_circle(view, node))
            weigh_sharers(rank, node, CG_ALONG_FACTS, 2);
    }
    return has_hubs;
}

/* Adds the facts that are hubs to the weights of the candidates, whose own triples show them. */
static void weigh_hubs(ranking *rank, const cg_link_array *facts)
{
    cg_fetch_plan unused = {rank->plan->remote, rank->plan->view, .waits = false};
    for (size_t i = 0; i < facts->count; i++) {
        const cg_node node = facts->items[i].node;
        if (cg_fetch_plan_links(rank->plan, node, NULL))
            continue;
        const cg_fetch_record record =
            cg_fetch_log_of_node(cg_view_snapshot(unused.view), CG_ASKED_INCOMING, node);
        const uint64_t limit = unused.remote->crawler.hub_limit;
        cg_fetch_plan_neighbours(&unused, node, cg_link_predicate(facts->items[i]), &rank->sharers);
        for (size_t at = 0; at < rank->sharers.count; at++)
            add_weight(rank, rank->sharers.items[at],
                       cg_sharing_weight(record.rows > limit ? record.rows : limit), false);
    }
    rank->plan->failed |= unused.failed;
    cg_fetch_plan_clear(&unused);
}

static bool is_dead_person(cg_view *view, cg_node node)
{
    if (cg_entity_kind(view, node) != CG_KIND_PERSON)
        return false;
    cg_arena arena = {0};
    const cg_entity person = cg_entity_read(view, node, &arena);
    const bool dead = cg_entity_is_dead(view, &person);
    cg_arena_free(&arena);
    return dead;
}

/* Goes down the ranking, a batch at a time, until enough have proved dead, and drops the rest. */
static void need_candidates(ranking *rank)
{
    size_t dead = 0;
    size_t count = 0;
    for (bool held = true; count < rank->all.count && count < MOST_CANDIDATES; count++) {
        if (count % CANDIDATES_AT_ONCE == 0 && (!held || dead >= DESCRIBED))
            break;
        const cg_node node = rank->all.items[count].node;
        held &= cg_fetch_plan_details(rank->plan, node);
        dead += held && dead < DESCRIBED && is_dead_person(rank->plan->view, node);
    }
    keep_first(rank, count);
}

void cg_fetch_plan_cast(cg_fetch_plan *plan, cg_node person)
{
    cg_fetch_plan_surroundings(plan, person);
    cg_fetch_plan_places(plan, person);
}

static void need_suspects(const ranking *rank, cg_node victim)
{
    cg_fetch_plan *plan = rank->plan;
    size_t chosen = 0;
    for (size_t i = 0; i < rank->all.count && chosen < DESCRIBED; i++) {
        const cg_node person = rank->all.items[i].node;
        if (person == victim || !is_dead_person(plan->view, person))
            continue;
        if (chosen++ < SURROUNDED)
            cg_fetch_plan_surroundings(plan, person);
        cg_fetch_plan_objects(plan, person, CG_ALONG_FACTS);
        cg_fetch_plan_places(plan, person);
    }
}

/* A spouse may share fewer facts with the victim than a hundred winners of the same prizes, yet is
 * cast before them. So the dead contemporaries with the strongest links go to the front. */
static void promote_intimates(ranking *rank, cg_node victim, const cg_link_array *facts)
{
    cg_view *view = rank->plan->view;
    ranking close = {.plan = rank->plan};
    const cg_links all = {facts->items, facts->count};
    for (size_t i = 0; i < all.count; i += cg_links_bundle(all, i).count) {
        const cg_link step = cg_strongest_link(view, cg_links_bundle(all, i));
        if (is_dead_person(view, step.node) &&
            cg_lives_overlap(cg_life_of(view, victim), cg_life_of(view, step.node)))
            add_weight(&close, step.node,
                       UINT32_MAX / 2 - cg_link_cost(cg_view_profile(view), step), true);
    }
    sort_candidates(&close);
    for (size_t i = 0; i < close.all.count && i < INTIMATES; i++)
        add_weight(rank, close.all.items[i].node, close.all.items[i].weight, true);
    free_ranking(&close);
}

static void plan_suspects(ranking *rank, cg_node victim, const cg_link_array *facts)
{
    cg_fetch_plan *plan = rank->plan;
    const size_t unmet = plan->unmet;
    const bool has_hubs = weigh_rare_facts(rank, facts);
    rank->sharers.count = 0;
    if (!cg_fetch_plan_advance(plan, unmet, 0.4, 0.6))
        return;
    sort_candidates(rank);
    need_candidates(rank);
    if (has_hubs)
        cg_fetch_plan_sharers(plan, victim, &rank->sharers);
    for (size_t i = 0; i < rank->sharers.count; i++) {
        cg_fetch_plan_details(plan, rank->sharers.items[i]);
        add_weight(rank, rank->sharers.items[i], 0, true);
    }
    if (!cg_fetch_plan_advance(plan, unmet, 0.6, 1))
        return;
    weigh_hubs(rank, facts);
    promote_intimates(rank, victim, facts);
    sort_candidates(rank);
    need_suspects(rank, victim);
}

void cg_fetch_plan_pool(cg_fetch_plan *plan, cg_node victim)
{
    const size_t unmet = plan->unmet;
    plan->stage = (cg_fetch_stage){0, 0.15};
    cg_fetch_plan_surroundings(plan, victim);
    if (!cg_fetch_plan_advance(plan, unmet, 0.15, 0.4))
        return;
    cg_link_array facts = {0};
    cg_view_facts(plan->view, cg_view_target(plan->view, victim), &facts);
    for (size_t i = 0; i < facts.count; i++)
        cg_fetch_plan_links(plan, facts.items[i].node, &plan->gaps);
    free(facts.items);
}

/* Places are several rounds deep, so they are fetched alongside the suspects and not before. */
void cg_fetch_plan_plots(cg_fetch_plan *plan, cg_node victim)
{
    const size_t unmet = plan->unmet;
    const bool is_known = cg_fetch_plan_details(plan, victim);
    victim = cg_view_target(plan->view, victim);
    if (!is_known || cg_entity_kind(plan->view, victim) != CG_KIND_PERSON)
        return;
    cg_fetch_plan_pool(plan, victim);
    if (!cg_fetch_plan_advance(plan, unmet, 0.3, 0.4))
        return;
    ranking rank = {.plan = plan};
    cg_link_array facts = {0};
    cg_view_facts(plan->view, victim, &facts);
    plan_suspects(&rank, victim, &facts);
    cg_fetch_plan_places(plan, victim);
    for (size_t i = 0; i < facts.count; i++)
        cg_fetch_plan_places(plan, facts.items[i].node);
    free_ranking(&rank);
    free(facts.items);
}

/* What paths need. Each link of a path of K links touches a node that is less than K/2 steps from
 * an end, so those nodes' links are enough. Of the nodes beyond them, only those that both ends
 * reach can be on a path, and only their kinds matter.
 *
 * A hub in the last level of either end hides only links that come from such a middle node, which
 * also touches the other end's last level. A join of the two finds them all. */
#include "cache/fetch/joins.h"

enum {
    PREFETCH_RADIUS = 2
};

/* The shares of the job that are done when the last levels are held, and when they are joined. */
static const double spread_share = 0.55;
static const double join_share = 0.9;

/* How a node has been reached. It can join two ends only by two different links. */
typedef struct {
    cg_node end;
    cg_node via;
    bool other_end;
    bool other_via;
} arrival;

/* The search outwards from one end. */
typedef struct {
    cg_node end;
    unsigned radius;
    cg_map visited;
    cg_node_array level;
    bool end_is_hub;
    cg_node_array hubs;     /* of the last level */
    cg_node_array partners; /* the rest of that level, where the cache may lack a link to a hub */
} frontier;

typedef struct {
    cg_fetch_plan *plan;
    const cg_path_query *query; /* may be NULL */
    frontier *ends;
    size_t end_count;
    cg_map numbers; /* of the arrivals, from 1 */
    CG_ARRAY(arrival) arrivals;
    cg_node_array meetings;
    cg_node_array around; /* scratch: a node's neighbours */
    cg_node_array family; /* scratch: a node and its aliases */
} walk;

static void free_walk(walk *state)
{
    for (size_t i = 0; i < state->end_count; i++) {
        cg_map_free(&state->ends[i].visited);
        free(state->ends[i].level.items);
        free(state->ends[i].hubs.items);
        free(state->ends[i].partners.items);
    }
    free(state->ends);
    cg_map_free(&state->numbers);
    free(state->arrivals.items);
    free(state->meetings.items);
    free(state->around.items);
    free(state->family.items);
}

static void arrive(walk *state, cg_node node, cg_node end, cg_node via)
{
    uint32_t *number = cg_map_put(&state->numbers, node);
    if (!number || !*number || *number > state->arrivals.count) {
        if (number && CG_PUSH(&state->arrivals, (arrival){.end = end, .via = via}))
            *number = (uint32_t)state->arrivals.count;
        else
            state->plan->failed = true;
        return;
    }
    arrival *first = &state->arrivals.items[*number - 1];
    const bool had_met = first->other_end && first->other_via;
    first->other_end |= end != first->end;
    first->other_via |= via != first->via;
    if (!had_met && first->other_end && first->other_via)
        cg_fetch_plan_push(state->plan, &state->meetings, node);
}

static bool is_new(cg_fetch_plan *plan, cg_map *visited, cg_node node)
{
    uint32_t *visits = cg_map_put(visited, node);
    plan->failed |= !visits;
    return visits && (*visits)++ == 0;
}

static void start_walk(walk *state, const cg_node *ends, size_t count)
{
    cg_fetch_plan *plan = state->plan;
    state->ends = calloc(count + 1, sizeof *state->ends);
    state->end_count = state->ends ? count : 0;
    plan->failed |= !state->ends;
    for (size_t i = 0; i < state->end_count; i++) {
        frontier *from = &state->ends[i];
        *from = (frontier){cg_view_target(plan->view, ends[i]), .radius = PREFETCH_RADIUS};
        cg_fetch_plan_details(plan, ends[i]);
        is_new(plan, &from->visited, from->end);
        cg_fetch_plan_push(plan, &from->level, from->end);
        for (size_t at = 0; state->query && at < state->query->avoid_count; at++)
            is_new(plan, &from->visited, state->query->avoid[at]);
    }
}

static bool is_too_large(const walk *state, cg_node node)
{
    return state->query && cg_fetch_log_exceeds(cg_view_snapshot(state->plan->view), node,
                                                state->query->max_degree);
}

static bool has_steps(cg_view *view, cg_node node)
{
    for (cg_links run = {0}; cg_snapshot_next_links(cg_view_snapshot(view), node, &run);)
        for (size_t i = 0; i < run.count; i++)
            if (cg_fetch_runs_along(view, run.items[i], CG_ALONG_STEPS))
                return true;
    return false;
}

/* Neighbours whose own triples are held hide no link to a hub. */
static void add_partners(walk *state, frontier *from, cg_node node)
{
    cg_fetch_plan *plan = state->plan;
    size_t held = 0;
    while (held < state->around.count &&
           cg_fetch_plan_look_up(plan, state->around.items[held], CG_SIDE_OWN) == CG_HELD)
        held++;
    if (held == state->around.count)
        return;
    cg_fetch_plan_family(plan, node, &state->family);
    for (size_t i = 0; i < state->family.count; i++) {
        const cg_node member = state->family.items[i];
        if (cg_fetch_plan_look_up(plan, member, CG_SIDE_INCOMING) != CG_HUB &&
            has_steps(plan->view, member))
            cg_fetch_plan_push(plan, &from->partners, member);
    }
}

static void visit(walk *state, frontier *from, cg_node node, bool is_last)
{
    cg_fetch_plan *plan = state->plan;
    if (node != from->end && is_too_large(state, node))
        return;
    const size_t hubs = from->hubs.count;
    const bool is_whole = cg_fetch_plan_links(plan, node, is_last ? &from->hubs : &plan->gaps);
    from->end_is_hub |= !is_whole && !is_last && node == from->end;
    /* A join looks only for links that lead to a hub; this covers those that leave one. */
    for (size_t i = hubs; i < from->hubs.count; i++)
        cg_fetch_plan_objects(plan, from->hubs.items[i], CG_ALONG_STEPS);
    cg_fetch_plan_neighbours(plan, node, CG_ALONG_STEPS, &state->around);
    for (size_t i = 0; i < state->around.count; i++) {
        arrive(state, state->around.items[i], from->end, node);
        if (!is_last || cg_fetch_plan_spellings(plan, state->around.items[i], CG_SIDE_OWN))
            cg_fetch_plan_details(plan, state->around.items[i]);
    }
    if (is_last)
        add_partners(state, from, node);
}

static void step_outwards(cg_fetch_plan *plan, frontier *from)
{
    cg_node_array next = {0};
    for (size_t at = 0; at < from->level.count; at++) {
        const cg_links links = cg_view_links(plan->view, from->level.items[at]);
        for (size_t i = 0; i < links.count; i++)
            if (is_new(plan, &from->visited, links.items[i].node))
                cg_fetch_plan_push(plan, &next, links.items[i].node);
    }
    free(from->level.items);
    from->level = next;
}

/* The aliases of a level's nodes are fetched along with the next level's details. */
static bool spread_once(walk *state, unsigned step, size_t unmet, double start, double end)
{
    cg_fetch_plan *plan = state->plan;
    const frontier *last = state->ends + state->end_count;
    plan->stage = (cg_fetch_stage){start, (start + end) / 2};
    for (frontier *from = state->ends; from < last; from++) {
        if (step > 1 && step <= from->radius)
            step_outwards(plan, from);
        for (size_t i = 0; step <= from->radius && i < from->level.count; i++) {
            cg_fetch_plan_need(plan, from->level.items[i], CG_SIDE_INCOMING);
            cg_fetch_plan_spellings(plan, from->level.items[i], CG_SIDE_INCOMING);
        }
    }
    if (!cg_fetch_plan_advance(plan, unmet, (start + end) / 2, end))
        return false;
    for (frontier *from = state->ends; from < last; from++)
        for (size_t i = 0; step <= from->radius && i < from->level.count; i++)
            visit(state, from, from->level.items[i], step == from->radius);
    return cg_fetch_plan_advance(plan, unmet, end, join_share);
}

/* Each level is taken to cost twice the one before. False if the plan must wait. */
static bool spread(walk *state, size_t unmet)
{
    const unsigned radius = state->end_count ? state->ends[0].radius : 0;
    double done = 0;
    for (unsigned step = 1; step <= radius; step++) {
        const double end = step == radius ? spread_share : done + (spread_share - done) / 3;
        if (!spread_once(state, step, unmet, done, end))
            return false;
        done = end;
        size_t reached = 0;
        for (size_t i = 0; i < state->end_count; i++)
            reached += state->ends[i].level.count;
        if (!reached)
            break;
    }
    return true;
}

static void append(cg_fetch_plan *plan, cg_node_array *to, const cg_node_array *nodes)
{
    for (size_t i = 0; i < nodes->count; i++)
        cg_fetch_plan_push(plan, to, nodes->items[i]);
}

static uint64_t links_of(const cg_fetch_plan *plan, const cg_node_array *hubs)
{
    uint64_t rows = 0;
    for (size_t i = 0; i < hubs->count; i++)
        rows +=
            cg_fetch_log_of_node(cg_view_snapshot(plan->view), CG_ASKED_INCOMING, hubs->items[i])
                .rows;
    return rows;
}

/* The server goes through a join's partners, so it is the smaller hubs that stand among them. An
 * end that is a hub stays a gap, but a join with it still finds the shorter paths. */
static void join_two(cg_fetch_plan *plan, frontier *a, frontier *b)
{
    const bool a_is_smaller = !cg_fetch_plan_joined(plan, &a->hubs, &b->hubs) &&
                              (cg_fetch_plan_joined(plan, &b->hubs, &a->hubs) ||
                               links_of(plan, &a->hubs) < links_of(plan, &b->hubs));
    frontier *smaller = a_is_smaller ? a : b;
    append(plan, &smaller->partners, &smaller->hubs);
    if (a->end_is_hub != b->end_is_hub) {
        frontier *hub = a->end_is_hub ? a : b;
        cg_fetch_plan_push(plan, &hub->hubs, hub->end);
    }
    cg_fetch_plan_join(plan, &a->hubs, &b->partners);
    cg_fetch_plan_join(plan, &b->hubs, &a->partners);
}

static void join_all(walk *state)
{
    cg_fetch_plan *plan = state->plan;
    frontier *all = &state->ends[0];
    for (size_t i = 1; i < state->end_count; i++) {
        append(plan, &all->hubs, &state->ends[i].hubs);
        append(plan, &all->partners, &state->ends[i].partners);
    }
    append(plan, &all->partners, &all->hubs);
    cg_fetch_plan_sort(plan, &all->hubs);
    cg_fetch_plan_sort(plan, &all->partners);
    cg_fetch_plan_join(plan, &all->hubs, &all->partners);
}

/* False if the plan must wait. */
static bool meet(walk *state, size_t unmet)
{
    if (!spread(state, unmet))
        return false;
    if (state->end_count == 2)
        join_two(state->plan, &state->ends[0], &state->ends[1]);
    else if (state->end_count > 2)
        join_all(state);
    return true;
}

static bool may_be_on_path(const walk *state, cg_node node)
{
    const uint32_t *number = cg_map_get(&state->numbers, node);
    const arrival *first = number && *number ? &state->arrivals.items[*number - 1] : NULL;
    return (first && first->other_end && first->other_via) ||
           cg_map_get(&state->ends[0].visited, node) || cg_map_get(&state->ends[1].visited, node);
}

/* The view doubts a place of birth if the same person has another far from it. So where a path may
 * take such a link, the positions of the person's other places are needed too. */
static void need_rival_places(walk *state, const cg_node_array *people)
{
    cg_view *view = state->plan->view;
    for (size_t i = 0; i < people->count; i++) {
        const cg_links steps = cg_view_all_links(view, people->items[i]);
        for (size_t at = 0; at < steps.count; at++) {
            const cg_link *step = &steps.items[at];
            if (!cg_link_incoming(*step) &&
                cg_view_profile(view)->relations[cg_link_predicate(*step)].one_place &&
                cg_traits_kind(cg_view_traits(view, step->node)) == CG_KIND_CITY &&
                may_be_on_path(state, step->node))
                cg_fetch_plan_objects(state->plan, people->items[i], cg_link_predicate(*step));
        }
    }
}

/* An odd number of links takes `deeper` a step further than `other`. */
static void plan_from(cg_fetch_plan *plan, const cg_path_query *query, cg_node deeper,
                      cg_node other)
{
    const size_t unmet = plan->unmet;
    walk state = {.plan = plan, .query = query};
    start_walk(&state, (cg_node[]){deeper, other}, 2);
    for (unsigned i = 0; i < state.end_count; i++)
        state.ends[i].radius = (query->max_edges + 1 - i) / 2;
    const bool has_met = meet(&state, unmet);
    if (has_met && !plan->joins.count)
        plan->stage = (cg_fetch_stage){join_share, 1};
    for (size_t i = 0; has_met && i < state.meetings.count; i++) {
        if (query->max_degree)
            cg_fetch_plan_links(plan, state.meetings.items[i], NULL);
        else if (!cg_view_profile(plan->view)->all_links)
            cg_fetch_plan_details(plan, state.meetings.items[i]);
    }
    if (has_met && plan->waits && !cg_view_profile(plan->view)->all_links) {
        need_rival_places(&state, &state.meetings);
        for (size_t i = 0; i < state.end_count; i++)
            need_rival_places(&state, &state.ends[i].level);
    }
    free_walk(&state);
}

/* The number of an end's neighbours of any kind, which fetching their kinds does not change. */
static size_t breadth(cg_fetch_plan *plan, cg_node end)
{
    cg_node_array around = {0};
    end = cg_view_target(plan->view, end);
    const bool is_hub = !cg_fetch_plan_links(plan, end, NULL);
    cg_fetch_plan_neighbours(plan, end, CG_ALONG_STEPS, &around);
    free(around.items);
    return is_hub ? SIZE_MAX : around.count;
}

/* Either end may be the deeper one: the narrower, unless the cache is better off with the other. */
static void plan_odd(cg_fetch_plan *plan, const cg_path_query *query)
{
    cg_fetch_plan other = {plan->remote, plan->view, plan->fresh_after, .waits = plan->waits};
    const bool from_first = breadth(&other, query->from) <= breadth(&other, query->to);
    const cg_node narrow = from_first ? query->from : query->to;
    const cg_node wide = from_first ? query->to : query->from;
    plan->failed |= other.failed;
    cg_fetch_plan_clear(&other);
    plan_from(plan, query, narrow, wide);
    if (plan->failed || (!plan->unmet && !plan->gaps.count))
        return;
    plan_from(&other, query, wide, narrow);
    if (other.failed || (!other.unmet && (plan->unmet || other.gaps.count < plan->gaps.count))) {
        cg_fetch_plan_clear(plan);
        *plan = other;
    } else {
        cg_fetch_plan_clear(&other);
    }
}

void cg_fetch_plan_paths(cg_fetch_plan *plan, const cg_path_query *query)
{
    if (query->max_edges % 2)
        plan_odd(plan, query);
    else
        plan_from(plan, query, query->from, query->to);
}

void cg_fetch_plan_meetings(cg_fetch_plan *plan, const cg_node *people, size_t count)
{
    const size_t unmet = plan->unmet;
    walk state = {.plan = plan};
    start_walk(&state, people, count);
    if (meet(&state, unmet) && cg_fetch_plan_advance(plan, unmet, join_share, 1)) {
        for (size_t i = 0; i < state.end_count; i++)
            append(plan, &state.meetings, &state.ends[i].level);
        for (size_t i = 0; i < state.meetings.count; i++)
            cg_fetch_plan_places(plan, state.meetings.items[i]);
    }
    free_walk(&state);
}

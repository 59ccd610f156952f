/* What paths need. Each link of a path of K links touches a node that is less than K/2 steps from
 * an end, so those nodes' links are enough. Of the nodes beyond them, only those that both ends
 * reach can be on a path, and only their kinds matter. */
#include "cache/fetch/plan.h"

enum {
    PREFETCH_RADIUS = 2
};

/* How a node has been reached. It can join two ends only by two different links. */
typedef struct {
    cg_node end;
    cg_node via;
    bool other_end;
    bool other_via;
} arrival;

typedef struct {
    cg_fetch_plan *plan;
    const cg_path_query *query; /* may be NULL */
    cg_map numbers;             /* of the arrivals, from 1 */
    CG_ARRAY(arrival) arrivals;
    cg_node_array meetings;
    cg_node_array around; /* scratch */
} walk;

static void free_walk(walk *state)
{
    cg_map_free(&state->numbers);
    free(state->arrivals.items);
    free(state->meetings.items);
    free(state->around.items);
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

static void visit(walk *state, cg_node end, cg_node node, bool is_last)
{
    cg_fetch_plan *plan = state->plan;
    cg_fetch_plan_links(plan, node);
    cg_fetch_plan_neighbours(plan, node, CG_ALONG_STEPS, &state->around);
    for (size_t i = 0; i < state->around.count; i++) {
        arrive(state, state->around.items[i], end, node);
        if (!is_last)
            cg_fetch_plan_details(plan, state->around.items[i]);
    }
}

static void spread(walk *state, cg_node end, unsigned radius)
{
    cg_fetch_plan *plan = state->plan;
    cg_map visited = {0};
    cg_node_array queue = {0};
    cg_fetch_plan_details(plan, end);
    end = cg_view_target(plan->view, end);
    is_new(plan, &visited, end);
    cg_fetch_plan_push(plan, &queue, end);
    for (size_t i = 0; state->query && i < state->query->avoid_count; i++)
        is_new(plan, &visited, state->query->avoid[i]);
    size_t at = 0;
    for (unsigned step = 1; step <= radius; step++) {
        for (const size_t level_end = queue.count; at < level_end; at++) {
            visit(state, end, queue.items[at], step == radius);
            const cg_links links =
                step < radius ? cg_view_links(plan->view, queue.items[at]) : (cg_links){0};
            for (size_t i = 0; i < links.count; i++)
                if (is_new(plan, &visited, links.items[i].node))
                    cg_fetch_plan_push(plan, &queue, links.items[i].node);
        }
    }
    cg_map_free(&visited);
    free(queue.items);
}

/* An odd number of links takes `deeper` a step further than `other`. */
static void plan_from(cg_fetch_plan *plan, const cg_path_query *query, cg_node deeper,
                      cg_node other)
{
    walk state = {.plan = plan, .query = query};
    spread(&state, deeper, (query->max_edges + 1) / 2);
    spread(&state, other, query->max_edges / 2);
    for (size_t i = 0; i < state.meetings.count; i++) {
        if (query->max_degree)
            cg_fetch_plan_links(plan, state.meetings.items[i]);
        else if (!cg_view_profile(plan->view)->all_links)
            cg_fetch_plan_details(plan, state.meetings.items[i]);
    }
    free_walk(&state);
}

/* Unlike the number of its steps, this stays the same while the neighbours are fetched. */
static size_t breadth(cg_fetch_plan *plan, cg_node end)
{
    cg_node_array around = {0};
    end = cg_view_target(plan->view, end);
    const bool is_hub = !cg_fetch_plan_links(plan, end);
    cg_fetch_plan_neighbours(plan, end, CG_ALONG_STEPS, &around);
    free(around.items);
    return is_hub ? SIZE_MAX : around.count;
}

/* Either end may be the deeper one: the narrower, unless the cache is better off with the other. */
static void plan_odd(cg_fetch_plan *plan, const cg_path_query *query)
{
    cg_fetch_plan other = {plan->remote, plan->view, plan->fresh_after, .failed = false};
    const bool from_first = breadth(&other, query->from) <= breadth(&other, query->to);
    const cg_node narrow = from_first ? query->from : query->to;
    const cg_node wide = from_first ? query->to : query->from;
    cg_fetch_plan_clear(&other);
    plan_from(plan, query, narrow, wide);
    if (!plan->missing.count && !plan->hubs.count)
        return;
    plan_from(&other, query, wide, narrow);
    if (!other.missing.count && (plan->missing.count || other.hubs.count < plan->hubs.count)) {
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

void cg_fetch_plan_neighbourhood(cg_fetch_plan *plan, cg_node person)
{
    walk state = {.plan = plan};
    spread(&state, person, PREFETCH_RADIUS);
    free_walk(&state);
}

void cg_fetch_plan_meetings(cg_fetch_plan *plan, const cg_node *people, size_t count)
{
    walk state = {.plan = plan};
    for (size_t i = 0; i < count; i++)
        spread(&state, people[i], PREFETCH_RADIUS);
    for (size_t i = 0; i < state.meetings.count; i++)
        cg_fetch_plan_places(plan, state.meetings.items[i]);
    free_walk(&state);
}

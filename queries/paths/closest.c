#include "queries/paths/closest/private.h"

/* Leaves in `best` the cheapest routes of two links or more. */
static cg_status search_routes(cg_closest *c)
{
    cg_path_search *search = c->search;
    const uint64_t budget = cg_path_search_budget(search);
    CG_TRY(cg_closest_start(c));
    for (uint64_t next_listing = 0;;) {
        const unsigned certain =
            c->sides[FORWARD].radius + c->sides[BACKWARD].radius + c->least_link;
        const bool is_spent = search->work > budget;
        if (certain > c->ceiling || is_spent ||
            (c->cheapest_meeting < c->ceiling && search->work >= next_listing)) {
            c->work_limit = search->work + budget;
            CG_TRY(cg_closest_list(c));
            next_listing = search->work + search->work / 4;
            search->estimated |=
                search->work >= c->work_limit || (is_spent && certain <= c->ceiling);
            if (certain > c->ceiling || search->estimated)
                return CG_OK;
        }
        CG_TRY(cg_closest_grow(c, c->sides[BACKWARD].work < c->sides[FORWARD].work));
    }
}

static cg_status add_path(cg_closest *c, const cg_route *route, unsigned cost, cg_arena *arena,
                          cg_path_result *result)
{
    cg_view *view = c->search->view;
    cg_path path = {route->length, CG_RAW(arena, cg_node, route->length + 1),
                    CG_RAW(arena, cg_link, route->length), .cost = (double)cost / CG_COST_UNIT};
    if (!path.nodes || !path.steps)
        return CG_FAIL_MEMORY(c->search->error);
    memcpy(path.nodes, route->nodes, (route->length + 1) * sizeof *path.nodes);
    for (size_t at = 0; at < path.length; at++) {
        const cg_links parallel =
            cg_links_to(cg_view_links(view, path.nodes[at]), path.nodes[at + 1]);
        if (!parallel.count) /* the two ends of a link disagree */
            return CG_FAIL(c->search->error, CG_CACHE_FAILED,
                           "the cache is damaged; run 'cluegraph verify'");
        unsigned own = 0;
        path.steps[at] = path.length == 1 ? cg_strongest_link(view, parallel)
                                          : cg_cheapest_link(view, path.nodes[at], parallel, &own);
    }
    result->paths[result->count++] = path;
    return CG_OK;
}

static cg_status add_direct_link(cg_closest *c, cg_arena *arena, cg_path_result *result)
{
    const cg_path_query *query = c->search->query;
    cg_view *view = c->search->view;
    const cg_links direct = cg_links_to(cg_view_links(view, query->from), query->to);
    if (!direct.count || query->via)
        return CG_OK;
    const cg_route route = {.length = 1, .nodes = (cg_node[]){query->from, query->to}};
    const unsigned cost = cg_link_cost(c->profile, cg_strongest_link(view, direct));
    return add_path(c, &route, cost, arena, result);
}

/* The search has numbered every node of its routes. */
static uint16_t *cost_of(const cg_closest *c, cg_node node)
{
    return &vertex_at(c, cg_node_ids_get(&c->search->numbers, node) * c->layers)->cost;
}

static bool meets_blocked(const cg_closest *c, const cg_route *route)
{
    size_t at = 1;
    while (at < route->length && *cost_of(c, route->nodes[at]) != BARRED)
        at++;
    return at < route->length;
}

static cg_status block_inner_nodes(cg_closest *c, const cg_route *route)
{
    const cg_node *via = c->search->query->via;
    c->direct_shown |= via && route->length == 2;
    for (size_t at = 1; at < route->length; at++) {
        if (via && route->nodes[at] == *via)
            continue;
        *cost_of(c, route->nodes[at]) = BARRED;
        if (!CG_PUSH(&c->search->blocked, route->nodes[at]))
            return CG_FAIL_MEMORY(c->search->error);
    }
    return CG_OK;
}

static cg_status add_longer_routes(cg_closest *c, cg_arena *scratch, cg_arena *arena,
                                   cg_path_result *result)
{
    const cg_path_query *query = c->search->query;
    size_t places = query->diverse ? 1 : query->top - result->count;
    for (bool goes_on = true; goes_on && result->count < query->top;) {
        size_t last_taken = 0;
        if (!cg_top_k_open(&c->best, cg_view_snapshot(c->search->view), places, c->max_edges,
                           scratch))
            return CG_FAIL_MEMORY(c->search->error);
        CG_TRY(search_routes(c));
        cg_top_k_sort(&c->best);
        for (size_t i = 0; i < c->best.count && result->count < query->top; i++) {
            const cg_route *route = &c->best.routes[i];
            if (query->diverse && meets_blocked(c, route))
                continue;
            CG_TRY(add_path(c, route, (unsigned)(-route->score >> LENGTH_BITS), arena, result));
            if (query->diverse)
                CG_TRY(block_inner_nodes(c, route));
            last_taken = i;
        }
        goes_on = query->diverse && c->best.count == places && !c->search->estimated;
        places = cg_diverse_places(places, last_taken);
    }
    return CG_OK;
}

static bool open_arrays(cg_path_search *search, cg_closest_memory *memory)
{
    const bool counts_absent_links = search->query->absent_links != NULL;
    if (!memory->prices || memory->counts_absent_links != counts_absent_links) {
        free(memory->prices);
        memory->prices = cg_array_by_node(&search->numbers, sizeof *memory->prices);
        memory->counts_absent_links = counts_absent_links;
    }
    if (!memory->first_doubts)
        memory->first_doubts = cg_array_by_node(&search->numbers, sizeof *memory->first_doubts);
    if (!memory->numbered)
        memory->numbered = calloc(search->numbers.size / 64 + 1, sizeof *memory->numbered);
    return memory->prices && memory->first_doubts && memory->numbered;
}

static bool weigh_links(cg_closest *c, cg_arena *scratch)
{
    const cg_profile *profile = c->profile;
    c->least_link = profile->all_links ? cg_link_cost(profile, (cg_link){0}) : UINT8_MAX;
    c->link_costs =
        profile->all_links ? NULL : CG_RAW(scratch, uint8_t, profile->relation_count + 1);
    for (uint32_t i = 0; c->link_costs && i < profile->relation_count; i++) {
        c->link_costs[i] = (uint8_t)cg_link_cost(profile, (cg_link){0, i << CG_LINK_FLAG_BITS});
        c->least_link = c->link_costs[i] < c->least_link ? c->link_costs[i] : c->least_link;
    }
    return profile->all_links || c->link_costs;
}

cg_status cg_closest_find(cg_path_search *search, cg_closest_memory **memory, cg_arena *scratch,
                          cg_arena *arena, cg_path_result *result)
{
    const cg_path_query *query = search->query;
    if (!*memory)
        *memory = calloc(1, sizeof **memory);
    cg_closest c = {search, *memory, cg_view_profile(search->view), query->max_edges,
                    .layers = query->via ? 2 : 1};
    *result = (cg_path_result){.max_edges = query->max_edges,
                               .paths = CG_RAW(arena, cg_path, query->top)};
    if (!*memory || !result->paths || !weigh_links(&c, scratch) || !open_arrays(search, *memory))
        return CG_FAIL_MEMORY(search->error);
    CG_TRY(add_direct_link(&c, arena, result));
    if (query->max_edges > 1)
        CG_TRY(add_longer_routes(&c, scratch, arena, result));
    /* A direct link comes first however weak it is, and the costs must not fall after it. */
    if (result->count > 1 && result->paths[0].cost > result->paths[1].cost)
        result->paths[0].cost = result->paths[1].cost;
    result->exact = !search->estimated;
    return CG_OK;
}

void cg_closest_memory_free(cg_closest_memory *memory)
{
    if (!memory)
        return;
    free(memory->prices);
    free(memory->numbered);
    free(memory->first_doubts);
    free(memory->doubts.items);
    free(memory->vertices.items);
    free(memory->arrivals.items);
    free(memory->labels.items);
    free(memory->met.items);
    free(memory->meetings.items);
    free(memory);
}

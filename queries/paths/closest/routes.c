/* Branch and bound over the links that the search has read. */
#include "queries/paths/closest/private.h"

static cg_status offer(cg_closest *c, size_t last, unsigned cost)
{
    const cg_path path = {last - c->first, c->nodes + c->first, c->steps + c->first, .cost = 0};
    cost += cg_route_surcharge(c->search->view, &path);
    if (cost > c->ceiling || (c->direct_shown && path.length == 2))
        return CG_OK;
    const int64_t score = -(int64_t)(cost << LENGTH_BITS | path.length);
    if (!cg_top_k_offer(&c->best,
                        &(cg_route){score, path.length, CG_MAX_EDGES - c->first, path.nodes}))
        return CG_FAIL_MEMORY(c->search->error);
    if (c->best.count == c->best.places)
        c->ceiling = (unsigned)(-c->best.routes[0].score >> LENGTH_BITS);
    return CG_OK;
}

static bool is_on_route(const cg_closest *c, size_t first, size_t last, cg_node node)
{
    while (first <= last && c->nodes[first] != node)
        first++;
    return first <= last;
}

/* The least cost from a vertex, its own included, back to the end that a side started from. */
static unsigned cost_back(const cg_closest *c, int way, uint32_t index, size_t links)
{
    if (is_end(c, index))
        return 0;
    const cg_closest_vertex *v = vertex_at(c, index);
    return links ? (unsigned)v->cost + v->reach[way][links - 1] : UNREACHED;
}

static cg_status list_suffixes(cg_closest *c, uint32_t index, size_t last, unsigned cost)
{
    if (is_end(c, index))
        return offer(c, last, cost);
    const size_t left = c->max_edges - (last - c->first) - 1;
    for (uint32_t at = vertex_at(c, index)->arrivals[BACKWARD]; at;) {
        const cg_closest_arrival link = c->memory->arrivals.items[at];
        const cg_closest_vertex *next = vertex_at(c, link.from);
        at = link.next;
        c->search->work++;
        if (link.links != next->expanded_links[BACKWARD] ||
            cost + link.cost + cost_back(c, BACKWARD, link.from, left) > c->ceiling ||
            is_on_route(c, c->first, last, next->node))
            continue;
        c->nodes[last + 1] = next->node;
        c->steps[last].label = link.label;
        CG_TRY(list_suffixes(c, link.from, last + 1, cost + link.cost + next->cost));
    }
    return CG_OK;
}

/* `cost` is of the route from nodes[first] to the meeting node, less the latter's own cost, and
 * `last_link` that of its link into the meeting node. */
static cg_status list_prefixes(cg_closest *c, uint32_t index, size_t first, unsigned cost,
                               unsigned last_link)
{
    const unsigned own = vertex_at(c, c->meeting)->cost;
    const unsigned radius = c->sides[FORWARD].radius;
    if (index == c->sides[FORWARD].end) {
        c->first = first;
        const bool meets_here = cost + own >= radius || is_end(c, c->meeting);
        return meets_here ? list_suffixes(c, c->meeting, CG_MAX_EDGES, cost + own) : CG_OK;
    }
    const size_t left = c->max_edges - (CG_MAX_EDGES - first) - 1;
    const size_t suffix_least = !is_end(c, c->meeting);
    const unsigned suffix = cost_back(c, BACKWARD, c->meeting, left);
    uint32_t at = first && left >= suffix_least ? vertex_at(c, index)->arrivals[FORWARD] : 0;
    while (at && c->search->work < c->work_limit) {
        const cg_closest_arrival link = c->memory->arrivals.items[at];
        const cg_closest_vertex *next = vertex_at(c, link.from);
        const unsigned into = first == CG_MAX_EDGES ? link.cost : last_link;
        const unsigned prefix =
            cost + link.cost + cost_back(c, FORWARD, link.from, left - suffix_least);
        at = link.next;
        CG_TRY(cg_path_search_spend(c->search, 1));
        if (link.links != next->expanded_links[FORWARD] || prefix + suffix > c->ceiling ||
            prefix - into >= radius || is_on_route(c, first, CG_MAX_EDGES, next->node))
            continue;
        c->nodes[first - 1] = next->node;
        c->steps[first - 1].label = link.label;
        CG_TRY(list_prefixes(c, link.from, first - 1, cost + link.cost + next->cost, into));
    }
    return CG_OK;
}

static cg_status list_through(cg_closest *c, uint32_t meeting)
{
    c->meeting = meeting;
    c->nodes[CG_MAX_EDGES] = vertex_at(c, meeting)->node;
    return list_prefixes(c, meeting, CG_MAX_EDGES, 0, 0);
}

cg_status cg_closest_list(cg_closest *c)
{
    cg_keys *meetings = &c->memory->meetings;
    c->best.count = meetings->count = 0;
    for (size_t i = 0; i < c->memory->met.count; i++) {
        const uint32_t index = c->memory->met.items[i];
        const uint64_t cost = cost_through(c, vertex_at(c, index)) + CG_LEAST_NODE_COST;
        if (cost <= c->ceiling && !CG_PUSH(meetings, cost << 32 | index))
            return CG_FAIL_MEMORY(c->search->error);
    }
    if (!cg_keys_sort(meetings))
        return CG_FAIL_MEMORY(c->search->error);
    CG_TRY(list_through(c, c->sides[BACKWARD].end));
    for (size_t i = 0; i < meetings->count && meetings->items[i] >> 32 <= c->ceiling; i++)
        if (cg_closest_price(c, (uint32_t)meetings->items[i]) != BARRED)
            CG_TRY(list_through(c, (uint32_t)meetings->items[i]));
    return CG_OK;
}

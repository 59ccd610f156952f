/* Dijkstra's search from both ends, with a label for each number of links, and then branch and
 * bound over the links that the two sides have read.
 *
 * A side has expanded every label that costs less than its radius. On any route, call the first
 * node at which the cost from A reaches A's radius the meeting node. If the route costs less than
 * the sum of the radii and the least link, all its nodes before that one were expanded from A and
 * all after it from B. So once that sum passes the cost of the last route wanted, listing the
 * routes through each node that both sides have reached finds them all, each once. The labels leave
 * out the surcharges and allow a node twice, so they are lower bounds, and prune the listing.
 *
 * With a node to go by way of, the graph has two layers, before that node and from it on. */
#include "queries/paths/closest.h"

#include "base/sort.h"
#include "cluegraph/paths.h"
#include "queries/paths/closeness.h"
#include "queries/paths/top_k.h"

enum {
    FORWARD,
    BACKWARD,
    UNREACHED = UINT16_MAX, /* above any cost: a weight is at most 20, and a node at most 20 */
    UNPRICED = 0,
    DEAD_END = UINT8_MAX,
    BARRED = UINT16_MAX,
    BUCKETS = 512, /* more than any one link and node cost */
    LENGTH_BITS = 3
};

/* A node in one layer. Arrays of two are by side. */
typedef struct {
    cg_node node;
    uint32_t arrivals[2];            /* the latest of a chain; 0 for none */
    uint16_t cost;                   /* as an inner node */
    uint8_t expanded_links[2];       /* of the label that was last expanded, which has the fewest */
    uint16_t reach[2][CG_MAX_EDGES]; /* the least cost of arriving in up to 1, 2... links */
} vertex;

/* A link by which a side reached a vertex. */
typedef struct {
    uint32_t from;
    uint32_t next;
    uint32_t label;
    uint16_t cost;
    uint8_t links; /* of the label whose expansion found it; a later expansion replaces it */
} arrival;

/* An entry of a side's bucket queue. */
typedef struct {
    uint32_t vertex;
    uint32_t next;
    uint16_t reach;
    uint8_t links;
} label;

struct cg_closest_memory {
    uint8_t *
        prices; /* by node, mapped lazily: its cost, DEAD_END or UNPRICED. They outlast a search. */
    bool counts_absent_links; /* as those prices do */
    CG_ARRAY(vertex) vertices;
    CG_ARRAY(arrival) arrivals;
    CG_ARRAY(label) labels;
    CG_ARRAY(uint32_t) met; /* the vertices that both sides have reached */
    cg_keys meetings;       /* the same, each under the least cost of a route through it */
};

typedef struct {
    uint32_t end; /* the vertex that it starts from */
    unsigned radius;
    size_t queued;
    uint64_t work;
    uint32_t buckets[BUCKETS];
    /* By their links, less 1: how many labels are queued, and no more than what the cheapest costs.
     */
    uint32_t waiting[CG_MAX_EDGES];
    unsigned cheapest[CG_MAX_EDGES];
    uint32_t waiting_at[CG_MAX_EDGES][BUCKETS];
} side;

typedef struct {
    cg_path_search *search;
    cg_closest_memory *memory;
    const cg_profile *profile;
    unsigned max_edges;
    uint32_t layers;
    uint8_t *link_costs; /* by relation; NULL if they are all alike */
    unsigned least_link;
    bool direct_shown; /* the route whose only inner node is the one to go by way of */
    side sides[2];
    unsigned cheapest_meeting; /* a lower bound on the cheapest route seen */
    unsigned ceiling;          /* no route that costs more is wanted */
    uint64_t work_limit;
    cg_top_k best;

    /* The route being listed. Its meeting node is in the middle, and it grows outwards. */
    uint32_t meeting;
    size_t first;
    cg_node nodes[2 * CG_MAX_EDGES + 1];
    cg_link steps[2 * CG_MAX_EDGES];
} closest;

static vertex *vertex_at(const closest *c, uint32_t index)
{
    return &c->memory->vertices.items[index];
}

static bool is_end(const closest *c, uint32_t index)
{
    return index < 2 * c->layers; /* they are numbered first */
}

/* Whether a side has reached the node with this number in any layer, or it is an end. */
static bool is_reached(const closest *c, int way, uint32_t number)
{
    const vertex *first = vertex_at(c, number * c->layers);
    return number < 2 || first->arrivals[way] || first[c->layers - 1].arrivals[way];
}

static unsigned link_cost(const closest *c, cg_link link)
{
    return c->link_costs ? c->link_costs[cg_link_predicate(link)] : c->least_link;
}

/* The node's vertex in the first layer; CG_NO_ID when memory runs out. */
static uint32_t number_node(closest *c, cg_node node)
{
    cg_node_ids *ids = &c->search->numbers;
    const uint32_t id = cg_node_ids_get(ids, node);
    if (id < ids->count)
        return id * c->layers;
    vertex fresh = {.node = node};
    memset(fresh.reach, 0xFF, sizeof fresh.reach);
    for (uint32_t layer = 0; layer < c->layers; layer++)
        if (!CG_PUSH(&c->memory->vertices, fresh))
            return CG_NO_ID;
    cg_node_ids_set(ids, node, ids->count);
    return ids->count++ * c->layers;
}

static uint8_t work_out_price(const closest *c, cg_node node)
{
    const cg_links links = cg_view_all_links(c->search->view, node);
    if (!links.count || links.items[0].node == links.items[links.count - 1].node)
        return DEAD_END;
    return (uint8_t)cg_node_cost(c->search->view, c->search->query, node);
}

/* Pricing a node reads its links, so it waits until the node may matter. */
static unsigned price(closest *c, uint32_t index)
{
    vertex *v = vertex_at(c, index);
    uint8_t *known = &c->memory->prices[v->node];
    if (v->cost != UNPRICED)
        return v->cost;
    if (*known == UNPRICED)
        *known = work_out_price(c, v->node);
    v->cost = *known == DEAD_END || cg_path_search_refuses(c->search, v->node) ? BARRED : *known;
    return v->cost;
}

static bool enqueue(closest *c, side *s, unsigned cost, label entry)
{
    entry.next = s->buckets[cost % BUCKETS];
    s->buckets[cost % BUCKETS] = (uint32_t)c->memory->labels.count;
    s->queued++;
    const size_t depth = entry.links - 1U;
    s->cheapest[depth] =
        !s->waiting[depth]++ || cost < s->cheapest[depth] ? cost : s->cheapest[depth];
    s->waiting_at[depth][cost % BUCKETS]++;
    return CG_PUSH(&c->memory->labels, entry);
}

/* The least cost of a label of up to `links` links that the side has yet to expand. */
static unsigned cheapest_waiting(side *s, int links)
{
    unsigned least = UNREACHED;
    for (int depth = 0; depth < links; depth++) {
        while (s->waiting[depth] && !s->waiting_at[depth][s->cheapest[depth] % BUCKETS])
            s->cheapest[depth]++;
        least = s->waiting[depth] && s->cheapest[depth] < least ? s->cheapest[depth] : least;
    }
    return least;
}

/* The least cost of a route through a vertex, less the vertex's own. */
static unsigned cost_through(const closest *c, const vertex *v)
{
    unsigned least = UNREACHED;
    for (unsigned links = 1; links < c->max_edges; links++) {
        const unsigned cost =
            (unsigned)v->reach[FORWARD][links - 1] + v->reach[BACKWARD][c->max_edges - links - 1];
        least = cost < least ? cost : least;
    }
    return least;
}

static bool relax(closest *c, int way, label entry)
{
    vertex *v = vertex_at(c, entry.vertex);
    uint16_t *reach = v->reach[way];
    if (entry.reach >= reach[entry.links - 1])
        return true;
    for (unsigned i = entry.links - 1U; i < c->max_edges && reach[i] > entry.reach; i++)
        reach[i] = entry.reach;
    if (is_end(c, entry.vertex) || v->arrivals[!way]) {
        const unsigned cost = is_end(c, entry.vertex) ? entry.reach : cost_through(c, v);
        c->cheapest_meeting = cost < c->cheapest_meeting ? cost : c->cheapest_meeting;
    }
    if (is_end(c, entry.vertex) || entry.links == c->max_edges)
        return true;
    const unsigned own = c->memory->prices[v->node];
    return enqueue(c, &c->sides[way], entry.reach + own, entry);
}

static bool record_arrival(closest *c, int way, uint32_t to, arrival link)
{
    vertex *v = vertex_at(c, to);
    const bool meets = !v->arrivals[way] && v->arrivals[!way];
    link.next = v->arrivals[way];
    v->arrivals[way] = (uint32_t)c->memory->arrivals.count;
    return CG_PUSH(&c->memory->arrivals, link) && (!meets || CG_PUSH(&c->memory->met, to));
}

/* The layer that a step leads to, or CG_NO_ID if no route can take it. */
static uint32_t layer_after(const closest *c, int way, uint32_t from, cg_node to)
{
    if (c->layers == 1)
        return 0;
    const cg_node via = *c->search->query->via;
    const uint32_t layer = from % 2;
    if (way == FORWARD)
        return to != via ? layer : layer ? CG_NO_ID : 1;
    if (vertex_at(c, from)->node == via)
        return 0;
    return to == via && !layer ? CG_NO_ID : layer;
}

/* `taken` is the label being expanded, and the links all lead to one node. */
static bool follow(closest *c, int way, label taken, cg_links parallel)
{
    cg_link link = parallel.items[0];
    const uint32_t layer = layer_after(c, way, taken.vertex, link.node);
    const uint32_t base = number_node(c, link.node);
    const uint32_t to = base + layer;
    if (base == CG_NO_ID || layer == CG_NO_ID || vertex_at(c, to)->cost == BARRED ||
        (is_end(c, to) && (to != c->sides[!way].end || !taken.links)))
        return base != CG_NO_ID;
    unsigned cost = c->least_link;
    if (!c->profile->all_links)
        link = cg_cheapest_link(c->search->view, vertex_at(c, taken.vertex)->node, parallel, &cost);
    return record_arrival(c, way, to,
                          (arrival){taken.vertex, 0, link.label, (uint16_t)cost, taken.links}) &&
           relax(c, way,
                 (label){to, 0, (uint16_t)(taken.reach + cost), (uint8_t)(taken.links + 1)});
}

/* `taken.reach` counts the vertex's own cost here. From a node that the other side has not reached,
 * a route goes on through one of that side's waiting labels, and one with few enough links. That
 * rules out most links with no more than a look at the node's price and number. */
static cg_status expand(closest *c, int way, label taken)
{
    vertex *v = vertex_at(c, taken.vertex);
    v->expanded_links[way] = taken.links;
    const cg_links links = cg_path_search_links(c->search, v->node);
    const cg_node_ids *numbers = &c->search->numbers;
    const uint8_t *prices = c->memory->prices;
    const unsigned behind = taken.links ? (unsigned)v->reach[way][c->max_edges - 1] + v->cost : 0;
    const unsigned rest =
        taken.links ? cheapest_waiting(&c->sides[!way], (int)c->max_edges - taken.links - 2) : 0;
    const unsigned beyond = behind + c->least_link + rest;
    const unsigned most = beyond < c->ceiling ? c->ceiling - beyond : 0;
    for (size_t i = 0; i < links.count; i++) {
        const cg_link link = links.items[i];
        if (prices[link.node] == DEAD_END || link_cost(c, link) + prices[link.node] > most) {
            const uint32_t number = cg_node_ids_get(numbers, link.node);
            if (number >= numbers->count || !is_reached(c, !way, number))
                continue;
        }
        size_t first = i;
        while (first && links.items[first - 1].node == links.items[i].node)
            first--;
        const cg_links parallel = cg_links_bundle(links, first);
        if (!follow(c, way, taken, parallel))
            return CG_FAIL_MEMORY(c->search->error);
        i = first + parallel.count - 1;
    }
    c->sides[way].work += links.count + CG_NODE_COST;
    return cg_path_search_spend(c->search, links.count + CG_NODE_COST);
}

/* Expands the labels that cost just the side's radius, and raises it. */
static cg_status grow(closest *c, int way)
{
    side *s = &c->sides[way];
    uint32_t *bucket = &s->buckets[s->radius % BUCKETS];
    while (*bucket) {
        label entry = c->memory->labels.items[*bucket];
        *bucket = entry.next;
        s->queued--;
        s->waiting[entry.links - 1]--;
        s->waiting_at[entry.links - 1][s->radius % BUCKETS]--;
        const vertex *v = vertex_at(c, entry.vertex);
        const bool is_beaten = v->reach[way][entry.links - 1] < entry.reach ||
                               (entry.links > 1 && v->reach[way][entry.links - 2] == entry.reach);
        if (is_beaten || price(c, entry.vertex) == BARRED)
            continue;
        const unsigned cost = (unsigned)entry.reach + v->cost;
        if (cost > s->radius && !enqueue(c, s, cost, entry))
            return CG_FAIL_MEMORY(c->search->error);
        entry.reach = (uint16_t)cost;
        if (cost <= s->radius)
            CG_TRY(expand(c, way, entry));
    }
    s->radius = s->queued ? s->radius + 1 : UNREACHED;
    return CG_OK;
}

static cg_status offer(closest *c, size_t last, unsigned cost)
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

static bool is_on_route(const closest *c, size_t first, size_t last, cg_node node)
{
    while (first <= last && c->nodes[first] != node)
        first++;
    return first <= last;
}

/* The least cost from a vertex, its own included, back to the end that a side started from. */
static unsigned cost_back(const closest *c, int way, uint32_t index, size_t links)
{
    if (is_end(c, index))
        return 0;
    const vertex *v = vertex_at(c, index);
    return links ? (unsigned)v->cost + v->reach[way][links - 1] : UNREACHED;
}

static cg_status list_suffixes(closest *c, uint32_t index, size_t last, unsigned cost)
{
    if (is_end(c, index))
        return offer(c, last, cost);
    const size_t left = c->max_edges - (last - c->first) - 1;
    for (uint32_t at = vertex_at(c, index)->arrivals[BACKWARD]; at;) {
        const arrival link = c->memory->arrivals.items[at];
        const vertex *next = vertex_at(c, link.from);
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
static cg_status list_prefixes(closest *c, uint32_t index, size_t first, unsigned cost,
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
        const arrival link = c->memory->arrivals.items[at];
        const vertex *next = vertex_at(c, link.from);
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

static cg_status list_through(closest *c, uint32_t meeting)
{
    c->meeting = meeting;
    c->nodes[CG_MAX_EDGES] = vertex_at(c, meeting)->node;
    return list_prefixes(c, meeting, CG_MAX_EDGES, 0, 0);
}

static cg_status list_routes(closest *c)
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
        if (price(c, (uint32_t)meetings->items[i]) != BARRED)
            CG_TRY(list_through(c, (uint32_t)meetings->items[i]));
    return CG_OK;
}

static cg_status start(closest *c)
{
    cg_closest_memory *memory = c->memory;
    const cg_node_array *blocked = &c->search->blocked;
    memory->vertices.count = memory->arrivals.count = memory->labels.count = memory->met.count = 0;
    if (!cg_node_ids_clear(&c->search->numbers) || !CG_PUSH(&memory->arrivals, (arrival){0}) ||
        !CG_PUSH(&memory->labels, (label){0}))
        return CG_FAIL_MEMORY(c->search->error);
    for (size_t i = 0; i < blocked->count; i++) {
        const uint32_t base = number_node(c, blocked->items[i]);
        if (base == CG_NO_ID)
            return CG_FAIL_MEMORY(c->search->error);
        for (uint32_t layer = 0; layer < c->layers && !is_end(c, base); layer++)
            vertex_at(c, base + layer)->cost = BARRED;
    }
    c->sides[FORWARD] = (side){.end = 0, .radius = 1};
    c->sides[BACKWARD] = (side){.end = 2 * c->layers - 1, .radius = 1};
    c->cheapest_meeting = UNREACHED;
    c->ceiling = UNREACHED - 1;
    CG_TRY(expand(c, FORWARD, (label){.vertex = c->sides[FORWARD].end}));
    return expand(c, BACKWARD, (label){.vertex = c->sides[BACKWARD].end});
}

/* Leaves in `best` the cheapest routes of two links or more. */
static cg_status search_routes(closest *c)
{
    cg_path_search *search = c->search;
    const uint64_t budget = cg_path_search_budget(search);
    CG_TRY(start(c));
    for (uint64_t next_listing = 0;;) {
        const unsigned certain =
            c->sides[FORWARD].radius + c->sides[BACKWARD].radius + c->least_link;
        const bool is_spent = search->work > budget;
        if (certain > c->ceiling || is_spent ||
            (c->cheapest_meeting < c->ceiling && search->work >= next_listing)) {
            c->work_limit = search->work + budget;
            CG_TRY(list_routes(c));
            next_listing = 2 * search->work;
            search->estimated |=
                search->work >= c->work_limit || (is_spent && certain <= c->ceiling);
            if (certain > c->ceiling || search->estimated)
                return CG_OK;
        }
        CG_TRY(grow(c, c->sides[BACKWARD].work < c->sides[FORWARD].work));
    }
}

static cg_status add_path(closest *c, const cg_route *route, unsigned cost, cg_arena *arena,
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

static cg_status add_direct_link(closest *c, cg_arena *arena, cg_path_result *result)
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

static cg_status block_inner_nodes(closest *c, const cg_route *route)
{
    const cg_node *via = c->search->query->via;
    c->direct_shown |= via && route->length == 2;
    for (size_t at = 1; at < route->length; at++)
        if (!(via && route->nodes[at] == *via) && !CG_PUSH(&c->search->blocked, route->nodes[at]))
            return CG_FAIL_MEMORY(c->search->error);
    return CG_OK;
}

static cg_status add_longer_routes(closest *c, cg_arena *scratch, cg_arena *arena,
                                   cg_path_result *result)
{
    const cg_path_query *query = c->search->query;
    for (bool goes_on = true; goes_on && result->count < query->top;) {
        if (!cg_top_k_open(&c->best, cg_view_snapshot(c->search->view),
                           query->diverse ? 1 : query->top - result->count, c->max_edges, scratch))
            return CG_FAIL_MEMORY(c->search->error);
        CG_TRY(search_routes(c));
        cg_top_k_sort(&c->best);
        for (size_t i = 0; i < c->best.count; i++) {
            const cg_route *route = &c->best.routes[i];
            CG_TRY(add_path(c, route, (unsigned)(-route->score >> LENGTH_BITS), arena, result));
        }
        goes_on = query->diverse && c->best.count && !c->search->estimated;
        if (goes_on)
            CG_TRY(block_inner_nodes(c, &c->best.routes[0]));
    }
    return CG_OK;
}

static bool open_prices(cg_path_search *search, cg_closest_memory *memory)
{
    const bool counts_absent_links = search->query->absent_links != NULL;
    if (!memory->prices || memory->counts_absent_links != counts_absent_links) {
        free(memory->prices);
        memory->prices = cg_array_by_node(&search->numbers, sizeof *memory->prices);
        memory->counts_absent_links = counts_absent_links;
    }
    return memory->prices != NULL;
}

static bool weigh_links(closest *c, cg_arena *scratch)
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
    closest c = {search, *memory, cg_view_profile(search->view), query->max_edges,
                 .layers = query->via ? 2 : 1};
    *result = (cg_path_result){.max_edges = query->max_edges,
                               .paths = CG_RAW(arena, cg_path, query->top)};
    if (!*memory || !result->paths || !weigh_links(&c, scratch) || !open_prices(search, *memory))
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
    free(memory->vertices.items);
    free(memory->arrivals.items);
    free(memory->labels.items);
    free(memory->met.items);
    free(memory->meetings.items);
    free(memory);
}

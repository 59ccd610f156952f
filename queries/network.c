#include "queries/network.h"

#include "base/monitor.h"
#include "queries/entity.h"
#include "queries/paths/closeness.h"

/* In tenths. A circle is mostly of people, and a singer's should not be a list of albums. */
enum {
    THING_COST = 25,
    REPEAT_COST = 3 /* for each closer neighbour by the same relation */
};

static size_t place_of(const cg_network *network, cg_node node)
{
    const uint32_t *place = cg_map_get(&network->places, node);
    return place ? *place : 0;
}

bool cg_network_add_node(cg_network *network, cg_node node)
{
    uint32_t *place = cg_map_put(&network->places, node);
    if (!place || *place)
        return place != NULL;
    *place = (uint32_t)network->nodes.count + 1;
    return CG_PUSH(&network->nodes, node);
}

bool cg_network_add_link(cg_network *network, cg_node from, cg_link step)
{
    if (!cg_network_add_node(network, from) || !cg_network_add_node(network, step.node))
        return false;
    const bool incoming = cg_link_incoming(step);
    const uint64_t subject = place_of(network, incoming ? step.node : from);
    const uint64_t object = place_of(network, incoming ? from : step.node);
    uint32_t *seen =
        cg_map_put(&network->linked, subject << 44 ^ object << 24 ^ cg_link_predicate(step));
    return seen && ((*seen)++ || CG_PUSH(&network->links, (cg_network_link){from, step}));
}

void cg_network_free(cg_network *network)
{
    free(network->nodes.items);
    free(network->links.items);
    free(network->unjoined.items);
    free(network->read.items);
    cg_map_free(&network->places);
    cg_map_free(&network->linked);
    *network = (cg_network){0};
}

typedef struct {
    cg_node node;
    unsigned cost;
    unsigned expanded_cost; /* plus 1, when its links were last read */
    uint32_t label;         /* of the link that reached it */
} member;

typedef CG_ARRAY(member) member_array;

typedef struct {
    cg_view *view;
    const cg_path_query *query;
    member_array members;
    cg_map places; /* in `members`, plus 1 */
} circle;

static bool is_admitted(const cg_path_query *query, cg_node node)
{
    for (size_t i = 0; i < query->avoid_count; i++)
        if (query->avoid[i] == node)
            return false;
    return !query->admits || query->admits(query->user, node);
}

static int by_cost(const void *left, const void *right, void *snapshot)
{
    const member *a = left;
    const member *b = right;
    if (a->cost != b->cost)
        return a->cost < b->cost ? -1 : 1;
    return cg_snapshot_compare(snapshot, a->node, b->node);
}

/* Lists the node's neighbours, the closest first. */
static bool list_neighbours(const circle *c, member from, member_array *out)
{
    const cg_links links = cg_view_links(c->view, from.node);
    for (size_t i = 0; i < links.count; i++) {
        const cg_link link = links.items[i];
        if (!is_admitted(c->query, link.node) || link.node == c->query->from)
            continue;
        const unsigned cost =
            from.cost + cg_link_cost(cg_view_profile(c->view), link) +
            cg_node_cost(c->view, c->query, link.node) +
            (cg_entity_kind(c->view, link.node) == CG_KIND_PERSON ? 0 : THING_COST);
        if (!CG_PUSH(out, (member){link.node, cost, .label = link.label}))
            return false;
    }
    if (out->count)
        qsort_r(out->items, out->count, sizeof(member), by_cost, cg_view_snapshot(c->view));
    return true;
}

static bool admit(circle *c, member next)
{
    uint32_t *place = cg_map_put(&c->places, next.node);
    if (!place || (!*place && !CG_PUSH(&c->members, next)))
        return false;
    *place = *place ? *place : (uint32_t)c->members.count;
    if (next.cost < c->members.items[*place - 1].cost)
        c->members.items[*place - 1].cost = next.cost;
    return true;
}

static bool reach_neighbours(circle *c, member from)
{
    member_array neighbours = {0};
    cg_map repeats = {0}; /* by label */
    bool whole = list_neighbours(c, from, &neighbours);
    for (size_t i = 0; whole && i < neighbours.count; i++) {
        uint32_t *count = cg_map_put(&repeats, neighbours.items[i].label);
        neighbours.items[i].cost += count ? REPEAT_COST * (*count)++ : 0;
        whole = count && admit(c, neighbours.items[i]);
    }
    free(neighbours.items);
    cg_map_free(&repeats);
    return whole;
}

/* One round of Bellman and Ford's method, from the members that are close enough to be kept. */
static cg_status widen(circle *c, cg_network *network, cg_error *error)
{
    const size_t kept = c->members.count < c->query->top ? c->members.count : c->query->top;
    member *before = malloc(kept * sizeof *before);
    bool has_memory = before != NULL;
    cg_status status = CG_OK;
    if (before)
        memcpy(before, c->members.items, kept * sizeof *before);
    for (size_t i = 0; has_memory && status == CG_OK && i < kept; i++) {
        if (before[i].expanded_cost == before[i].cost + 1)
            continue;
        c->members.items[i].expanded_cost = before[i].cost + 1;
        has_memory = reach_neighbours(c, before[i]) &&
                     (before[i].expanded_cost || CG_PUSH(&network->read, before[i].node));
        status = cg_check_cancel(c->query->monitor, error);
    }
    free(before);
    qsort_r(c->members.items, c->members.count, sizeof(member), by_cost, cg_view_snapshot(c->view));
    for (size_t i = 1; has_memory && i < c->members.count; i++)
        *cg_map_get(&c->places, c->members.items[i].node) = (uint32_t)i + 1;
    return has_memory ? status : CG_FAIL_MEMORY(error);
}

/* "Was related to" says nothing beside "was a child of". */
static bool is_outdone(const cg_profile *profile, cg_link link, cg_links parallel)
{
    const char *group =
        profile->all_links ? NULL : profile->relations[cg_link_predicate(link)].group;
    for (size_t i = 0; group && i < parallel.count; i++) {
        const char *other = profile->relations[cg_link_predicate(parallel.items[i])].group;
        if (other && strcmp(group, other) == 0 &&
            cg_link_cost(profile, parallel.items[i]) < cg_link_cost(profile, link))
            return true;
    }
    return false;
}

static bool add_links_between(cg_view *view, cg_node from, cg_node to, cg_network *network)
{
    const cg_links parallel = cg_links_to(cg_view_links(view, from), to);
    for (size_t i = 0; i < parallel.count; i++)
        if (!is_outdone(cg_view_profile(view), parallel.items[i], parallel) &&
            !cg_network_add_link(network, from, parallel.items[i]))
            return false;
    return true;
}

static bool add_links_among(cg_view *view, const cg_node_array *nodes, size_t count,
                            cg_network *network)
{
    for (size_t from = 0; from < count; from++)
        for (size_t to = from + 1; to < count; to++)
            if (!add_links_between(view, nodes->items[from], nodes->items[to], network))
                return false;
    return true;
}

cg_status cg_network_circle(cg_view *view, const cg_path_query *query, cg_network *network,
                            cg_error *error)
{
    circle c = {.view = view, .query = query};
    cg_status status =
        CG_PUSH(&c.members, (member){.node = query->from}) ? CG_OK : CG_FAIL_MEMORY(error);
    for (unsigned depth = 0; status == CG_OK && depth < query->max_edges; depth++)
        status = widen(&c, network, error);
    for (size_t i = 0; status == CG_OK && i < c.members.count && i < query->top; i++)
        status =
            cg_network_add_node(network, c.members.items[i].node) ? CG_OK : CG_FAIL_MEMORY(error);
    network->left_out = c.members.count - network->nodes.count;
    if (status == CG_OK && !add_links_among(view, &network->nodes, network->nodes.count, network))
        status = CG_FAIL_MEMORY(error);
    free(c.members.items);
    cg_map_free(&c.places);
    return status;
}

typedef struct {
    cg_view *view;
    const cg_node_array *given;
    cg_path *routes; /* [from * given + to], for from < to; of length 0 where there is none */
    size_t *trees;   /* for each given node, the first one of its tree, plus 1; 0 until joined */
} joiner;

static cg_status find_routes(joiner *j, cg_finder *finder, cg_path_query query, cg_arena *arena,
                             cg_error *error)
{
    const size_t count = j->given->count;
    query.top = 1;
    for (size_t from = 0; from < count; from++)
        for (size_t to = from + 1; to < count; to++) {
            cg_path_result result;
            query.from = j->given->items[from];
            query.to = j->given->items[to];
            CG_TRY(cg_finder_closest(finder, &query, arena, &result, error));
            if (result.count)
                j->routes[from * count + to] = result.paths[0];
        }
    return CG_OK;
}

/* Adds the route from the last of its nodes that the network has, so that it makes no loop. */
static bool graft(const cg_path *route, bool is_reversed, cg_network *network)
{
    size_t start = 0;
    for (size_t at = 1; at <= route->length; at++)
        if (place_of(network, route->nodes[is_reversed ? route->length - at : at]))
            start = at;
    for (size_t at = start; at < route->length; at++) {
        const size_t index = is_reversed ? route->length - 1 - at : at;
        const cg_link step = route->steps[index];
        const bool added =
            is_reversed
                ? cg_network_add_link(network, step.node, cg_link_mirror(route->nodes[index], step))
                : cg_network_add_link(network, route->nodes[index], step);
        if (!added)
            return false;
    }
    return true;
}

/* Prim's method. Gives the number of given nodes in the tree, or 0 when memory runs out. */
static size_t grow_tree(joiner *j, size_t root, cg_network *network)
{
    const size_t count = j->given->count;
    j->trees[root] = root + 1;
    if (!cg_network_add_node(network, j->given->items[root]))
        return 0;
    for (size_t size = 1;; size++) {
        size_t best = SIZE_MAX;
        for (size_t i = 0; i < count * count; i++)
            if (j->routes[i].length && !j->trees[i / count] != !j->trees[i % count] &&
                (best == SIZE_MAX || j->routes[i].cost < j->routes[best].cost))
                best = i;
        if (best == SIZE_MAX)
            return size;
        const bool is_reversed = !j->trees[best / count];
        j->trees[is_reversed ? best / count : best % count] = root + 1;
        if (!graft(&j->routes[best], is_reversed, network))
            return 0;
    }
}

static bool grow_forest(joiner *j, cg_network *network)
{
    const cg_node_array *given = j->given;
    size_t largest = 0;
    size_t largest_size = 0;
    for (size_t root = 0; root < given->count; root++) {
        if (j->trees[root])
            continue;
        const size_t size = grow_tree(j, root, network);
        if (!size)
            return false;
        largest = size > largest_size ? root + 1 : largest;
        largest_size = size > largest_size ? size : largest_size;
    }
    for (size_t i = 0; i < given->count; i++)
        if (j->trees[i] != largest && !CG_PUSH(&network->unjoined, given->items[i]))
            return false;
    return add_links_among(j->view, given, given->count, network);
}

cg_status cg_network_join(cg_view *view, cg_finder *finder, const cg_path_query *query,
                          const cg_node_array *given, cg_network *network, cg_error *error)
{
    cg_arena arena = {0};
    joiner j = {view, given, CG_NEW(&arena, cg_path, given->count * given->count),
                CG_NEW(&arena, size_t, given->count)};
    cg_status status = j.routes && j.trees ? find_routes(&j, finder, *query, &arena, error)
                                           : CG_FAIL_MEMORY(error);
    if (status == CG_OK && !grow_forest(&j, network))
        status = CG_FAIL_MEMORY(error);
    cg_arena_free(&arena);
    return status;
}

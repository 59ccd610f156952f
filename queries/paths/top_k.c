#include "queries/paths/top_k.h"

bool cg_top_k_open(cg_top_k *podium, cg_snapshot *snapshot, size_t places, size_t longest,
                   cg_arena *arena)
{
    *podium =
        (cg_top_k){snapshot, arena, longest, places, .routes = CG_RAW(arena, cg_route, places)};
    return podium->routes != NULL;
}

static bool is_worse(const cg_top_k *podium, const cg_route *a, const cg_route *b)
{
    if (a->worth != b->worth)
        return a->worth < b->worth;
    if (a->length != b->length)
        return a->length < b->length;
    size_t at = 1;
    while (at < a->length && a->nodes[at] == b->nodes[at])
        at++;
    return cg_snapshot_compare(podium->snapshot, a->nodes[at], b->nodes[at]) > 0;
}

static void swap(cg_route *a, cg_route *b)
{
    const cg_route held = *a;
    *a = *b;
    *b = held;
}

static void sink(cg_top_k *podium, size_t count)
{
    cg_route *routes = podium->routes;
    for (size_t at = 0, child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && is_worse(podium, &routes[child + 1], &routes[child]);
        if (!is_worse(podium, &routes[child], &routes[at]))
            break;
        swap(&routes[at], &routes[child]);
    }
}

static void rise(cg_top_k *podium, size_t at)
{
    cg_route *routes = podium->routes;
    for (; at && is_worse(podium, &routes[at], &routes[(at - 1) / 2]); at = (at - 1) / 2)
        swap(&routes[at], &routes[(at - 1) / 2]);
}

bool cg_top_k_offer(cg_top_k *podium, const cg_route *route)
{
    const bool full = podium->count == podium->places;
    if (full && !is_worse(podium, &podium->routes[0], route))
        return true;
    cg_node *nodes =
        full ? podium->routes[0].nodes : CG_RAW(podium->arena, cg_node, podium->longest + 1);
    if (!nodes)
        return false;
    memcpy(nodes, route->nodes, (route->length + 1) * sizeof *nodes);
    podium->routes[full ? 0 : podium->count] =
        (cg_route){route->worth, route->length, route->centre, nodes};
    if (full)
        sink(podium, podium->count);
    else
        rise(podium, podium->count++);
    if (podium->count == podium->places)
        podium->bar = podium->routes[0].worth + podium->any_of_equals;
    return true;
}

void cg_top_k_sort(cg_top_k *podium)
{
    for (size_t count = podium->count; count > 1; count--) {
        swap(&podium->routes[0], &podium->routes[count - 1]);
        sink(podium, count - 1);
    }
}

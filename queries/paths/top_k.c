#include "queries/paths/top_k.h"

enum {
    MOST_DIVERSE_PLACES = 1 << 14
};

bool cg_top_k_open(cg_top_k *top, cg_snapshot *snapshot, size_t places, size_t longest,
                   cg_arena *arena)
{
    *top = (cg_top_k){snapshot, arena, longest, places, .routes = CG_RAW(arena, cg_route, places)};
    return top->routes != NULL;
}

static bool is_worse(const cg_top_k *top, const cg_route *a, const cg_route *b)
{
    if (a->score != b->score)
        return a->score < b->score;
    if (a->length != b->length)
        return a->length < b->length;
    size_t at = 1;
    while (at < a->length && a->nodes[at] == b->nodes[at])
        at++;
    return cg_snapshot_compare(top->snapshot, a->nodes[at], b->nodes[at]) > 0;
}

static void swap(cg_route *a, cg_route *b)
{
    const cg_route held = *a;
    *a = *b;
    *b = held;
}

static void sink(cg_top_k *top, size_t count)
{
    cg_route *routes = top->routes;
    for (size_t at = 0, child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && is_worse(top, &routes[child + 1], &routes[child]);
        if (!is_worse(top, &routes[child], &routes[at]))
            break;
        swap(&routes[at], &routes[child]);
    }
}

static void rise(cg_top_k *top, size_t at)
{
    cg_route *routes = top->routes;
    for (; at && is_worse(top, &routes[at], &routes[(at - 1) / 2]); at = (at - 1) / 2)
        swap(&routes[at], &routes[(at - 1) / 2]);
}

bool cg_top_k_offer(cg_top_k *top, const cg_route *route)
{
    const bool full = top->count == top->places;
    if (full && !is_worse(top, &top->routes[0], route))
        return true;
    cg_node *nodes = full ? top->routes[0].nodes : CG_RAW(top->arena, cg_node, top->longest + 1);
    if (!nodes)
        return false;
    memcpy(nodes, route->nodes, (route->length + 1) * sizeof *nodes);
    top->routes[full ? 0 : top->count] =
        (cg_route){route->score, route->length, route->centre, nodes};
    if (full)
        sink(top, top->count);
    else
        rise(top, top->count++);
    if (top->count == top->places)
        top->threshold = top->routes[0].score + top->any_of_equals;
    return true;
}

void cg_top_k_sort(cg_top_k *top)
{
    for (size_t count = top->count; count > 1; count--) {
        swap(&top->routes[0], &top->routes[count - 1]);
        sink(top, count - 1);
    }
}

size_t cg_diverse_places(size_t places, size_t last_taken)
{
    const size_t next = last_taken >= places / 4 ? 4 * places : (places + 1) / 2;
    return next < MOST_DIVERSE_PLACES ? next : MOST_DIVERSE_PLACES;
}

/* A path by way of V is a path from V to A and one from V to B that share no other node. Both kinds
 * of half are listed, as sequences of nodes, and every two that fit are joined. */
#include "queries/paths/via.h"

#include "base/map.h"
#include "cluegraph/paths.h"

enum {
    MOST_HALVES = 4 * 1000 * 1000
};

struct cg_via_half {
    size_t length;
    cg_node nodes[CG_MAX_EDGES]; /* from V to the end */
    double paths;                /* the product of its steps' parallel links */
    double partners;             /* the paths of the other side that it joins */
};
typedef struct cg_via_half half;

typedef struct {
    cg_path_search *search;
    cg_via_side *side;
    cg_node end;
    size_t longest;
    cg_map distances; /* from the end, plus 1, of the nodes within `radius` */
    size_t radius;
    half current;
} lister;

static cg_status too_many(const cg_path_search *search)
{
    return CG_FAIL(search->error, CG_LIMIT,
                   "too many paths go by way of that node to list them; lower --max-edges, "
                   "give --max-degree, or ask for --rank closest alone");
}

static cg_status spend(cg_path_search *search, uint64_t work)
{
    return search->work / 4 > cg_path_search_budget(search) ? too_many(search)
                                                            : cg_path_search_spend(search, work);
}

static bool may_visit(const cg_path_search *search, cg_node node)
{
    for (size_t i = 0; i < search->blocked.count; i++)
        if (search->blocked.items[i] == node)
            return false;
    return !cg_path_search_refuses(search, node);
}

static cg_status measure_neighbours(lister *l, cg_node node, uint32_t distance,
                                    cg_node_array *queue)
{
    const cg_links links = cg_path_search_links(l->search, node);
    for (size_t i = 0; i < links.count; i++) {
        uint32_t *known = cg_map_put(&l->distances, links.items[i].node);
        if (!known || (!*known && !CG_PUSH(queue, links.items[i].node)))
            return CG_FAIL_MEMORY(l->search->error);
        *known = *known ? *known : distance + 2;
    }
    return spend(l->search, links.count + CG_NODE_COST);
}

/* A breadth-first search from the end, over half the way, so that the listing meets it. */
static cg_status measure_distances(lister *l)
{
    cg_node_array queue = {0};
    uint32_t *own = cg_map_put(&l->distances, l->end);
    if (!own)
        return CG_FAIL_MEMORY(l->search->error);
    *own = 1;
    l->radius = (l->longest + 1) / 2;
    cg_status status = measure_neighbours(l, l->end, 0, &queue);
    for (size_t i = 0; status == CG_OK && i < queue.count; i++) {
        const uint32_t distance = *cg_map_get(&l->distances, queue.items[i]) - 1;
        if (distance < l->radius && may_visit(l->search, queue.items[i]))
            status = measure_neighbours(l, queue.items[i], distance, &queue);
    }
    free(queue.items);
    return status;
}

static bool visits(const half *h, size_t last, cg_node node)
{
    for (size_t at = 0; at <= last; at++)
        if (h->nodes[at] == node)
            return true;
    return false;
}

static cg_status extend(lister *l, size_t depth, double paths)
{
    const cg_links links = cg_path_search_links(l->search, l->current.nodes[depth]);
    CG_TRY(spend(l->search, links.count + CG_NODE_COST));
    for (size_t i = 0; i < links.count;) {
        const cg_links parallel = cg_links_bundle(links, i);
        const cg_node next = parallel.items[0].node;
        const uint32_t *known = cg_map_get(&l->distances, next);
        i += parallel.count;
        if (depth + (known ? *known : l->radius + 2) > l->longest)
            continue;
        l->current.nodes[depth + 1] = next;
        if (next == l->end) {
            l->current.length = depth + 1;
            l->current.paths = paths * (double)parallel.count;
            if (l->side->halves.count == MOST_HALVES)
                return too_many(l->search);
            if (!CG_PUSH(&l->side->halves, l->current))
                return CG_FAIL_MEMORY(l->search->error);
        } else if (!visits(&l->current, depth, next) && may_visit(l->search, next)) {
            CG_TRY(extend(l, depth + 1, paths * (double)parallel.count));
        }
    }
    return CG_OK;
}

static int by_length(const void *a, const void *b)
{
    return (int)((const half *)a)->length - (int)((const half *)b)->length;
}

static cg_status list_halves(cg_path_search *search, cg_node end, size_t longest, cg_via_side *side)
{
    lister l = {search, side, end, longest, .current.nodes = {*search->query->via}};
    side->halves.count = 0;
    cg_status status = longest ? measure_distances(&l) : CG_OK;
    if (status == CG_OK && longest)
        status = extend(&l, 0, 1);
    cg_map_free(&l.distances);
    CG_SORT(&side->halves, by_length);
    return status;
}

/* Each side's shortest half bounds the length of the other's. */
static cg_status list_both_sides(cg_path_search *search, size_t max_edges, cg_via_paths *paths)
{
    const cg_node ends[] = {search->query->from, search->query->to};
    size_t shortest[2] = {1, 1};
    for (int way = 0; way < 2; way++) {
        cg_via_side *side = &paths->sides[way];
        for (; shortest[0] + shortest[1] <= max_edges; shortest[way]++) {
            CG_TRY(list_halves(search, ends[way], shortest[way], side));
            if (side->halves.count)
                break;
        }
    }
    for (int way = 0; way < 2 && shortest[0] + shortest[1] < max_edges; way++)
        CG_TRY(list_halves(search, ends[way], max_edges - shortest[!way], &paths->sides[way]));
    return CG_OK;
}

static bool are_disjoint(const half *a, const half *b)
{
    for (size_t at = 1; at < a->length; at++)
        if (visits(b, b->length - 1, a->nodes[at]))
            return false;
    return true;
}

static cg_links step_of(cg_path_search *search, const half *h, size_t at)
{
    return cg_links_to(cg_path_search_links(search, h->nodes[at]), h->nodes[at + 1]);
}

static cg_status credit(cg_path_search *search, const half *h, cg_path_counts *counts)
{
    const double paths = h->paths * h->partners;
    CG_TRY(cg_path_counts_list(search, counts, (cg_nodes){h->nodes, h->length}));
    for (size_t at = 0; at < h->length; at++) {
        const cg_links parallel = step_of(search, h, at);
        counts->visits[h->nodes[at]] += at ? paths : 0;
        for (size_t i = 0; i < parallel.count; i++)
            cg_path_counts_use(counts->uses, cg_link_predicate(parallel.items[i]), 0,
                               paths / (double)parallel.count);
    }
    return CG_OK;
}

cg_status cg_via_count(cg_path_search *search, size_t max_edges, cg_path_counts *counts,
                       cg_via_paths *paths)
{
    paths->sides[0].halves.count = paths->sides[1].halves.count = 0;
    if (!may_visit(search, *search->query->via))
        return CG_OK;
    CG_TRY(list_both_sides(search, max_edges, paths));
    const cg_via_side *second = &paths->sides[1];
    for (size_t i = 0; i < paths->sides[0].halves.count; i++) {
        half *a = &paths->sides[0].halves.items[i];
        size_t j = 0;
        for (; j < second->halves.count; j++) {
            half *b = &second->halves.items[j];
            if (a->length + b->length > max_edges)
                break;
            a->partners += are_disjoint(a, b) ? b->paths : 0;
            b->partners += are_disjoint(a, b) ? a->paths : 0;
        }
        counts->paths += a->paths * a->partners;
        CG_TRY(spend(search, j));
    }
    for (int way = 0; way < 2; way++)
        for (size_t i = 0; i < paths->sides[way].halves.count; i++)
            if (paths->sides[way].halves.items[i].partners > 0)
                CG_TRY(credit(search, &paths->sides[way].halves.items[i], counts));
    counts->visits[*search->query->via] = counts->paths;
    return CG_OK;
}

/* What a half's links and inner nodes add to a path's score; CG_BLOCKED if one of them is excluded.
 */
static int64_t weigh(cg_path_search *search, const cg_weights *weights, const half *h)
{
    int64_t sum = 0;
    for (size_t at = 0; at < h->length; at++) {
        const int64_t node = at ? cg_node_weight(weights, h->nodes[at]) : 0;
        if (node == CG_BLOCKED || !(h->partners > 0))
            return CG_BLOCKED;
        sum += node + cg_bundle_weight(weights, step_of(search, h, at));
    }
    return sum;
}

static bool offer_joined(const half *a, const half *b, int64_t score, cg_top_k *top)
{
    cg_node nodes[CG_MAX_EDGES + 1];
    for (size_t at = 0; at <= a->length; at++)
        nodes[a->length - at] = a->nodes[at];
    memcpy(nodes + a->length, b->nodes, (b->length + 1) * sizeof *nodes);
    return cg_top_k_offer(top, &(cg_route){score, a->length + b->length, a->length, nodes});
}

static cg_status rank_pairs(cg_path_search *search, const cg_via_paths *paths,
                            const cg_weights *weights, size_t length, const int64_t *seconds,
                            cg_top_k *top)
{
    const cg_path_query *query = search->query;
    const cg_via_side *second = &paths->sides[1];
    const int64_t shared = weights->bonus + cg_node_weight(weights, *query->via) +
                           cg_node_weight(weights, query->from) +
                           cg_node_weight(weights, query->to);
    for (size_t i = 0; i < paths->sides[0].halves.count; i++) {
        const half *a = &paths->sides[0].halves.items[i];
        const int64_t first = a->length < length ? weigh(search, weights, a) : CG_BLOCKED;
        size_t j = 0;
        for (; first != CG_BLOCKED && j < second->halves.count; j++) {
            const half *b = &second->halves.items[j];
            const int64_t score = shared + first + seconds[j];
            if (a->length + b->length > length)
                break;
            if (a->length + b->length == length && seconds[j] != CG_BLOCKED &&
                score >= top->threshold && are_disjoint(a, b) && !offer_joined(a, b, score, top))
                return CG_FAIL_MEMORY(search->error);
        }
        CG_TRY(cg_path_search_spend(search, j + 1));
    }
    return CG_OK;
}

cg_status cg_via_rank(cg_path_search *search, const cg_via_paths *paths, const cg_weights *weights,
                      size_t length, cg_top_k *top)
{
    const cg_via_side *second = &paths->sides[1];
    int64_t *seconds = calloc(second->halves.count + 1, sizeof *seconds);
    if (!seconds)
        return CG_FAIL_MEMORY(search->error);
    for (size_t j = 0; j < second->halves.count && second->halves.items[j].length < length; j++)
        seconds[j] = weigh(search, weights, &second->halves.items[j]);
    const cg_status status = rank_pairs(search, paths, weights, length, seconds, top);
    free(seconds);
    return status;
}

void cg_via_free(cg_via_paths *paths)
{
    free(paths->sides[0].halves.items);
    free(paths->sides[1].halves.items);
}

#include "queries/paths/score.h"

#include <math.h>

typedef struct {
    cg_path_search *search;
    cg_counted *counted;
    cg_path_counts *counts;
    cg_weights weights;
    bool direct_shown; /* the route that has no inner node to exclude */
    cg_arena *scratch;
    cg_arena *arena;
    cg_arena routes; /* of the latest find */
} scorer;

static cg_link rarest_step(const scorer *s, const cg_route *route, size_t at)
{
    const bool mirrored = at >= route->centre; /* read the list that the search has read */
    const cg_node owner = route->nodes[at + mirrored];
    const cg_node other = route->nodes[at + !mirrored];
    const cg_links links = cg_links_to(cg_view_links(s->search->view, owner), other);
    cg_link best = {0};
    double fewest = INFINITY;
    for (size_t i = 0; i < links.count; i++) {
        const cg_link step = mirrored ? cg_link_mirror(owner, links.items[i]) : links.items[i];
        const double uses = cg_path_counts_uses(s->counts, cg_link_predicate(step));
        if (uses < fewest || (uses == fewest && cg_link_precedes(s->search->view, step, best))) {
            best = step;
            fewest = uses;
        }
    }
    return best;
}

/* Sorted and in extended precision, so that equal means come out as the very same number. */
static double mean_inverse(double *counts, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const double next = counts[i];
        size_t at = i;
        for (; at && counts[at - 1] < next; at--)
            counts[at] = counts[at - 1];
        counts[at] = next;
    }
    long double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += 1.0L / counts[i];
    return (double)(sum / (long double)count);
}

static cg_status make_path(const scorer *s, const cg_route *route, cg_arena *arena, cg_path *out)
{
    const size_t length = route->length;
    double *counts = CG_RAW(s->scratch, double, length + 1);
    *out = (cg_path){.length = length,
                     .nodes = CG_RAW(arena, cg_node, length + 1),
                     .steps = CG_RAW(arena, cg_link, length),
                     .visits = CG_RAW(arena, double, length + 1),
                     .uses = CG_RAW(arena, double, length)};
    if (!counts || !out->visits || !out->uses || !out->nodes || !out->steps)
        return CG_FAIL_MEMORY(s->search->error);
    for (size_t at = 0; at <= length; at++) {
        out->nodes[at] = route->nodes[at];
        counts[at] = out->visits[at] = s->counts->visits[route->nodes[at]];
    }
    out->node_uniqueness = mean_inverse(counts, length + 1);
    for (size_t at = 0; at < length; at++) {
        out->steps[at] = rarest_step(s, route, at);
        counts[at] = out->uses[at] =
            cg_path_counts_uses(s->counts, cg_link_predicate(out->steps[at]));
    }
    out->link_uniqueness = mean_inverse(counts, length);
    return CG_OK;
}

/* The short lengths are quick to search, and the longest is likeliest to win. Both set a threshold
 * that spares the others. */
static cg_status find(scorer *s, cg_objective objective, size_t places, cg_top_k *top)
{
    cg_arena_reset(&s->routes);
    if (!cg_top_k_open(top, s->weights.snapshot, places, s->weights.longest, &s->routes))
        return CG_FAIL_MEMORY(s->search->error);
    top->any_of_equals = !objective.breaks_ties;
    static const size_t lengths[CG_MAX_EDGES] = {1, 2, 3, 7, 6, 5, 4};
    for (size_t i = 0; i < CG_MAX_EDGES; i++) {
        const size_t length = lengths[i];
        if (length > s->counted->lengths)
            continue;
        cg_trellis *trellis = &s->counted->trellises[length - 1];
        if (s->counted->via && length > (s->direct_shown ? 2 : 1)) {
            cg_weights_set(&s->weights, objective, length);
            CG_TRY(cg_via_rank(s->search, s->counted->via, &s->weights, length, top));
        } else if (cg_two_hop_serves(length) && !s->counted->hops->overflowed) {
            cg_weights_set(&s->weights, objective, length);
            CG_TRY(cg_two_hop_rank(s->search, s->counted->hops, &s->weights, length, top));
        } else if (trellis->length > (s->direct_shown ? 1 : 0)) {
            cg_weights_set(&s->weights, objective, trellis->length);
            CG_TRY(cg_trellis_rank(s->search, trellis, &s->weights, s->scratch, top));
        }
    }
    cg_top_k_sort(top);
    return CG_OK;
}

static void exclude(scorer *s, const cg_route *route)
{
    const cg_node *via = s->search->query->via;
    s->direct_shown |= route->length == (via ? 2 : 1);
    for (size_t at = 1; at < route->length; at++)
        if (!via || route->nodes[at] != *via)
            s->counts->visits[route->nodes[at]] *= -1;
}

static bool meets_excluded(const scorer *s, const cg_route *route)
{
    size_t at = 1;
    while (at < route->length && s->counts->visits[route->nodes[at]] > 0)
        at++;
    return at < route->length;
}

static void raise_maxima(cg_path_result *result, const cg_path *path)
{
    result->best_node_uniqueness = fmax(result->best_node_uniqueness, path->node_uniqueness);
    result->best_link_uniqueness = fmax(result->best_link_uniqueness, path->link_uniqueness);
}

static cg_status find_maximum(scorer *s, cg_objective objective, cg_path_result *result)
{
    cg_top_k top;
    cg_path path = {0};
    CG_TRY(find(s, objective, 1, &top));
    if (top.count)
        CG_TRY(make_path(s, &top.routes[0], s->scratch, &path));
    raise_maxima(result, &path);
    return CG_OK;
}

static cg_status find_top(scorer *s, cg_path_result *result)
{
    const cg_path_query *query = s->search->query;
    const cg_objective score = {1 / result->best_node_uniqueness, 1 / result->best_link_uniqueness,
                                1.0 / result->max_edges, true};
    result->paths = CG_RAW(s->arena, cg_path, query->top);
    if (!result->paths)
        return CG_FAIL_MEMORY(s->search->error);
    for (size_t places = query->diverse ? 1 : query->top;;) {
        cg_top_k top;
        size_t last_taken = 0;
        CG_TRY(find(s, score, places, &top));
        for (size_t i = 0; i < top.count && result->count < query->top; i++) {
            if (meets_excluded(s, &top.routes[i]))
                continue;
            cg_path *path = &result->paths[result->count++];
            CG_TRY(make_path(s, &top.routes[i], s->arena, path));
            raise_maxima(result, path);
            if (query->diverse)
                exclude(s, &top.routes[i]);
            last_taken = i;
        }
        if (top.count < places || result->count == query->top)
            return CG_OK;
        places = cg_diverse_places(places, last_taken);
    }
}

static cg_status find_maxima_and_top(scorer *s, cg_path_result *result)
{
    CG_TRY(find_maximum(s, (cg_objective){.nodes = s->counts->fewest_visits}, result));
    CG_TRY(find_maximum(s, (cg_objective){.links = s->counts->fewest_uses}, result));
    /* An estimate can count walks of which none is a path. */
    return result->best_node_uniqueness > 0 ? find_top(s, result) : CG_OK;
}

cg_status cg_score_paths(cg_path_search *search, cg_counted *counted, cg_arena *scratch,
                         cg_arena *arena, cg_path_result *result)
{
    cg_path_counts *counts = counted->counts;
    scorer s = {search, counted, counts, .scratch = scratch, .arena = arena};
    s.weights = (cg_weights){counts, cg_view_snapshot(search->view),
                             CG_NEW(scratch, int64_t, counts->relation_count + 1),
                             .longest = result->max_edges};
    if (!s.weights.links)
        return CG_FAIL_MEMORY(search->error);
    const cg_status status = find_maxima_and_top(&s, result);
    cg_arena_free(&s.routes);
    CG_TRY(status);
    for (size_t i = 0; i < result->count; i++) {
        cg_path path = result->paths[i];
        path.score = path.node_uniqueness / result->best_node_uniqueness +
                     path.link_uniqueness / result->best_link_uniqueness +
                     (double)path.length / result->max_edges;
        size_t at = i; /* the ranking's integers can differ from these in the last digits */
        for (; at && result->paths[at - 1].score < path.score; at--)
            result->paths[at] = result->paths[at - 1];
        result->paths[at] = path;
    }
    return CG_OK;
}

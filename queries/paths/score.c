#include "queries/paths/score.h"

#include <math.h>

/* Orders two equally rare links between the same nodes by nothing that the import decided. */
static bool comes_first(const cg_scorer *s, cg_link a, cg_link b)
{
    cg_view *view = s->search->view;
    if (!cg_view_profile(view)->all_links || cg_link_predicate(a) == cg_link_predicate(b))
        return a.label < b.label;
    cg_snapshot *snapshot = cg_view_snapshot(view);
    const char *first =
        cg_arena_copy(s->scratch, cg_snapshot_symbol(snapshot, cg_link_predicate(a)));
    return strcmp(first, cg_snapshot_symbol(snapshot, cg_link_predicate(b)).data) < 0;
}

static cg_link rarest_step(const cg_scorer *s, const cg_route *route, size_t at)
{
    const bool mirrored = at >= route->centre; /* read the list that the search has read */
    const cg_node owner = route->nodes[at + mirrored];
    const cg_node other = route->nodes[at + !mirrored];
    const cg_links links = cg_view_links(s->search->view, owner);
    cg_link best = {0};
    double fewest = INFINITY;
    for (size_t i = cg_links_seek(links, other); i < links.count && links.items[i].node == other;
         i++) {
        const cg_link step = mirrored ? cg_link_mirror(owner, links.items[i]) : links.items[i];
        const double uses = cg_tally_uses(s->tally, cg_link_predicate(step));
        if (uses < fewest || (uses == fewest && comes_first(s, step, best))) {
            best = step;
            fewest = uses;
        }
    }
    return best;
}

static int compare_terms(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Sorts first, so that the same terms in another order give the very same number. */
static double mean(double *terms, size_t count)
{
    double sum = 0;
    qsort(terms, count, sizeof *terms, compare_terms);
    for (size_t i = 0; i < count; i++)
        sum += terms[i];
    return sum / (double)count;
}

static cg_status make_path(const cg_scorer *s, const cg_route *route, cg_arena *arena, cg_path *out)
{
    const size_t length = route->length;
    double *terms = CG_RAW(s->scratch, double, length + 1);
    *out = (cg_path){.length = length,
                     .nodes = CG_RAW(arena, cg_node, length + 1),
                     .steps = CG_RAW(arena, cg_link, length)};
    if (!terms || !out->nodes || !out->steps)
        return CG_FAIL_MEMORY(s->search->error);
    for (size_t at = 0; at <= length; at++) {
        out->nodes[at] = route->nodes[at];
        terms[at] = 1 / cg_tally_node(s->tally, route->nodes[at])->visits;
    }
    out->node_uniqueness = mean(terms, length + 1);
    for (size_t at = 0; at < length; at++) {
        out->steps[at] = rarest_step(s, route, at);
        terms[at] = 1 / cg_tally_uses(s->tally, cg_link_predicate(out->steps[at]));
    }
    out->link_uniqueness = mean(terms, length);
    return CG_OK;
}

static cg_status find(const cg_scorer *s, cg_objective objective, size_t places, size_t longest,
                      cg_podium *podium)
{
    if (!cg_podium_open(podium, cg_view_snapshot(s->search->view), places, longest, s->scratch))
        return CG_FAIL_MEMORY(s->search->error);
    return cg_ranker_find(s->ranker, objective, podium);
}

static void raise_maxima(cg_path_result *result, const cg_path *path)
{
    result->best_node_uniqueness = fmax(result->best_node_uniqueness, path->node_uniqueness);
    result->best_link_uniqueness = fmax(result->best_link_uniqueness, path->link_uniqueness);
}

static cg_status find_maximum(const cg_scorer *s, cg_objective objective, cg_path_result *result)
{
    cg_podium podium;
    cg_path path = {0};
    CG_TRY(find(s, objective, 1, result->max_edges, &podium));
    if (podium.count)
        CG_TRY(make_path(s, &podium.routes[0], s->scratch, &path));
    raise_maxima(result, &path);
    return CG_OK;
}

static cg_status find_top(const cg_scorer *s, cg_path_result *result)
{
    const cg_path_query *query = s->search->query;
    const cg_objective score = {1 / result->best_node_uniqueness, 1 / result->best_link_uniqueness,
                                1.0 / result->max_edges};
    result->paths = CG_RAW(s->arena, cg_path, query->top);
    if (!result->paths)
        return CG_FAIL_MEMORY(s->search->error);
    cg_podium podium;
    do {
        CG_TRY(find(s, score, query->diverse ? 1 : query->top, result->max_edges, &podium));
        for (size_t i = 0; i < podium.count; i++) {
            cg_path *path = &result->paths[result->count++];
            CG_TRY(make_path(s, &podium.routes[i], s->arena, path));
            raise_maxima(result, path);
            cg_ranker_exclude(s->ranker, &podium.routes[i]);
        }
    } while (query->diverse && podium.count && result->count < query->top);
    return CG_OK;
}

cg_status cg_score_paths(const cg_scorer *scorer, cg_path_result *result)
{
    const cg_objective rarest = cg_ranker_rarest(scorer->ranker);
    CG_TRY(find_maximum(scorer, (cg_objective){.nodes = 1 / rarest.nodes}, result));
    CG_TRY(find_maximum(scorer, (cg_objective){.links = 1 / rarest.links}, result));
    if (result->best_node_uniqueness > 0) /* an estimate can count walks of which none is a path */
        CG_TRY(find_top(scorer, result));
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

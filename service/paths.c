#include "service/paths.h"

#include "base/options.h"
#include "cache/fetch/fetch.h"
#include "queries/entity.h"
#include "queries/names/resolve.h"

enum {
    DEFAULT_EDGES = 4,
    DEFAULT_TOP = 5,
    DEFAULT_CLOSEST_EDGES = 6,
    DEFAULT_CLOSEST_TOP = 3,
    MOST_THREADS = 256
};

/* One pair's search. */
typedef struct {
    cg_path_query query;
    cg_path_result result;
    cg_path_result closest;
    cg_path expanded; /* of length 0 when there is none */
} answer;

static cg_status check_options(const cg_path_options *options, cg_error *error)
{
    if (options->max_edges > CG_MAX_EDGES)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "--max-edges goes up to %d; --shortest finds paths of any length",
                       CG_MAX_EDGES);
    if (options->top > CG_MAX_TOP)
        return CG_FAIL(error, CG_BAD_INPUT, "--top goes up to %d", CG_MAX_TOP);
    if (options->threads > MOST_THREADS)
        return CG_FAIL(error, CG_BAD_INPUT, "--threads goes up to %d", MOST_THREADS);
    if (options->rank > CG_RANK_UNUSUAL)
        return CG_FAIL(error, CG_BAD_INPUT, "--rank is both, closest or unusual");
    if (options->expand && options->rank == CG_RANK_CLOSEST)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "--expand works on the most unusual route; leave out --rank closest");
    if (!(options->timeout >= 0))
        return CG_FAIL(error, CG_BAD_INPUT, "--timeout takes a number of seconds above 0");
    return CG_OK;
}

static void take_options(const cg_path_options *given, cg_question *out)
{
    out->rank = given->rank;
    out->closest_edges = given->max_edges ? given->max_edges : DEFAULT_CLOSEST_EDGES;
    out->closest_top = given->top ? given->top : DEFAULT_CLOSEST_TOP;
    out->expand = given->expand;
    out->threads = given->threads;
    out->query = (cg_path_query){.max_edges = given->max_edges ? given->max_edges : DEFAULT_EDGES,
                                 .top = given->top ? given->top : DEFAULT_TOP,
                                 .shortest = given->shortest,
                                 .diverse = given->diverse,
                                 .avoid = out->filter.avoid.items,
                                 .avoid_count = out->filter.avoid.count,
                                 .via = given->via ? &out->via : NULL,
                                 .max_degree = given->max_degree,
                                 .budget = given->budget,
                                 .timeout = given->timeout,
                                 .monitor = &out->cache->monitor};
}

cg_status cg_question_read(cg_cache *cache, const cg_path_options *options, cg_question *out,
                           cg_error *error)
{
    cg_path_options given;
    cg_view *view = NULL;
    *out = (cg_question){.cache = cache, .via = CG_NO_ID};
    CG_TRY(cg_options_read(&given, sizeof given, options, error));
    CG_TRY(check_options(&given, error));
    CG_TRY(cg_filter_read(cache, given.filters, &out->filter, error));
    CG_TRY(
        cg_filter_avoid(cache, (cg_strings){given.avoid, given.avoid_count}, &out->filter, error));
    if (given.via)
        CG_TRY(cg_fetch_name(cache, given.via, &out->via, error));
    take_options(&given, out);
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    return cg_import_age(cache, view, &out->imported, error);
}

void cg_question_free(cg_question *question)
{
    free(question->filter.avoid.items);
}

static cg_status check_ends(cg_view *view, const cg_path_query *query, cg_arena *arena,
                            cg_error *error)
{
    const cg_node via = query->via ? *query->via : CG_NO_ID;
    if (query->from == query->to)
        return CG_FAIL(error, CG_BAD_INPUT, "both names stand for %s; give two different ones",
                       cg_entity_label(view, query->from, arena));
    if (via == query->from || via == query->to)
        return CG_FAIL(error, CG_BAD_INPUT, "%s is an end of the path; give --via another node",
                       cg_entity_label(view, via, arena));
    for (size_t i = 0; i < query->avoid_count; i++) {
        const cg_node node = query->avoid[i];
        if (node == query->from || node == query->to || node == via)
            return CG_FAIL(error, CG_BAD_INPUT,
                           "%s is %s and cannot be avoided; leave out that --avoid",
                           cg_entity_label(view, node, arena),
                           node == via ? "the node of --via" : "an end of the path");
    }
    return CG_OK;
}

static bool put_routes(json_t *root, const char *key, cg_path_parts *parts,
                       const cg_path_result *result)
{
    json_t *from = json_object_get(root, "from");
    json_t *to = json_object_get(root, "to");
    json_t *routes = json_array();
    for (size_t i = 0; routes && i < result->count; i++)
        cg_json_push(&routes, cg_path_parts_join(parts, &result->paths[i], from, to));
    return cg_json_set(root, key, routes);
}

static bool put_closest(json_t *root, cg_path_parts *parts, const cg_path_result *closest)
{
    return cg_json_set(root, "closest_max_edges", json_integer(closest->max_edges)) &&
           (closest->exact || cg_json_set(root, "closest_exact", json_false())) &&
           put_routes(root, "closest", parts, closest);
}

static bool put_counts(json_t *root, const cg_path_result *result)
{
    return cg_json_set(root, "path_count", cg_count_json(result->path_count)) &&
           cg_json_set(root, "exact", json_boolean(result->exact)) &&
           cg_json_set(root, "best_node_uniqueness", json_real(result->best_node_uniqueness)) &&
           cg_json_set(root, "best_link_uniqueness", json_real(result->best_link_uniqueness));
}

static bool put_answer(json_t *root, const cg_question *question, cg_path_parts *parts,
                       const answer *a, const cg_node_array *gaps)
{
    const cg_cache *cache = question->cache;
    const bool counts = question->rank != CG_RANK_CLOSEST;
    const cg_node ends[] = {a->query.from, a->query.to};
    return cg_json_set(root, "format", json_string("cluegraph-paths")) &&
           cg_json_set(root, "version", json_integer(1)) &&
           cg_json_set(root, "from", cg_path_parts_end(parts, a->query.from)) &&
           cg_json_set(root, "to", cg_path_parts_end(parts, a->query.to)) &&
           (!a->query.via || cg_json_set(root, "via", cg_path_parts_end(parts, *a->query.via))) &&
           cg_json_set(root, "max_edges",
                       json_integer(counts ? a->result.max_edges : a->closest.max_edges)) &&
           (!a->query.shortest || cg_json_set(root, "shortest", json_true())) &&
           (!counts || put_counts(root, &a->result)) &&
           cg_put_completeness(root, parts->view, gaps) &&
           (question->rank == CG_RANK_UNUSUAL || put_closest(root, parts, &a->closest)) &&
           put_routes(root, "paths", parts, counts ? &a->result : &(cg_path_result){0}) &&
           (!a->expanded.length ||
            cg_json_set(root, "expanded", cg_path_json(parts->view, &a->expanded))) &&
           cg_json_set(root, "profile", json_string(cache->profile->name)) &&
           cg_put_data_age(root, cache, parts->view, ends, CG_COUNT(ends), question->imported) &&
           cg_json_set(root, "credits", cg_credits_json(cache));
}

static cg_status write_answer(const cg_question *question, cg_path_parts *parts, const answer *a,
                              cg_document **out, cg_error *error)
{
    cg_view *view = parts->view;
    cg_node_array gaps = {0};
    cg_path_query settled = a->query; /* no longer path can change the shortest */
    if (settled.shortest)
        settled.max_edges = a->result.count ? a->result.max_edges : UINT16_MAX;
    cg_status status = cg_fetch_gaps(question->cache, view, &settled, &gaps, error);
    if (status == CG_OK) {
        json_t *root = json_object();
        root = cg_json_keep_if(put_answer(root, question, parts, a, &gaps), root);
        status = cg_finish_result(view, root, out, error);
    }
    free(gaps.items);
    return status;
}

static cg_status search(const cg_question *question, cg_view *view, cg_finder *finder, answer *a,
                        cg_arena *arena, cg_error *error)
{
    cg_search_scope scope = {question->cache, view, &question->filter, .known_only = false};
    cg_path_query query = a->query;
    CG_TRY(check_ends(view, &query, arena, error));
    cg_scope_query(&scope, &query);
    if (question->rank != CG_RANK_CLOSEST || query.shortest)
        CG_TRY(cg_finder_search(finder, &query, arena, &a->result, error));
    query.top = question->closest_top;
    query.max_edges = query.shortest ? a->result.max_edges : question->closest_edges;
    if (question->rank == CG_RANK_UNUSUAL || !query.max_edges)
        a->closest.exact = true;
    else if (query.max_edges > CG_MAX_EDGES) /* the shortest paths are longer than it looks */
        a->closest = (cg_path_result){.max_edges = CG_MAX_EDGES, .exact = true};
    else
        return cg_finder_closest(finder, &query, arena, &a->closest, error);
    return CG_OK;
}

/* Keeps to nodes whose own triples the cache holds, so that the minor paths can be described. */
static cg_status expand(const cg_question *question, cg_view *view, cg_finder *finder, answer *a,
                        cg_arena *arena, cg_error *error)
{
    cg_search_scope scope = {question->cache, view, &question->filter, .known_only = true};
    cg_path_query query = a->query;
    cg_scope_query(&scope, &query);
    return cg_finder_expand(finder, &query, &a->result.paths[0], arena, &a->expanded, error);
}

cg_status cg_question_ask_view(const cg_question *question, cg_pair pair, cg_path_parts *parts,
                               cg_finder *finder, cg_document **out, cg_error *error)
{
    answer a = {.query = question->query};
    cg_view *view = parts->view;
    cg_arena *arena = &parts->scratch;
    cg_path_parts_trim(parts);
    cg_view_trim(view);
    CG_TRY(cg_name_resolve(view, pair.from, &a.query.from, error));
    CG_TRY(cg_name_resolve(view, pair.to, &a.query.to, error));
    CG_TRY(search(question, view, finder, &a, arena, error));
    if (question->expand && a.result.count)
        CG_TRY(expand(question, view, finder, &a, arena, error));
    return write_answer(question, parts, &a, out, error);
}

static cg_status fetch_and_search(const cg_question *question, answer *a, cg_arena *arena,
                                  cg_error *error)
{
    cg_cache *cache = question->cache;
    cg_view *view = NULL;
    cg_finder *finder = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    CG_TRY(check_ends(view, &a->query, arena, error));
    CG_TRY(cg_fetch_for_paths(cache, &a->query, &question->filter, error));
    CG_TRY(cg_filter_view(cache, &question->filter, &view, &finder, error));
    a->query.from = cg_view_target(view, a->query.from);
    a->query.to = cg_view_target(view, a->query.to);
    return search(question, view, finder, a, arena, error);
}

static cg_status fetch_and_expand(const cg_question *question, answer *a, cg_arena *arena,
                                  cg_error *error)
{
    const cg_path *major = &a->result.paths[0];
    for (size_t at = 0; at < major->length; at++) {
        cg_path_query minor = a->query;
        minor.from = major->nodes[at];
        minor.to = major->nodes[at + 1];
        minor.max_edges = CG_MINOR_LINKS;
        minor.shortest = false;
        minor.via = NULL;
        CG_TRY(cg_fetch_for_paths(question->cache, &minor, &question->filter, error));
    }
    cg_view *view = NULL;
    cg_finder *finder = NULL;
    CG_TRY(cg_filter_view(question->cache, &question->filter, &view, &finder, error));
    return expand(question, view, finder, a, arena, error);
}

/* The closest routes ask for nothing more, but for a node whose IRI does not spell its name. */
static bool list_nodes_to_describe(cg_view *view, const answer *a, cg_node_array *nodes)
{
    bool listed = true;
    for (size_t i = 0; i <= a->result.count; i++) {
        const cg_path *path = i < a->result.count ? &a->result.paths[i] : &a->expanded;
        for (size_t at = 1; listed && at < path->length; at++)
            listed = CG_PUSH(nodes, path->nodes[at]);
    }
    for (size_t i = 0; i < a->closest.count; i++)
        for (size_t at = 1; listed && at < a->closest.paths[i].length; at++) {
            const cg_node node = a->closest.paths[i].nodes[at];
            const cg_span iri = cg_snapshot_iri(cg_view_snapshot(view), node);
            listed = cg_entity_is_titled(cg_view_profile(view), iri) || CG_PUSH(nodes, node);
        }
    return listed;
}

static cg_status fetch_details(cg_cache *cache, const answer *a, cg_error *error)
{
    cg_node_array nodes = {0};
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    const cg_status status = list_nodes_to_describe(view, a, &nodes)
                                 ? cg_fetch_details(cache, nodes.items, nodes.count, error)
                                 : CG_FAIL_MEMORY(error);
    free(nodes.items);
    return status;
}

static cg_status ask(const cg_question *question, cg_pair pair, cg_arena *arena, cg_document **out,
                     cg_error *error)
{
    cg_cache *cache = question->cache;
    cg_view *view = NULL;
    answer a = {.query = question->query};
    CG_TRY(cg_fetch_name(cache, pair.from, &a.query.from, error));
    CG_TRY(cg_fetch_name(cache, pair.to, &a.query.to, error));
    /* What is fetched for an answer can add links to a skipped hub, and so change that answer. */
    for (bool settled = false; !settled;) {
        CG_TRY(fetch_and_search(question, &a, arena, error));
        const uint64_t fetched = cg_fetch_added(cache);
        if (question->expand && a.result.count)
            CG_TRY(fetch_and_expand(question, &a, arena, error));
        CG_TRY(fetch_details(cache, &a, error));
        settled = cg_fetch_added(cache) == fetched;
    }
    CG_TRY(cg_filter_view(cache, &question->filter, &view, NULL, error));
    cg_path_parts parts = {.view = view};
    const cg_status status = write_answer(question, &parts, &a, out, error);
    cg_path_parts_free(&parts);
    return status;
}

cg_status cg_question_ask(const cg_question *question, cg_pair pair, cg_document **out,
                          cg_error *error)
{
    cg_arena arena = {0};
    const cg_status status = ask(question, pair, &arena, out, error);
    cg_arena_free(&arena);
    return status;
}

cg_status cg_find_paths(cg_cache *cache, const char *from, const char *to,
                        const cg_path_options *options, cg_document **out, cg_error *error)
{
    CG_CACHE_ENTER(cache, error);
    cg_question question;
    cg_status status = cg_question_read(cache, options, &question, error);
    if (status == CG_OK)
        status = cg_question_ask(&question, (cg_pair){from, to}, out, error);
    cg_question_free(&question);
    return status;
}

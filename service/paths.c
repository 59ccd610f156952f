#include "service/paths.h"

#include "base/options.h"
#include "cache/fetch/fetch.h"
#include "queries/entity.h"
#include "queries/names/resolve.h"

enum {
    DEFAULT_EDGES = 4,
    DEFAULT_TOP = 5,
    MOST_THREADS = 256
};

/* One pair's search. */
typedef struct {
    cg_path_query query;
    cg_path_result result;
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
    if (!(options->timeout >= 0))
        return CG_FAIL(error, CG_BAD_INPUT, "--timeout takes a number of seconds above 0");
    return CG_OK;
}

cg_status cg_question_read(cg_cache *cache, const cg_path_options *options, cg_question *out,
                           cg_error *error)
{
    cg_path_options given;
    *out = (cg_question){.cache = cache};
    CG_TRY(cg_options_read(&given, sizeof given, options, error));
    CG_TRY(check_options(&given, error));
    for (size_t i = 0; i < given.avoid_count; i++) {
        cg_node node = CG_NO_ID;
        CG_TRY(cg_fetch_name(cache, given.avoid[i], &node, error));
        if (!CG_PUSH(&out->avoid, node))
            return CG_FAIL_MEMORY(error);
    }
    out->expand = given.expand;
    out->threads = given.threads;
    out->query = (cg_path_query){.max_edges = given.max_edges ? given.max_edges : DEFAULT_EDGES,
                                 .top = given.top ? given.top : DEFAULT_TOP,
                                 .shortest = given.shortest,
                                 .diverse = given.diverse,
                                 .avoid = out->avoid.items,
                                 .avoid_count = out->avoid.count,
                                 .max_degree = given.max_degree,
                                 .budget = given.budget,
                                 .timeout = given.timeout,
                                 .monitor = &cache->monitor};
    return CG_OK;
}

static cg_status check_ends(cg_view *view, const cg_path_query *query, cg_arena *arena,
                            cg_error *error)
{
    if (query->from == query->to)
        return CG_FAIL(error, CG_BAD_INPUT, "both names stand for %s; give two different ones",
                       cg_entity_label(view, query->from, arena));
    for (size_t i = 0; i < query->avoid_count; i++)
        if (query->avoid[i] == query->from || query->avoid[i] == query->to)
            return CG_FAIL(error, CG_BAD_INPUT,
                           "%s is an end of the path and cannot be avoided; leave out that --avoid",
                           cg_entity_label(view, query->avoid[i], arena));
    return CG_OK;
}

static json_t *count_json(double count)
{
    return count < 0x1p63 ? json_integer((json_int_t)count) : json_real(count);
}

static bool put_answer(json_t *root, const cg_cache *cache, cg_path_parts *parts, const answer *a,
                       const cg_node_array *gaps)
{
    cg_view *view = parts->view;
    const cg_path_result *result = &a->result;
    bool whole =
        cg_json_set(root, "format", json_string("cluegraph-paths")) &&
        cg_json_set(root, "version", json_integer(1)) &&
        cg_json_set(root, "from", cg_path_parts_end(parts, a->query.from)) &&
        cg_json_set(root, "to", cg_path_parts_end(parts, a->query.to)) &&
        cg_json_set(root, "max_edges", json_integer(result->max_edges)) &&
        (!a->query.shortest || cg_json_set(root, "shortest", json_true())) &&
        cg_json_set(root, "path_count", count_json(result->path_count)) &&
        cg_json_set(root, "exact", json_boolean(result->exact)) &&
        cg_put_completeness(root, view, gaps) &&
        cg_json_set(root, "best_node_uniqueness", json_real(result->best_node_uniqueness)) &&
        cg_json_set(root, "best_link_uniqueness", json_real(result->best_link_uniqueness)) &&
        cg_json_set(root, "paths", json_array());
    json_t *from = json_object_get(root, "from");
    json_t *to = json_object_get(root, "to");
    for (size_t i = 0; whole && i < result->count; i++)
        whole = !json_array_append_new(json_object_get(root, "paths"),
                                       cg_path_parts_join(parts, &result->paths[i], from, to));
    return whole &&
           (!a->expanded.length ||
            cg_json_set(root, "expanded", cg_path_json(view, &a->expanded))) &&
           cg_json_set(root, "profile", json_string(cache->profile->name)) &&
           cg_json_set(root, "credits", cg_credits_json(cache));
}

static cg_status write_answer(const cg_cache *cache, cg_path_parts *parts, const answer *a,
                              cg_document **out, cg_error *error)
{
    cg_view *view = parts->view;
    cg_node_array gaps = {0};
    cg_path_query settled = a->query; /* no longer path can change the shortest */
    if (settled.shortest)
        settled.max_edges = a->result.count ? a->result.max_edges : UINT16_MAX;
    json_t *root = json_object();
    cg_status status = cg_fetch_gaps(cache, view, &settled, &gaps, error);
    if (status == CG_OK && !put_answer(root, cache, parts, a, &gaps))
        status = CG_FAIL_MEMORY(error);
    if (status == CG_OK)
        status = cg_view_status(view, error);
    free(gaps.items);
    if (status == CG_OK)
        return cg_document_wrap(root, out, error);
    json_decref(root);
    return status;
}

typedef struct {
    const cg_cache *cache;
    cg_view *view;
} holdings;

static bool is_held(void *user, cg_node node)
{
    const holdings *held = user;
    return cg_fetch_known(held->cache, held->view, node);
}

/* Keeps to nodes whose own triples the cache holds, so that the minor paths can be described. */
static cg_status expand(holdings held, cg_finder *finder, answer *a, cg_arena *arena,
                        cg_error *error)
{
    cg_path_query query = a->query;
    query.admits = is_held;
    query.user = &held;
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
    CG_TRY(check_ends(view, &a.query, arena, error));
    CG_TRY(cg_finder_search(finder, &a.query, arena, &a.result, error));
    if (question->expand && a.result.count)
        CG_TRY(expand((holdings){question->cache, view}, finder, &a, arena, error));
    return write_answer(question->cache, parts, &a, out, error);
}

static cg_status fetch_and_search(cg_cache *cache, answer *a, cg_arena *arena, cg_error *error)
{
    cg_view *view = NULL;
    cg_finder *finder = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    CG_TRY(check_ends(view, &a->query, arena, error));
    CG_TRY(cg_fetch_for_paths(cache, &a->query, error));
    CG_TRY(cg_cache_view(cache, &view, &finder, error));
    a->query.from = cg_view_target(view, a->query.from);
    a->query.to = cg_view_target(view, a->query.to);
    CG_TRY(check_ends(view, &a->query, arena, error));
    return cg_finder_search(finder, &a->query, arena, &a->result, error);
}

static cg_status fetch_and_expand(cg_cache *cache, answer *a, cg_arena *arena, cg_error *error)
{
    const cg_path *major = &a->result.paths[0];
    for (size_t at = 0; at < major->length; at++) {
        cg_path_query minor = a->query;
        minor.from = major->nodes[at];
        minor.to = major->nodes[at + 1];
        minor.max_edges = CG_MINOR_LINKS;
        minor.shortest = false;
        CG_TRY(cg_fetch_for_paths(cache, &minor, error));
    }
    cg_view *view = NULL;
    cg_finder *finder = NULL;
    CG_TRY(cg_cache_view(cache, &view, &finder, error));
    return expand((holdings){cache, view}, finder, a, arena, error);
}

static cg_status fetch_details(cg_cache *cache, const answer *a, cg_error *error)
{
    cg_node_array nodes = {0};
    bool listed = true;
    for (size_t i = 0; i <= a->result.count; i++) {
        const cg_path *path = i < a->result.count ? &a->result.paths[i] : &a->expanded;
        for (size_t at = 1; listed && at < path->length; at++)
            listed = CG_PUSH(&nodes, path->nodes[at]);
    }
    const cg_status status =
        listed ? cg_fetch_details(cache, nodes.items, nodes.count, error) : CG_FAIL_MEMORY(error);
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
        CG_TRY(fetch_and_search(cache, &a, arena, error));
        const uint64_t fetched = cg_fetch_added(cache);
        if (question->expand && a.result.count)
            CG_TRY(fetch_and_expand(cache, &a, arena, error));
        CG_TRY(fetch_details(cache, &a, error));
        settled = cg_fetch_added(cache) == fetched;
    }
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    cg_path_parts parts = {.view = view};
    const cg_status status = write_answer(cache, &parts, &a, out, error);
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
    cg_question question;
    cg_status status = cg_question_read(cache, options, &question, error);
    if (status == CG_OK)
        status = cg_question_ask(&question, (cg_pair){from, to}, out, error);
    free(question.avoid.items);
    return status;
}

/* cg_search and cg_show. */
#include "cluegraph/entities.h"

#include "base/options.h"
#include "base/text.h"
#include "cache/fetch/fetch.h"
#include "queries/names/resolve.h"
#include "service/entity_json.h"
#include "service/path_json.h"

enum {
    DEFAULT_RESULTS = 20,
    DEFAULT_NODES = 10
};

static cg_status settle_limit(unsigned *limit, unsigned fallback, cg_error *error)
{
    if (*limit > CG_MAX_LISTED)
        return CG_FAIL(error, CG_BAD_INPUT, "the limit is %u; give 1 to %d", *limit, CG_MAX_LISTED);
    if (*limit == 0)
        *limit = fallback;
    return CG_OK;
}

/* Takes over `root`. A damaged cache explains a missing value better than a lack of memory. */
static cg_status finish(cg_view *view, json_t *root, bool whole, cg_document **out, cg_error *error)
{
    cg_status status = cg_view_status(view, error);
    if (status == CG_OK && !whole)
        status = CG_FAIL_MEMORY(error);
    if (status == CG_OK)
        return cg_document_wrap(root, out, error);
    json_decref(root);
    return status;
}

static json_t *match_json(cg_view *view, cg_match match)
{
    static const char *const grades[] = {"name", "words", "starts", "near"};
    json_t *json = cg_entity_json(view, match.node);
    cg_json_put(&json, "match", json_string(grades[match.grade]));
    cg_json_put(&json, "hint", cg_hint_json(view, match.node));
    return json;
}

static cg_status report_matches(cg_view *view, const char *text, const cg_matches *matches,
                                cg_match_count total, cg_document **out, cg_error *error)
{
    cg_buffer clean = {0};
    cg_text_clean(&clean, cg_span_of(text));
    json_t *root = json_pack("{s:s, s:i, s:s, s:I, s:b, s:[]}", "format", "cluegraph-search",
                             "version", 1, "text", cg_buffer_string(&clean), "count",
                             (json_int_t)total.count, "count_exact", total.exact, "results");
    bool whole = root && !clean.failed;
    cg_buffer_free(&clean);
    for (size_t i = 0; whole && i < matches->count; i++)
        whole = json_array_append_new(json_object_get(root, "results"),
                                      match_json(view, matches->items[i])) == 0;
    return finish(view, root, whole, out, error);
}

cg_status cg_search(cg_cache *cache, const char *text, const cg_search_options *options,
                    cg_document **out, cg_error *error)
{
    *out = NULL;
    CG_CACHE_ENTER(cache, error);
    cg_search_options given;
    CG_TRY(cg_options_read(&given, sizeof given, options, error));
    CG_TRY(settle_limit(&given.limit, DEFAULT_RESULTS, error));
    if (!cg_text_trim(cg_span_of(text)).length)
        return CG_FAIL(error, CG_BAD_INPUT, "there is nothing to search for; give a word or two");
    CG_TRY(cg_fetch_for_search(cache, text, error));
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    cg_matches matches = {0};
    cg_match_count total = {0};
    cg_status status =
        cg_name_search(view, text, given.limit, &cache->monitor, &matches, &total, error);
    if (status == CG_OK)
        status = report_matches(view, text, &matches, total, out, error);
    free(matches.items);
    return status;
}

static json_t *new_entity(cg_cache *cache, cg_view *view, cg_node node,
                          const cg_show_options *options, json_t *imports)
{
    json_t *root = json_pack("{s:s, s:i}", "format", "cluegraph-entity", "version", 1);
    json_t *more = json_pack(
        "{s:o, s:s, s:o, s:O}", "facts", cg_facts_json(view, node, options->limit), "profile",
        cache->profile->name, "credits", cg_credits_json(cache), "imports", imports);
    const bool whole =
        json_object_update_new(root, cg_entity_json(view, node)) == 0 &&
        json_object_update(root, more) == 0 && cg_put_doubts(root, view, node, options->limit) &&
        (!options->triples || !json_object_set_new(root, "triples", cg_triples_json(view, node)));
    json_decref(more);
    if (!whole)
        json_decref(root);
    return whole ? root : NULL;
}

static cg_status report_entity(cg_cache *cache, cg_node node, const cg_show_options *options,
                               json_t *imports, cg_document **out, cg_error *error)
{
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    node = cg_view_target(view, node);
    json_t *root = new_entity(cache, view, node, options, imports);
    const cg_status status = root ? cg_fetch_describe(cache, view, node, root, error) : CG_OK;
    if (status == CG_OK)
        return finish(view, root, root != NULL, out, error);
    json_decref(root);
    return status;
}

cg_status cg_show(cg_cache *cache, const char *name, const cg_show_options *options,
                  cg_document **out, cg_error *error)
{
    *out = NULL;
    CG_CACHE_ENTER(cache, error);
    cg_show_options given;
    cg_node node = CG_NO_ID;
    CG_TRY(cg_options_read(&given, sizeof given, options, error));
    CG_TRY(settle_limit(&given.limit, DEFAULT_NODES, error));
    CG_TRY(cg_fetch_name(cache, name, &node, error));
    CG_TRY(cg_fetch_for_show(cache, node, error));
    cg_document *stats = NULL;
    CG_TRY(cg_stats(cache, &stats, error));
    const cg_status status =
        report_entity(cache, node, &given, json_object_get(stats->root, "imports"), out, error);
    cg_document_free(stats);
    return status;
}

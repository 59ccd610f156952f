/* A victim's pool as a document. */
#include "base/monitor.h"
#include "base/options.h"
#include "cache/fetch/fetch.h"
#include "plots/cast/candidates.h"
#include "queries/suspects.h"
#include "service/path_json.h"

enum {
    DEFAULT_TOP = 20
};

/* Without relations there are no phrases, only the predicate's own name. */
static const char *word_raw_tie(cg_plot_context *context, cg_statement own)
{
    const cg_span iri =
        cg_snapshot_symbol(cg_view_snapshot(context->view), cg_link_predicate(own.step));
    const cg_span name = cg_profile_local_name(context->profile, iri);
    return cg_arena_format(&context->arena,
                           cg_link_incoming(own.step) ? "is %.*s of %s" : "has %.*s %s",
                           CG_SPAN_ARGS(name), cg_record_of(context, own.step.node)->entity.label);
}

static json_t *tie_json(cg_plot_context *context, const cg_tie *tie, cg_node victim)
{
    const cg_statement own = {
        tie->person, {tie->sharers ? tie->step.node : victim, tie->label}, CG_BY_LINK};
    const cg_stored_triple triple = cg_view_triple(context->view, own.about, own.step);
    const char *text =
        context->profile->all_links ? word_raw_tie(context, own) : cg_word_deed(context, own);
    json_t *node = cg_node_json(context->view, own.step.node);
    json_t *json =
        json_pack("{ss ss so sb sI}", "text", text, "predicate",
                  cg_snapshot_symbol(cg_view_snapshot(context->view), triple.predicate).data,
                  "node", node, "direct", !tie->sharers, "sharers", (json_int_t)tie->sharers);
    const cg_stored_triple other =
        tie->sharers ? cg_view_triple(context->view, victim, tie->step) : triple;
    if (triple.correction || other.correction)
        cg_json_put(&json, "correction",
                    json_integer(triple.correction ? triple.correction : other.correction));
    return json;
}

static json_t *suspect_json(cg_plot_context *context, const cg_suspect *suspect, cg_node victim,
                            bool dead)
{
    json_t *json = cg_node_json(context->view, suspect->node);
    cg_put(context, json, "score", json_real((double)suspect->score / 1000));
    cg_put(context, json, "dead", json_boolean(dead));
    json_t *shares = cg_put(context, json, "shares", json_array());
    cg_suspect_sort_ties(context->view, suspect);
    for (size_t i = 0; i < suspect->tie_count; i++)
        cg_append(context, shares, tie_json(context, &suspect->ties[i], victim));
    return json;
}

static cg_status put_gaps(cg_plot_context *context, cg_node victim, json_t *root)
{
    cg_node_array gaps = {0};
    const cg_status status =
        cg_fetch_pool_gaps(context->cache, context->view, victim, &gaps, context->error);
    cg_plot_context_require(context, cg_put_completeness(root, context->view, &gaps));
    free(gaps.items);
    return status;
}

static uint32_t estimate_sharers(void *user, cg_node shared, uint32_t seen)
{
    const cg_plot_context *context = user;
    return cg_fetch_estimate(context->cache, context->view, shared, seen);
}

static cg_status list_pool(cg_plot_context *context, const char *name, size_t top, cg_pool *pool,
                           json_t *root)
{
    cg_node victim = CG_NO_ID;
    CG_TRY(cg_find_victim(context, name, &victim));
    *pool = (cg_pool){.estimate = estimate_sharers, .user = context};
    CG_TRY(cg_pool_gather(context->view, victim, pool, context->error));
    cg_put(context, root, "victim", cg_node_json(context->view, victim));
    cg_put(context, root, "pool_size", json_integer((json_int_t)pool->people.count));
    CG_TRY(put_gaps(context, victim, root));
    json_t *listed = cg_put(context, root, "suspects", json_array());
    size_t undated = 0;
    for (size_t i = 0; i < pool->people.count && json_array_size(listed) < top; i++) {
        const cg_suspect *suspect = &pool->people.items[i];
        const bool dead =
            cg_entity_is_dead(context->view, &cg_record_of(context, suspect->node)->entity);
        if (!cg_may_cast(context, suspect->node) ||
            !cg_filter_admits(&context->filter, context->view, suspect->node))
            continue;
        cg_append(context, listed, suspect_json(context, suspect, victim, dead));
        undated += !cg_life_of(context->view, suspect->node).known;
    }
    if (undated && context->filter.era.known)
        cg_notice(&context->cache->monitor, CG_NOTICE_WARNING,
                  "--era keeps those who have no dates in the data: %zu of the people listed",
                  undated);
    cg_put(context, root, "credits", cg_credits_json(context->cache));
    return cg_plot_context_status(context);
}

cg_status cg_find_suspects(cg_cache *cache, const char *victim, const cg_suspect_options *options,
                           cg_document **out, cg_error *error)
{
    CG_CACHE_ENTER(cache, error);
    cg_suspect_options given;
    CG_TRY(cg_options_read(&given, sizeof given, options, error));
    if (given.top > CG_MAX_POOL_LISTED)
        return CG_FAIL(error, CG_BAD_INPUT, "--top goes up to %d", CG_MAX_POOL_LISTED);
    const cg_plot_options plot = {
        .size = sizeof plot, .allow_living = given.allow_living, .filters = given.filters};
    cg_plot_context context;
    cg_pool pool = {0};
    json_t *root = json_pack("{ss si}", "format", "cluegraph-suspects", "version", 1);
    cg_status status = cg_plot_context_open(&context, cache, &plot, error);
    if (status == CG_OK)
        status = list_pool(&context, victim, given.top ? given.top : DEFAULT_TOP, &pool, root);
    if (status == CG_OK)
        status = cg_document_wrap(json_incref(root), out, error);
    json_decref(root);
    cg_pool_free(&pool);
    cg_plot_context_close(&context);
    return status;
}

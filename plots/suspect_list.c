/* A victim's pool as a document. */
#include "base/options.h"
#include "cache/fetch/fetch.h"
#include "plots/cast/candidates.h"
#include "service/path_json.h"

enum {
    DEFAULT_TOP = 20
};

/* Without relations there are no phrases, only the predicate's own name. */
static const char *word_raw_tie(cg_plot_context *author, cg_statement own)
{
    const cg_span iri =
        cg_snapshot_symbol(cg_view_snapshot(author->view), cg_link_predicate(own.step));
    const cg_span name = cg_profile_local_name(author->profile, iri);
    return cg_arena_format(&author->arena,
                           cg_link_incoming(own.step) ? "is %.*s of %s" : "has %.*s %s",
                           CG_SPAN_ARGS(name), cg_record_of(author, own.step.node)->entity.label);
}

static json_t *tie_json(cg_plot_context *author, const cg_tie *tie, cg_node victim)
{
    const cg_statement own = cg_tie_statement(tie, victim);
    const cg_stored_triple triple = cg_view_triple(author->view, own.about, own.step);
    const char *text =
        author->profile->all_links ? word_raw_tie(author, own) : cg_word_deed(author, own);
    json_t *node = cg_node_json(author->view, own.step.node);
    return json_pack("{ss ss so sb sI}", "text", text, "predicate",
                     cg_snapshot_symbol(cg_view_snapshot(author->view), triple.predicate).data,
                     "node", node, "direct", !tie->sharers, "sharers", (json_int_t)tie->sharers);
}

static json_t *suspect_json(cg_plot_context *author, const cg_suspect *suspect, cg_node victim,
                            bool dead)
{
    json_t *json = cg_node_json(author->view, suspect->node);
    cg_put(author, json, "score", json_real((double)suspect->score / 1000));
    cg_put(author, json, "dead", json_boolean(dead));
    json_t *shares = cg_put(author, json, "shares", json_array());
    cg_suspect_sort_ties(author->view, suspect);
    for (size_t i = 0; i < suspect->tie_count; i++)
        cg_append(author, shares, tie_json(author, &suspect->ties[i], victim));
    return json;
}

static cg_status put_gaps(cg_plot_context *author, cg_node victim, json_t *root)
{
    cg_node_array gaps = {0};
    const cg_status status =
        cg_fetch_pool_gaps(author->cache, author->view, victim, &gaps, author->error);
    cg_plot_context_require(author, cg_put_completeness(root, author->view, &gaps));
    free(gaps.items);
    return status;
}

static cg_status list_pool(cg_plot_context *author, const char *name, size_t top, cg_pool *pool,
                           json_t *root)
{
    cg_node victim = CG_NO_ID;
    CG_TRY(cg_find_castable(author, name, &victim));
    CG_TRY(cg_find_pool(author, victim, pool));
    cg_put(author, root, "victim", cg_node_json(author->view, victim));
    cg_put(author, root, "pool_size", json_integer((json_int_t)pool->people.count));
    CG_TRY(put_gaps(author, victim, root));
    json_t *listed = cg_put(author, root, "suspects", json_array());
    for (size_t i = 0; i < pool->people.count && json_array_size(listed) < top; i++) {
        const cg_suspect *suspect = &pool->people.items[i];
        const bool dead = cg_known_dead(author->view, &cg_record_of(author, suspect->node)->entity);
        if (dead || author->options.allow_living)
            cg_append(author, listed, suspect_json(author, suspect, victim, dead));
    }
    cg_put(author, root, "credits", cg_credits_json(author->cache));
    return cg_plot_context_status(author);
}

cg_status cg_find_suspects(cg_cache *cache, const char *victim, const cg_suspect_options *options,
                           cg_document **out, cg_error *error)
{
    cg_suspect_options given;
    CG_TRY(cg_options_read(&given, sizeof given, options, error));
    if (given.top > CG_MAX_POOL_LISTED)
        return CG_FAIL(error, CG_BAD_INPUT, "--top goes up to %d", CG_MAX_POOL_LISTED);
    const cg_plot_options plot = {.size = sizeof plot, .allow_living = given.allow_living};
    cg_plot_context author;
    cg_pool pool = {0};
    json_t *root = json_pack("{ss si}", "format", "cluegraph-suspects", "version", 1);
    cg_status status = cg_plot_context_open(&author, cache, &plot, error);
    if (status == CG_OK)
        status = list_pool(&author, victim, given.top ? given.top : DEFAULT_TOP, &pool, root);
    if (status == CG_OK)
        status = cg_document_wrap(json_incref(root), out, error);
    json_decref(root);
    cg_pool_free(&pool);
    cg_plot_context_close(&author);
    return status;
}

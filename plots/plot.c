#include "plots/plot.h"

#include "base/monitor.h"
#include "cache/fetch/fetch.h"
#include "cluegraph/check.h"
#include "service/path_json.h"

enum {
    MOST_DRAFTS = 6
};

static cg_status open_draft(cg_draft *draft, const char *kind, cg_cache *cache,
                            const cg_plot_options *options, cg_error *error)
{
    *draft = (cg_draft){.game = {.context = &draft->context, .kind = kind}};
    CG_TRY(cg_plot_context_open(&draft->context, cache, options, error));
    if (cache->profile->all_links)
        return CG_FAIL(error, CG_NO_RESULT,
                       "the profile \"%s\" has no phrases for its links, so no clue can be worded; "
                       "give --profile dbpedia, wikidata or a file with \"relations\"",
                       cache->profile->name);
    draft->game.facts = json_array();
    draft->root = json_pack("{ss si ss sI}", "format", "cluegraph-plot", "version", 1, "kind", kind,
                            "seed", (json_int_t)draft->context.options.seed);
    return draft->root && draft->game.facts ? CG_OK : CG_FAIL_MEMORY(error);
}

void cg_draft_put_frame(cg_draft *draft)
{
    static const char *const pieces[] = {"title", "intro", "goal"};
    cg_plot_context *context = &draft->context;
    const char *kind = draft->game.kind;
    cg_bind(context, "city", draft->game.start.reveals[0]->mention);
    for (size_t i = 0; i < CG_COUNT(pieces); i++)
        cg_put_text(context, draft->root, pieces[i], cg_say_for(context, pieces[i], kind));
    json_t *ending = cg_put(context, draft->root, "ending", json_object());
    cg_put_text(context, ending, "win", cg_say_for(context, "win", kind));
    cg_put_text(context, ending, "lose", cg_say_for(context, "lose", kind));
    cg_put_text(context, draft->root, "notice", cg_say_for(context, "notice", kind));
    cg_put(context, draft->root, "credits", cg_credits_json(context->cache));
}

void cg_draft_put_trails(cg_draft *draft, const cg_path *trails, size_t count)
{
    cg_plot_context *context = &draft->context;
    json_t *cast = cg_put(context, draft->root, "cast", json_array());
    for (size_t i = 0; i <= count; i++) {
        const cg_node node = i ? trails[i - 1].nodes[trails[i - 1].length] : trails[0].nodes[0];
        const cg_record *record = cg_record_of(context, node);
        json_t *member = json_pack("{ss ss}", "iri", record->entity.iri, "name", record->name);
        cg_put_portrait(context, cg_append(context, cast, member), node);
    }
    json_t *paths = cg_put(context, draft->root, "paths", json_array());
    for (size_t i = 0; i < count; i++)
        cg_append(context, paths, cg_path_json(context->view, &trails[i]));
}

static cg_status prove(cg_draft *draft)
{
    cg_plot_context *context = &draft->context;
    CG_TRY(cg_plot_context_status(context));
    cg_put(context, draft->root, "facts", json_incref(draft->game.facts));
    cg_game_put_objects(&draft->game, draft->root);
    CG_TRY(cg_plot_context_status(context));
    cg_error flaw = {0};
    const cg_status status =
        cg_check_plot(&(cg_document){draft->root}, context->cache, NULL, &flaw);
    if (status == CG_OK)
        return CG_OK;
    if (status != CG_NO_RESULT && status != CG_BAD_INPUT)
        return CG_FAIL(context->error, status, "%s", flaw.message);
    return CG_FAIL(context->error, CG_NO_RESULT,
                   "the plot for this seed fails its own check, so try another --seed: %s",
                   flaw.message);
}

static cg_status hand_over(cg_draft *draft, cg_document **out)
{
    CG_TRY(prove(draft));
    const json_t *warnings = json_object_get(draft->root, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++)
        cg_notice(&draft->context.cache->monitor, CG_NOTICE_WARNING, "%s",
                  json_string_value(json_array_get(warnings, i)));
    return cg_document_wrap(json_incref(draft->root), out, draft->context.error);
}

/* What is fetched for a draft can change the choices made before it. So it is drafted again until
 * nothing is fetched, and the same command then gives the same plot from disk. */
cg_status cg_plot_make(cg_cache *cache, cg_plot_order order, const cg_plot_options *options,
                       cg_document **out, cg_error *error)
{
    cg_status status = CG_OK;
    bool is_settled = false;
    for (int drafts = 1; status == CG_OK && !is_settled; drafts++) {
        const uint64_t fetched = cg_fetch_added(cache);
        cg_draft draft;
        status = open_draft(&draft, order.kind, cache, options, error);
        if (status == CG_OK)
            status = order.write(&draft, order.names);
        is_settled = cg_fetch_added(cache) == fetched || drafts == MOST_DRAFTS;
        if (status == CG_OK && is_settled)
            status = hand_over(&draft, out);
        json_decref(draft.root);
        json_decref(draft.game.facts);
        cg_plot_context_close(&draft.context);
    }
    return status;
}

unsigned cg_by_difficulty(const cg_plot_context *context, unsigned easy, unsigned normal,
                          unsigned hard)
{
    if (context->options.difficulty == CG_DIFFICULTY_NORMAL)
        return normal;
    return context->options.difficulty == CG_DIFFICULTY_EASY ? easy : hard;
}

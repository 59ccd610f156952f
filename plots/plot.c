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
    *draft = (cg_draft){.world = {.author = &draft->author, .kind = kind}};
    CG_TRY(cg_plot_context_open(&draft->author, cache, options, error));
    if (cache->profile->all_links)
        return CG_FAIL(error, CG_NO_RESULT,
                       "the profile \"%s\" has no phrases for its links, so no clue can be worded; "
                       "give --profile dbpedia, wikidata or a file with \"relations\"",
                       cache->profile->name);
    draft->world.facts = json_array();
    draft->root = json_pack("{ss si ss sI}", "format", "cluegraph-plot", "version", 1, "kind", kind,
                            "seed", (json_int_t)draft->author.options.seed);
    return draft->root && draft->world.facts ? CG_OK : CG_FAIL_MEMORY(error);
}

void cg_draft_put_frame(cg_draft *draft)
{
    static const char *const pieces[] = {"title", "intro", "goal"};
    cg_plot_context *author = &draft->author;
    const char *kind = draft->world.kind;
    cg_bind(author, "city", draft->world.start.reveals[0]->mention);
    for (size_t i = 0; i < CG_COUNT(pieces); i++)
        cg_put_text(author, draft->root, pieces[i], cg_say_for(author, pieces[i], kind));
    json_t *ending = cg_put(author, draft->root, "ending", json_object());
    cg_put_text(author, ending, "win", cg_say_for(author, "win", kind));
    cg_put_text(author, ending, "lose", cg_say_for(author, "lose", kind));
    cg_put_text(author, draft->root, "notice", cg_say_for(author, "notice", kind));
    cg_put(author, draft->root, "credits", cg_credits_json(author->cache));
}

void cg_draft_put_trails(cg_draft *draft, const cg_path *trails, size_t count)
{
    cg_plot_context *author = &draft->author;
    json_t *cast = cg_put(author, draft->root, "cast", json_array());
    for (size_t i = 0; i <= count; i++) {
        const cg_node node = i ? trails[i - 1].nodes[trails[i - 1].length] : trails[0].nodes[0];
        const cg_record *record = cg_record_of(author, node);
        json_t *member = json_pack("{ss ss}", "iri", record->entity.iri, "name", record->name);
        cg_put_portrait(author, cg_append(author, cast, member), node);
    }
    json_t *paths = cg_put(author, draft->root, "paths", json_array());
    for (size_t i = 0; i < count; i++)
        cg_append(author, paths, cg_path_json(author->view, &trails[i]));
}

static cg_status prove(cg_draft *draft)
{
    cg_plot_context *author = &draft->author;
    CG_TRY(cg_plot_context_status(author));
    cg_put(author, draft->root, "facts", json_incref(draft->world.facts));
    cg_game_put_objects(&draft->world, draft->root);
    CG_TRY(cg_plot_context_status(author));
    cg_error flaw = {0};
    const cg_status status = cg_check_plot(&(cg_document){draft->root}, author->cache, NULL, &flaw);
    if (status == CG_OK)
        return CG_OK;
    if (status != CG_NO_RESULT && status != CG_BAD_INPUT)
        return CG_FAIL(author->error, status, "%s", flaw.message);
    return CG_FAIL(author->error, CG_NO_RESULT,
                   "the plot for this seed fails its own check, so try another --seed: %s",
                   flaw.message);
}

static cg_status hand_over(cg_draft *draft, cg_document **out)
{
    CG_TRY(prove(draft));
    const json_t *warnings = json_object_get(draft->root, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++)
        cg_notice(&draft->author.cache->monitor, CG_NOTICE_WARNING, "%s",
                  json_string_value(json_array_get(warnings, i)));
    return cg_document_wrap(json_incref(draft->root), out, draft->author.error);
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
        json_decref(draft.world.facts);
        cg_plot_context_close(&draft.author);
    }
    return status;
}

unsigned cg_by_difficulty(const cg_plot_context *author, unsigned easy, unsigned normal,
                          unsigned hard)
{
    if (author->options.difficulty == CG_DIFFICULTY_NORMAL)
        return normal;
    return author->options.difficulty == CG_DIFFICULTY_EASY ? easy : hard;
}

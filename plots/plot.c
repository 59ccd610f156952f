#include "plots/plot.h"

#include "base/monitor.h"
#include "cluegraph/check.h"
#include "plots/world/stops.h"
#include "service/path_json.h"

enum {
    CASE_MINUTES = 15,
    ADVENTURE_MINUTES = 10
};

static cg_status open_draft(cg_plot_draft *draft, const char *kind, cg_cache *cache,
                            const cg_plot_options *options, cg_error *error)
{
    *draft = (cg_plot_draft){.game = {.context = &draft->context, .kind = kind}};
    CG_TRY(cg_plot_context_open(&draft->context, cache, options, error));
    if (cache->profile->all_links)
        return CG_FAIL(error, CG_NO_RESULT,
                       "the profile \"%s\" has no phrases for its links, so no clue can be worded; "
                       "give --profile dbpedia, wikidata or a file with \"relations\"",
                       cache->profile->name);
    draft->game.facts = json_array();
    draft->game.riddles = json_array();
    draft->root = json_pack("{ss si ss sI}", "format", "cluegraph-plot", "version", 1, "kind", kind,
                            "seed", (json_int_t)draft->context.options.seed);
    return draft->root && draft->game.facts && draft->game.riddles ? CG_OK : CG_FAIL_MEMORY(error);
}

unsigned cg_plot_minutes(const cg_plot_draft *draft)
{
    if (draft->context.options.minutes)
        return draft->context.options.minutes;
    return strcmp(draft->game.kind, "adventure") == 0 ? ADVENTURE_MINUTES : CASE_MINUTES;
}

size_t cg_riddles_in(const cg_plot_context *context, double minutes)
{
    const double riddles = minutes * 60 / cg_by_difficulty(context, 85, 100, 140) + 0.5;
    return riddles < 1 ? 1 : (size_t)(riddles < CG_MAX_RIDDLES ? riddles : CG_MAX_RIDDLES);
}

/* Whether the story lets people meet who, by the data, were dead or not yet born at its start. */
static bool bends_time(const cg_game *game)
{
    cg_view *view = game->context->view;
    const int now = cg_view_years(view, game->parts.items[0]).death;
    for (const cg_object *object = game->first; object; object = object->next) {
        if (object->type != CG_PERSON || object->node == CG_NO_ID)
            continue;
        const cg_years years = cg_view_years(view, object->node);
        if (now ? (years.death && years.death < now) || years.birth > now : years.death != 0)
            return true;
    }
    for (size_t i = 0; i < game->shown.count; i++)
        if (cg_statement_is_about_death(game->context, game->shown.items[i].statement))
            return true;
    return false;
}

/* Appends a symbol's sentence to `text` if it applies. */
static const char *add_if(cg_plot_context *context, const char *text, bool applies,
                          const char *symbol)
{
    return applies ? cg_arena_format(&context->arena, "%s %s", text, cg_say(context, symbol))
                   : text;
}

static const char *word_notice(cg_plot_draft *draft)
{
    cg_plot_context *context = &draft->context;
    bool is_corrected = false;
    for (size_t i = 0; i < json_array_size(draft->game.facts); i++)
        is_corrected |= json_object_get(json_array_get(draft->game.facts, i), "correction") != NULL;
    const char *notice =
        cg_say_for(context, context->profile->own_data ? "own_notice" : "notice", draft->game.kind);
    notice = add_if(context, notice, json_object_get(draft->root, "violent_death"),
                    "notice_of_violence");
    return add_if(context, notice, is_corrected, "notice_of_corrections");
}

void cg_draft_put_frame(cg_plot_draft *draft)
{
    cg_plot_context *context = &draft->context;
    const char *kind = draft->game.kind;
    const bool has_clock = json_object_get(draft->root, "clock");
    if (context->arena.failed)
        return;
    const char *city = draft->game.start.reveals[0]->mention; /* less its state or county */
    cg_bind(context, "city", cg_arena_copy(&context->arena, (cg_span){city, strcspn(city, ",")}));
    cg_bind(context, "who", cg_record_of(context, draft->game.parts.items[0])->mention);
    cg_put_text(context, draft->root, "title", cg_say_for(context, "title", kind));
    const char *intro =
        add_if(context, cg_say_for(context, "intro", kind), draft->game.is_away, "on_a_visit");
    cg_put_text(context, draft->root, "intro",
                add_if(context, intro, bends_time(&draft->game), "out_of_time"));
    cg_put_text(context, draft->root, "goal",
                add_if(context, cg_say_for(context, "goal", kind), has_clock, "against_the_clock"));
    json_t *ending = cg_put(context, draft->root, "ending", json_object());
    cg_put_text(context, ending, "win", cg_say_for(context, "win", kind));
    cg_put_text(context, ending, "lose", cg_say_for(context, "lose", kind));
    cg_put_text(context, ending, "late", has_clock ? cg_say_for(context, "late", kind) : NULL);
    cg_put_text(context, draft->root, "notice", word_notice(draft));
    cg_put(context, draft->root, "credits", cg_credits_json(context->cache));
}

static void put_year(cg_plot_context *context, json_t *member, const char *key, const cg_date *date)
{
    if (date->known && !date->disputed)
        cg_put(context, member, key, json_integer(date->year));
}

void cg_draft_put_trails(cg_plot_draft *draft, const cg_path *trails, size_t count)
{
    cg_plot_context *context = &draft->context;
    json_t *cast = cg_put(context, draft->root, "cast", json_array());
    for (size_t i = 0; i <= count; i++) {
        const cg_node node = i ? trails[i - 1].nodes[trails[i - 1].length] : trails[0].nodes[0];
        const cg_plot_record *record = cg_record_of(context, node);
        json_t *member = json_pack("{ss ss}", "iri", record->entity.iri, "name", record->name);
        member = cg_append(context, cast, member);
        cg_put_portrait(context, member, node);
        put_year(context, member, "born", &record->entity.birth);
        put_year(context, member, "died", &record->entity.death);
    }
    json_t *paths = cg_put(context, draft->root, "paths", json_array());
    for (size_t i = 0; i < count; i++)
        cg_append(context, paths, cg_path_json(context->view, &trails[i]));
}

static void put_minutes(cg_plot_draft *draft)
{
    cg_plot_context *context = &draft->context;
    const unsigned minutes = cg_game_minutes(&draft->game, draft->root);
    const unsigned asked = context->options.minutes;
    cg_put(context, draft->root, "minutes", json_integer(minutes));
    if (asked && 3 * minutes < 2 * asked)
        cg_warn(
            context,
            "This plot takes about %u minutes and not %u: the data has too few people for more.",
            minutes, asked);
    if (asked && 2 * minutes > 3 * asked)
        cg_warn(context,
                "This plot takes about %u minutes and not %u; fewer suspects or an easier "
                "--difficulty would shorten it.",
                minutes, asked);
}

static cg_status prove(cg_plot_draft *draft)
{
    cg_plot_context *context = &draft->context;
    CG_TRY(cg_plot_context_status(context));
    put_minutes(draft);
    if (json_array_size(context->warnings))
        cg_put(context, draft->root, "warnings", json_incref(context->warnings));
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

static cg_status hand_over(cg_plot_draft *draft, cg_document **out)
{
    CG_TRY(prove(draft));
    const json_t *warnings = json_object_get(draft->root, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++)
        cg_notice(&draft->context.cache->monitor, CG_NOTICE_WARNING, "%s",
                  json_string_value(json_array_get(warnings, i)));
    return cg_document_wrap(json_incref(draft->root), out, draft->context.error);
}

cg_status cg_plot_make(cg_cache *cache, cg_plot_order order, const cg_plot_options *options,
                       cg_document **out, cg_error *error)
{
    CG_CACHE_ENTER(cache, error);
    cg_plot_draft draft;
    cg_status status = open_draft(&draft, order.kind, cache, options, error);
    if (status == CG_OK)
        status = order.write(&draft, order.names);
    /* What goes wrong after a failed allocation or read is only its symptom. */
    if (draft.context.arena.failed)
        status = CG_FAIL_MEMORY(error);
    else if (cache->view && cg_view_status(cache->view, NULL) != CG_OK)
        status = cg_view_status(cache->view, error);
    if (status == CG_OK)
        status = hand_over(&draft, out);
    json_decref(draft.root);
    json_decref(draft.game.facts);
    json_decref(draft.game.riddles);
    free(draft.game.shown.items);
    free(draft.game.parts.items);
    cg_plot_context_close(&draft.context);
    return status;
}

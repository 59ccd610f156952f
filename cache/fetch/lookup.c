#include "cache/fetch/lookup.h"

#include <stdio.h>

#include "base/monitor.h"
#include "base/text.h"
#include "cache/fetch/plan.h"
#include "queries/names/resolve.h"

enum {
    LONGEST_LABEL = 200, /* that the cache's name index holds */
    LONGEST_QUOTE = 60,
    SHORTEST_WORD = 4 /* that is worth a look-up for near matches */
};

void cg_iri_list_free(cg_iri_list *list)
{
    cg_arena_free(&list->arena);
    free(list->iris.items);
    *list = (cg_iri_list){0};
}

static void add_iri(cg_iri_list *list, cg_span iri)
{
    if (!cg_sparql_is_iri(iri))
        return;
    const cg_span copy = cg_span_of(cg_arena_copy(&list->arena, iri));
    list->arena.failed |= !CG_PUSH(&list->iris, copy);
}

void cg_iri_list_guess(cg_iri_list *list, const cg_profile *profile, const char *name)
{
    cg_buffer iris = {0};
    const size_t count = cg_name_guess_iris(profile, name, &iris);
    const char *iri = iris.data;
    for (size_t i = 0; i < count && !iris.failed; i++, iri += strlen(iri) + 1)
        add_iri(list, cg_span_of(iri));
    list->arena.failed |= iris.failed;
    cg_buffer_free(&iris);
}

static bool was_asked(const cg_cache *cache, cg_view *view, cg_asked asked, cg_span subject)
{
    const cg_fetch_record entry = cg_fetch_log_read(cg_view_snapshot(view), asked, subject);
    return cg_remote_trusts(cache->remote, entry, cache->remote->fresh_after);
}

static void plan_targets(cg_fetch_plan *plan, const void *subject)
{
    const cg_iri_list *list = subject;
    for (size_t i = 0; i < list->iris.count; i++) {
        const cg_node node =
            cg_snapshot_find_node(cg_view_snapshot(plan->view), list->iris.items[i]);
        if (node != CG_NO_ID)
            cg_fetch_plan_details(plan, node);
    }
}

/* Fetches one side of each listed node, and follows their redirects. */
static cg_status fetch_list(cg_cache *cache, cg_iri_list *list, cg_side side, cg_error *error)
{
    if (list->arena.failed)
        return CG_FAIL_MEMORY(error);
    CG_TRY(cg_remote_fetch_iris(cache, (cg_iris){list->iris.items, list->iris.count}, side,
                                cache->remote->fresh_after, error));
    return cg_fetch_job_run(cache, (cg_fetch_job){plan_targets, .subject = list}, error);
}

static cg_status add_by_label(cg_cache *cache, cg_span label, cg_lookup how, cg_iri_list *list,
                              cg_error *error)
{
    cg_remote *remote = cache->remote;
    if (!label.length || label.length > LONGEST_LABEL || (how != CG_LOOKUP_EXACT && !remote->scans))
        return CG_OK;
    CG_TRY(cg_remote_connect(cache, error));
    snprintf(remote->progress.subject, sizeof remote->progress.subject, "things named %.*s",
             CG_SPAN_ARGS(cg_text_cut(label, LONGEST_QUOTE)));
    cg_remote_report(cache, 0);
    cg_buffer query = {0};
    cg_reply reply = {0};
    cg_sparql_lookup(&query, remote->scope, label, how);
    cg_status status = cg_buffer_status(&query, error);
    if (status == CG_OK)
        status = cg_endpoint_ask(remote->crawler.endpoint, cg_buffer_view(&query),
                                 how != CG_LOOKUP_EXACT, &reply, error);
    for (size_t row = 0; row < cg_reply_count(&reply); row++)
        add_iri(list, cg_reply_text(&reply, row, "x"));
    cg_reply_free(&reply);
    cg_buffer_free(&query);
    return status == CG_OK ? fetch_list(cache, list, CG_SIDE_OWN, error) : status;
}

/* Whether the name leads to one node, whose own triples are there to bear that out. */
static cg_status is_settled(cg_cache *cache, const char *name, cg_iri_list *list, bool *settled,
                            cg_error *error)
{
    cg_view *view = NULL;
    cg_node node = CG_NO_ID;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    *settled = was_asked(cache, view, CG_ASKED_NAME, cg_span_of(name));
    if (*settled || cg_name_resolve(view, name, &node, NULL) != CG_OK)
        return cg_view_status(view, error);
    const cg_span iri = cg_snapshot_iri(cg_view_snapshot(view), node);
    *settled = !cg_sparql_is_iri(iri) || was_asked(cache, view, CG_ASKED_OWN, iri);
    if (!*settled)
        add_iri(list, iri);
    return CG_OK;
}

static cg_span last_word(cg_span label)
{
    size_t start = label.length;
    while (start && label.data[start - 1] != ' ')
        start--;
    return label.length - start < SHORTEST_WORD ? cg_span_of("") : cg_span_from(label, start);
}

/* From the cheapest way to the dearest. Incoming links show a node that has no triple of its own,
 * and which of several namesakes is the famous one. */
static cg_status look_further(cg_cache *cache, const char *name, cg_span label, cg_iri_list *list,
                              cg_error *error)
{
    static const cg_lookup ways[] = {CG_LOOKUP_EXACT, CG_LOOKUP_ALIKE};
    bool settled = false;
    CG_TRY(is_settled(cache, name, list, &settled, error));
    if (settled)
        return CG_OK;
    cg_iri_list_guess(list, cache->profile, name);
    for (size_t i = 0; i < CG_COUNT(ways) && !settled; i++) {
        CG_TRY(add_by_label(cache, label, ways[i], list, error));
        CG_TRY(is_settled(cache, name, list, &settled, error));
        if (!settled)
            CG_TRY(fetch_list(cache, list, CG_SIDE_INCOMING, error));
        CG_TRY(is_settled(cache, name, list, &settled, error));
    }
    if (!settled) /* so that the failure can offer near matches */
        CG_TRY(add_by_label(cache, last_word(label), CG_LOOKUP_WITHIN, list, error));
    return cg_remote_note_asked(cache, CG_ASKED_NAME, cg_span_of(name), (cg_span){0}, error);
}

static cg_status look_up_label(cg_cache *cache, const char *name, cg_error *error)
{
    cg_iri_list list = {0};
    cg_buffer label = {0};
    cg_name_as_label(cache->profile, name, &label);
    cg_status status = cg_buffer_status(&label, error);
    if (status == CG_OK)
        status = look_further(cache, name, cg_buffer_view(&label), &list, error);
    cg_buffer_free(&label);
    cg_iri_list_free(&list);
    return status;
}

static cg_status try_guesses(cg_cache *cache, const char *const *names, size_t count,
                             cg_iri_list *list, cg_error *error)
{
    for (size_t i = 0; i < count; i++) {
        bool settled = false;
        CG_TRY(is_settled(cache, names[i], list, &settled, error));
        if (!settled)
            cg_iri_list_guess(list, cache->profile, names[i]);
    }
    return fetch_list(cache, list, CG_SIDE_OWN, error);
}

cg_status cg_lookup_names(cg_cache *cache, const char *const *names, size_t count, cg_error *error)
{
    cg_iri_list list = {0};
    cg_status status = try_guesses(cache, names, count, &list, error);
    cg_iri_list_free(&list);
    for (size_t i = 0; status == CG_OK && i < count; i++)
        if (cg_text_trim(cg_span_of(names[i])).length)
            status = look_up_label(cache, names[i], error);
    return status;
}

static const char *how_to_name(const cg_remote *remote)
{
    return remote->scans ? "check the spelling, or search for a part of it"
                         : "it is too large for loose matches, so give a label or an alias exactly "
                           "as it is written there, or the thing's id";
}

cg_status cg_lookup_resolve(cg_cache *cache, const char *name, cg_node *node, cg_error *error)
{
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    const cg_status status = cg_name_resolve(view, name, node, error);
    if (status != CG_UNKNOWN_NAME || !error)
        return status;
    const cg_remote *remote = cache->remote;
    const char *near_matches = strchr(error->message, '\n');
    return CG_FAIL(error, status, "unknown name \"%.*s\": %s has nothing by that name; %s%s",
                   CG_SPAN_ARGS(cg_text_cut(cg_text_trim(cg_span_of(name)), LONGEST_LABEL)),
                   remote->options.name, near_matches ? "did you mean:" : how_to_name(remote),
                   near_matches ? near_matches : "");
}

static cg_status search(cg_cache *cache, const char *text, cg_span label, cg_iri_list *list,
                        cg_error *error)
{
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    if (was_asked(cache, view, CG_ASKED_SEARCH, cg_span_of(text)))
        return CG_OK;
    if (!cache->remote->scans)
        cg_notice(&cache->monitor, CG_NOTICE_INFO,
                  "%s is too large to search through, so it is asked for this exact name only.",
                  cache->remote->options.name);
    cg_iri_list_guess(list, cache->profile, text);
    CG_TRY(fetch_list(cache, list, CG_SIDE_OWN, error));
    CG_TRY(add_by_label(cache, label, CG_LOOKUP_EXACT, list, error));
    CG_TRY(add_by_label(cache, label, CG_LOOKUP_WITHIN, list, error));
    return cg_remote_note_asked(cache, CG_ASKED_SEARCH, cg_span_of(text), (cg_span){0}, error);
}

cg_status cg_lookup_search(cg_cache *cache, const char *text, cg_error *error)
{
    cg_iri_list list = {0};
    cg_buffer label = {0};
    cg_name_as_label(cache->profile, text, &label);
    cg_status status = cg_buffer_status(&label, error);
    if (status == CG_OK)
        status = search(cache, text, cg_buffer_view(&label), &list, error);
    cg_buffer_free(&label);
    cg_iri_list_free(&list);
    return status;
}

#include "cluegraph/prefetch.h"

#include "base/options.h"
#include "base/text.h"
#include "cache/fetch/lookup.h"
#include "cache/fetch/plan.h"
#include "cache/prefetch.h"
#include "queries/names/resolve.h"
#include "service/path_json.h"

enum {
    HUBS_NAMED = 20,
    FIRST_NODES = 50
};

typedef struct {
    cg_cache *cache;
    const char *const *names;
    size_t name_count;
    cg_node_array people;
    json_t *report;
} job;

static cg_status append(json_t *report, const char *list, json_t *item, cg_error *error)
{
    return json_array_append_new(json_object_get(report, list), item) == 0 ? CG_OK
                                                                           : CG_FAIL_MEMORY(error);
}

static cg_status add_unknown(job *work, const char *name, const cg_error *why, cg_error *error)
{
    cg_buffer clean = {0};
    cg_text_clean(&clean, cg_span_of(name));
    json_t *item = json_pack("{s:s, s:s}", "name", cg_buffer_string(&clean), "error", why->message);
    cg_buffer_free(&clean);
    return append(work->report, "unknown", item, error);
}

static bool holds(const cg_node_array *nodes, cg_node node)
{
    for (size_t i = 0; i < nodes->count; i++)
        if (nodes->items[i] == node)
            return true;
    return false;
}

static cg_status find_people(job *work, cg_error *error)
{
    CG_TRY(cg_lookup_names(work->cache, work->names, work->name_count, error));
    for (size_t i = 0; i < work->name_count; i++) {
        cg_node node = CG_NO_ID;
        cg_error why;
        const cg_status status = cg_lookup_resolve(work->cache, work->names[i], &node, &why);
        if (status == CG_OK)
            cg_name_note(work->cache->view, work->names[i], node, &work->cache->monitor);
        if (status == CG_UNKNOWN_NAME || status == CG_AMBIGUOUS_NAME)
            CG_TRY(add_unknown(work, work->names[i], &why, error));
        else if (status != CG_OK)
            return CG_FAIL(error, status, "%s", why.message);
        else if (!holds(&work->people, node) && !CG_PUSH(&work->people, node))
            return CG_FAIL_MEMORY(error);
    }
    return CG_OK;
}

static cg_status report_nodes(json_t *report, const char *list, const char *count,
                              cg_fetch_plan *plan, cg_node_array *nodes, cg_error *error)
{
    for (size_t i = 0; i < nodes->count; i++)
        nodes->items[i] = cg_view_target(plan->view, nodes->items[i]);
    cg_fetch_plan_sort(plan, nodes);
    if (!cg_json_set(report, list, json_array()) ||
        !cg_json_set(report, count, json_integer((json_int_t)nodes->count)))
        return CG_FAIL_MEMORY(error);
    for (size_t i = 0; i < nodes->count && i < HUBS_NAMED; i++)
        CG_TRY(append(report, list, cg_node_json(plan->view, nodes->items[i]), error));
    return CG_OK;
}

static cg_status report_plan(const job *work, cg_fetch_plan *plan, cg_error *error)
{
    for (size_t i = 0; i < work->people.count; i++)
        CG_TRY(append(work->report, "people",
                      cg_node_json(plan->view, cg_view_target(plan->view, work->people.items[i])),
                      error));
    cg_fetch_plan_meetings(plan, work->people.items, work->people.count);
    CG_TRY(report_nodes(work->report, "hubs", "hub_count", plan, &plan->hubs, error));
    CG_TRY(report_nodes(work->report, "incomplete_nodes", "incomplete_count", plan, &plan->gaps,
                        error));
    return cg_fetch_plan_status(plan, error);
}

static cg_status report_people(const job *work, cg_error *error)
{
    cg_fetch_plan plan = {.remote = work->cache->remote};
    CG_TRY(cg_cache_view(work->cache, &plan.view, NULL, error));
    const cg_status status = report_plan(work, &plan, error);
    cg_fetch_plan_clear(&plan);
    return status;
}

static cg_status fetch(job *work, bool refresh, cg_error *error)
{
    cg_cache *cache = work->cache;
    if (refresh)
        CG_TRY(cg_refresh_begin(cache, work->names, work->name_count, error));
    cache->remote->progress = (cg_fetch_progress){.stage = "finding"};
    CG_TRY(find_people(work, error));
    if (work->people.count)
        CG_TRY(cg_prefetch_people(cache, &work->people, error));
    if (refresh)
        CG_TRY(cg_refresh_end(cache, error));
    return report_people(work, error);
}

static cg_status fetch_and_count(job *work, bool refresh, cg_error *error)
{
    cg_remote *remote = work->cache->remote;
    CG_TRY(cg_cache_take_fetch_turn(work->cache, error));
    cg_remote_age(remote);
    const cg_remote before = *remote;
    const cg_traffic start = cg_endpoint_traffic(remote->crawler.endpoint);
    const cg_status status = fetch(work, refresh, error);
    remote->fresh_after = before.fresh_after;
    remote->progress = (cg_fetch_progress){0};
    if (status != CG_OK && error && remote->triples > before.triples)
        cg_error_set(error, status,
                     "%s\nWhat has arrived is stored; the same command goes on from there.",
                     error->message);
    CG_TRY(status);
    const cg_traffic end = cg_endpoint_traffic(remote->crawler.endpoint);
    json_t *counts = json_pack(
        "{s:I, s:I, s:I, s:I, s:I}", "requests", (json_int_t)(end.requests - start.requests),
        "faults", (json_int_t)(end.faults - start.faults), "bytes",
        (json_int_t)(end.bytes - start.bytes), "added",
        (json_int_t)(remote->triples - before.triples), "illegal_rows",
        (json_int_t)(remote->crawler.illegal_rows - before.crawler.illegal_rows));
    return json_object_update_new(work->report, counts) == 0 ? CG_OK : CG_FAIL_MEMORY(error);
}

/* The own triples of the IRIs that the names spell, or else the look-up of the first name. */
static void write_first_query(const job *work, const cg_iri_list *guesses, cg_buffer *out)
{
    const cg_remote *remote = work->cache->remote;
    cg_fetch_request requests[FIRST_NODES] = {0};
    size_t count = 0;
    for (; count < guesses->iris.count && count < FIRST_NODES; count++)
        requests[count].iri = guesses->iris.items[count];
    if (count)
        cg_sparql_rows(out, (cg_batch){remote->crawler.form, requests, count}, CG_MOST_ROWS);
    else if (work->name_count)
        cg_sparql_lookup(out, remote->scope, cg_span_of(work->names[0]), CG_LOOKUP_EXACT);
    cg_sparql_abbreviate(out);
}

static cg_status report_queries(const job *work, cg_error *error)
{
    cg_iri_list guesses = {0};
    cg_buffer query = {0};
    for (size_t i = 0; i < work->name_count; i++)
        cg_iri_list_guess(&guesses, work->cache->profile, work->names[i]);
    write_first_query(work, &guesses, &query);
    const bool whole = !guesses.arena.failed && !query.failed &&
                       cg_json_set(work->report, "queries",
                                   query.length ? json_pack("[s]", query.data) : json_array());
    cg_buffer_free(&query);
    cg_iri_list_free(&guesses);
    return whole ? CG_OK : CG_FAIL_MEMORY(error);
}

static cg_status check_cache(const cg_cache *cache, bool dry_run, cg_error *error)
{
    if (!cache->directory)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "nothing can be added to the sample; leave out --sample");
    if (!cache->remote)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "this cache has no endpoint of its own; give one with --endpoint URL (and "
                       "no --offline), or start another cache with --cache DIR");
    if (cache->remote->offline && !dry_run)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "prefetch needs the network; leave out --offline, and unset "
                       "CLUEGRAPH_OFFLINE");
    return CG_OK;
}

cg_status cg_prefetch(cg_cache *cache, const char *const *names, size_t name_count,
                      const cg_prefetch_options *options, cg_document **report, cg_error *error)
{
    CG_CACHE_ENTER(cache, error);
    cg_prefetch_options given;
    CG_TRY(cg_options_read(&given, sizeof given, options, error));
    CG_TRY(check_cache(cache, given.dry_run, error));
    job work = {.cache = cache, .names = names, .name_count = name_count};
    work.report =
        json_pack("{s:s, s:i, s:s, s:s, s:[], s:[], s:[]}", "format", "cluegraph-prefetch",
                  "version", 1, "endpoint", cache->remote->options.name, "profile",
                  cache->profile->name, "people", "unknown", "hubs");
    if (!work.report)
        return CG_FAIL_MEMORY(error);
    const cg_status status =
        given.dry_run ? report_queries(&work, error) : fetch_and_count(&work, given.refresh, error);
    free(work.people.items);
    if (status == CG_OK && report)
        return cg_document_wrap(work.report, report, error);
    json_decref(work.report);
    return status;
}

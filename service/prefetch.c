#include "cluegraph/prefetch.h"

#include "base/options.h"
#include "base/text.h"
#include "cache/fetch/lookup.h"
#include "cache/fetch/plan.h"
#include "queries/names/resolve.h"
#include "service/path_json.h"

#define PERSON_NOTES "prefetched/" /* + a hash: the IRI of someone whose neighbourhood is held */
#define REFRESH_NOTE "refresh"     /* the refresh that is under way, if any */

enum {
    GROUP = 8, /* people who are fetched together */
    HUBS_NAMED = 20,
    FIRST_NODES = 50
};

static const int64_t refresh_lifetime = INT64_C(86400) * 1000000;

typedef struct {
    cg_cache *cache;
    const char *const *names;
    size_t name_count;
    cg_node_array people;   /* of this call */
    cg_node_array everyone; /* who was ever prefetched */
    json_t *report;
} job;

typedef struct {
    uint64_t names;
    int64_t start;
} refresh_record;

static cg_status append(json_t *report, const char *list, json_t *item, cg_error *error)
{
    return json_array_append_new(json_object_get(report, list), item) == 0 ? CG_OK
                                                                           : CG_FAIL_MEMORY(error);
}

static cg_status commit_note(cg_cache *cache, const char *key, cg_span value, cg_error *error)
{
    cg_writer *writer = NULL;
    CG_TRY(cg_cache_write(cache, true, &writer, error));
    cg_status status = cg_writer_note(writer, cg_span_of(key), value, error);
    if (status == CG_OK)
        status = cg_writer_commit(writer, NULL, error);
    cg_writer_close(writer);
    return status;
}

/* A refresh of the same names that was cut short within the last day goes on where it stopped. */
static cg_status begin_refresh(const job *work, cg_error *error)
{
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(work->cache, &view, NULL, error));
    refresh_record now = {0, cg_fetch_log_now()};
    for (size_t i = 0; i < work->name_count; i++)
        now.names += cg_span_hash(cg_span_of(work->names[i]));
    refresh_record begun = {0};
    const cg_span note = cg_snapshot_note(cg_view_snapshot(view), cg_span_of(REFRESH_NOTE));
    if (note.length == sizeof begun)
        memcpy(&begun, note.data, sizeof begun);
    if (begun.names == now.names && begun.start <= now.start &&
        begun.start > now.start - refresh_lifetime)
        now = begun;
    work->cache->remote->fresh_after = now.start;
    return commit_note(work->cache, REFRESH_NOTE, (cg_span){(const char *)&now, sizeof now}, error);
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
    cg_view *view = NULL;
    CG_TRY(cg_lookup_names(work->cache, work->names, work->name_count, error));
    CG_TRY(cg_cache_view(work->cache, &view, NULL, error));
    for (size_t i = 0; i < work->name_count; i++) {
        cg_node node = CG_NO_ID;
        cg_error why;
        const cg_status status = cg_name_resolve(view, work->names[i], &node, &why);
        if (status == CG_UNKNOWN_NAME || status == CG_AMBIGUOUS_NAME)
            CG_TRY(add_unknown(work, work->names[i], &why, error));
        else if (status != CG_OK)
            return CG_FAIL(error, status, "%s", why.message);
        else if (!holds(&work->people, node) && !CG_PUSH(&work->people, node))
            return CG_FAIL_MEMORY(error);
    }
    return CG_OK;
}

static cg_status write_people(const job *work, cg_writer *writer, cg_error *error)
{
    CG_TRY(cg_cache_note_profile(work->cache, writer, error));
    for (size_t i = 0; i < work->people.count; i++) {
        const cg_span iri = cg_snapshot_iri(cg_writer_snapshot(writer), work->people.items[i]);
        const uint64_t hash = cg_span_hash(iri);
        char key[sizeof PERSON_NOTES + sizeof hash] = PERSON_NOTES;
        memcpy(key + sizeof PERSON_NOTES, &hash, sizeof hash);
        CG_TRY(cg_writer_note(writer, (cg_span){key, sizeof key}, iri, error));
    }
    return cg_writer_commit(writer, NULL, error);
}

static cg_status list_everyone(job *work, cg_error *error)
{
    cg_writer *writer = NULL;
    CG_TRY(cg_cache_write(work->cache, true, &writer, error));
    const cg_status status = write_people(work, writer, error);
    cg_writer_close(writer);
    CG_TRY(status);
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(work->cache, &view, NULL, error));
    cg_snapshot *snapshot = cg_view_snapshot(view);
    cg_span key = {0};
    cg_span iri = {0};
    while (cg_snapshot_next_note(snapshot, cg_span_of(PERSON_NOTES), &key, &iri)) {
        const cg_node node = cg_snapshot_find_node(snapshot, iri);
        if (node != CG_NO_ID && !CG_PUSH(&work->everyone, node))
            return CG_FAIL_MEMORY(error);
    }
    return cg_view_status(view, error);
}

static void plan_people(cg_fetch_plan *plan, const void *subject)
{
    const cg_node_array *people = subject;
    for (size_t i = 0; i < people->count; i++) {
        cg_fetch_plan_neighbourhood(plan, people->items[i]);
        cg_fetch_plan_plots(plan, people->items[i]);
    }
}

/* What came later may have changed who the likely suspects are. Earlier people's neighbourhoods
 * are completed, but only this call's are renewed. */
static void plan_everyone(cg_fetch_plan *plan, const void *subject)
{
    const job *work = subject;
    cg_fetch_plan_meetings(plan, work->people.items, work->people.count);
    if (!plan->missing.count)
        plan_people(plan, &work->people);
    plan->fresh_after = 0;
    if (work->everyone.count > work->people.count)
        cg_fetch_plan_meetings(plan, work->everyone.items, work->everyone.count);
}

static cg_status fetch_people(job *work, cg_error *error)
{
    cg_progress_range *range = &work->cache->remote->range;
    const size_t total = work->people.count;
    for (size_t done = 0; done < total; done += GROUP) {
        const cg_node_array group = {work->people.items + done,
                                     total - done < GROUP ? total - done : GROUP, 0};
        *range = (cg_progress_range){"fetching", done, total, (double)done / (double)total,
                                     (double)(done + group.count) / (double)total};
        CG_TRY(cg_fetch_job_run(work->cache, (cg_fetch_job){plan_people, &group, 0}, error));
    }
    CG_TRY(list_everyone(work, error));
    *range = (cg_progress_range){"joining", total, total, 0, 1};
    return cg_fetch_job_run(work->cache, (cg_fetch_job){plan_everyone, work, 0}, error);
}

static cg_status report_people(const job *work, cg_error *error)
{
    cg_fetch_plan plan = {.remote = work->cache->remote};
    CG_TRY(cg_cache_view(work->cache, &plan.view, NULL, error));
    cg_status status = CG_OK;
    for (size_t i = 0; status == CG_OK && i < work->people.count; i++) {
        const cg_node person = cg_view_target(plan.view, work->people.items[i]);
        cg_fetch_plan_neighbourhood(&plan, person);
        status = append(work->report, "people", cg_node_json(plan.view, person), error);
    }
    cg_fetch_plan_sort(&plan, &plan.hubs);
    for (size_t i = 0; status == CG_OK && i < plan.hubs.count && i < HUBS_NAMED; i++)
        status = append(work->report, "hubs", cg_node_json(plan.view, plan.hubs.items[i]), error);
    if (status == CG_OK &&
        json_object_set_new(work->report, "hub_count", json_integer((json_int_t)plan.hubs.count)))
        status = CG_FAIL_MEMORY(error);
    if (status == CG_OK)
        status = cg_fetch_plan_status(&plan, error);
    cg_fetch_plan_clear(&plan);
    return status;
}

static cg_status fetch(job *work, bool refresh, cg_error *error)
{
    if (refresh)
        CG_TRY(begin_refresh(work, error));
    work->cache->remote->range = (cg_progress_range){"finding", 0, work->name_count, 0, 0};
    CG_TRY(find_people(work, error));
    if (work->people.count)
        CG_TRY(fetch_people(work, error));
    if (refresh)
        CG_TRY(commit_note(work->cache, REFRESH_NOTE, (cg_span){0}, error));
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
    remote->range = (cg_progress_range){0};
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

/* The first two for names that spell an IRI, or else the look-up of the first label. */
static void write_first_query(const job *work, const cg_request_list *list, bool second,
                              cg_buffer *out)
{
    const cg_remote *remote = work->cache->remote;
    const cg_strings labels = work->cache->profile->fields[CG_FIELD_LABEL];
    const size_t count = list->requests.count;
    const cg_batch batch = {remote->scope, list->requests.items,
                            count < FIRST_NODES ? count : FIRST_NODES};
    if (count && second)
        cg_sparql_rows(out, batch, CG_MOST_ROWS);
    else if (count)
        cg_sparql_count(out, batch, 0);
    else if (!second && work->name_count)
        cg_sparql_lookup(out, remote->scope, labels.items, labels.count, cg_span_of(work->names[0]),
                         CG_LOOKUP_EXACT);
}

static cg_status report_queries(const job *work, cg_error *error)
{
    cg_request_list list = {0};
    for (size_t i = 0; i < work->name_count; i++)
        cg_request_list_guess(&list, work->cache->profile, work->names[i]);
    bool whole = !list.failed && json_object_set_new(work->report, "queries", json_array()) == 0;
    for (int i = 0; whole && i < 2; i++) {
        cg_buffer query = {0};
        write_first_query(work, &list, i == 1, &query);
        whole = !query.failed && (!query.length || append(work->report, "queries",
                                                          json_string(query.data), NULL) == CG_OK);
        cg_buffer_free(&query);
    }
    cg_request_list_free(&list);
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
    free(work.everyone.items);
    if (status == CG_OK && report)
        return cg_document_wrap(work.report, report, error);
    json_decref(work.report);
    return status;
}

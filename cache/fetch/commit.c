/* Committing what the crawler brings, together with the entries that say so. */
#include "base/monitor.h"
#include "cache/fetch/remote.h"

enum {
    PROGRESS_STEPS = 10000
};

typedef struct {
    cg_cache *cache;
    size_t done;
    size_t total;
} delivery;

static cg_fetch_record new_entry(const cg_remote *remote, uint64_t rows, bool hub)
{
    const int64_t now = cg_fetch_log_now(); /* the clock may have been set back */
    return (cg_fetch_record){remote->source, now > remote->fresh_after ? now : remote->fresh_after,
                             rows < UINT32_MAX ? (uint32_t)rows : UINT32_MAX, hub};
}

static cg_status note_source(cg_remote *remote, cg_writer *writer, cg_error *error)
{
    remote->presumed = false;
    CG_TRY(cg_source_write(writer, cg_buffer_view(&remote->description), error));
    return cg_writer_note(writer, cg_span_of(CG_NOTE_ENDPOINT), cg_span_of(remote->options.name),
                          error);
}

static cg_status drop_links(const cg_scope *scope, cg_writer *writer, cg_node node, bool incoming,
                            cg_error *error)
{
    cg_snapshot *snapshot = cg_writer_snapshot(writer);
    for (cg_links run = {0}; cg_snapshot_next_links(snapshot, node, &run);) {
        for (size_t i = 0; i < run.count; i++) {
            const cg_link link = run.items[i];
            if (link.label & CG_LINK_FETCHED && cg_link_incoming(link) == incoming &&
                cg_scope_wants(scope, incoming,
                               cg_snapshot_symbol(snapshot, cg_link_predicate(link)).data,
                               cg_snapshot_iri(snapshot, link.node).data))
                CG_TRY(cg_writer_drop_link(writer, node, link, error));
        }
    }
    return CG_OK;
}

static bool wants_literal(const cg_scope *scope, cg_snapshot *snapshot, const cg_literal *literal)
{
    const char *tag = cg_snapshot_symbol(snapshot, literal->tag).data;
    const bool is_readable = tag[0] != '@' || cg_scope_has(scope, CG_SCOPE_LANGUAGES, tag + 1);
    const char *predicate = cg_snapshot_symbol(snapshot, literal->predicate).data;
    return cg_scope_wants(scope, false, predicate, "") ||
           (is_readable && cg_scope_has(scope, CG_SCOPE_WORDED, predicate));
}

/* Drops all that this fetch asked for anew; the writer keeps whatever came again. */
static cg_status drop_old(const cg_scope *scope, cg_writer *writer, const cg_fetch_request *request,
                          cg_error *error)
{
    cg_snapshot *snapshot = cg_writer_snapshot(writer);
    const cg_node node = cg_snapshot_find_node(snapshot, request->iri);
    if (node == CG_NO_ID || request->hub)
        return CG_OK;
    CG_TRY(drop_links(scope, writer, node, request->incoming, error));
    cg_span rest = request->incoming ? cg_span_of("") : cg_snapshot_literals(snapshot, node);
    for (cg_literal literal; cg_literal_take(&rest, &literal);)
        if (literal.fetched && wants_literal(scope, snapshot, &literal))
            CG_TRY(cg_writer_drop_literal(writer, node, &literal, error));
    return CG_OK;
}

static cg_status write_batch(cg_remote *remote, cg_writer *writer, const cg_fetch_batch *batch,
                             cg_error *error)
{
    CG_TRY(note_source(remote, writer, error));
    CG_TRY(cg_writer_add(writer, batch->triples, batch->triple_count, error));
    for (size_t i = 0; i < batch->request_count; i++) {
        const cg_fetch_request *request = &batch->requests[i];
        if (remote->fresh_after)
            CG_TRY(drop_old(remote->scope, writer, request, error));
        CG_TRY(cg_fetch_log_write(writer, request->incoming ? CG_ASKED_INCOMING : CG_ASKED_OWN,
                                  request->iri, new_entry(remote, request->rows, request->hub),
                                  error));
    }
    uint64_t added = 0;
    CG_TRY(cg_writer_commit(writer, &added, error));
    remote->triples += added;
    return CG_OK;
}

static void report_progress(const delivery *state)
{
    const cg_remote *remote = state->cache->remote;
    const cg_progress_range range =
        remote->range.stage ? remote->range : (cg_progress_range){.stage = "fetching", .to = 1};
    const double share =
        range.from + (range.to - range.from) * (double)state->done / (double)state->total;
    cg_buffer detail = {0};
    if (range.people)
        cg_buffer_format(&detail, "%zu/%zu people, ", range.people_done, range.people);
    cg_buffer_count(&detail, cg_endpoint_traffic(remote->crawler.endpoint).requests);
    cg_buffer_text(&detail, " requests, ");
    cg_buffer_count(&detail, remote->triples);
    cg_buffer_text(&detail, " triples");
    cg_report_progress(&state->cache->monitor,
                       (cg_progress){range.stage, (uint64_t)(share * PROGRESS_STEPS),
                                     PROGRESS_STEPS, cg_buffer_string(&detail)});
    cg_buffer_free(&detail);
}

static cg_status store(void *user, const cg_fetch_batch *batch, cg_error *error)
{
    delivery *state = user;
    cg_writer *writer = NULL;
    CG_TRY(cg_cache_write(state->cache, true, &writer, error));
    const cg_status status = write_batch(state->cache->remote, writer, batch, error);
    cg_writer_close(writer);
    state->done += batch->request_count;
    report_progress(state);
    return status;
}

cg_status cg_remote_crawl(cg_cache *cache, cg_fetch_request *requests, size_t count,
                          cg_error *error)
{
    if (!count)
        return CG_OK;
    cg_remote *remote = cache->remote;
    CG_TRY(cg_remote_connect(cache, error));
    delivery state = {cache, 0, count};
    remote->crawler.scope = remote->scope;
    remote->crawler.store = store;
    remote->crawler.user = &state;
    report_progress(&state);
    const cg_status status = cg_crawl(&remote->crawler, requests, count, error);
    remote->crawler.user = NULL;
    return status;
}

cg_status cg_remote_note_asked(cg_cache *cache, cg_asked asked, cg_span text, cg_error *error)
{
    cg_writer *writer = NULL;
    CG_TRY(cg_cache_write(cache, true, &writer, error));
    cg_status status = note_source(cache->remote, writer, error);
    if (status == CG_OK)
        status = cg_fetch_log_write(writer, asked, text, new_entry(cache->remote, 0, false), error);
    if (status == CG_OK)
        status = cg_writer_commit(writer, NULL, error);
    cg_writer_close(writer);
    return status;
}

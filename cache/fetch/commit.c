/* Committing what the crawler brings, together with the records that say so. */
#include <stdio.h>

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

cg_fetch_record cg_remote_new_record(const cg_remote *remote)
{
    const int64_t now = cg_fetch_log_now(); /* the clock may have been set back */
    return (cg_fetch_record){.source = remote->source,
                             .time = now > remote->fresh_after ? now : remote->fresh_after};
}

static cg_status note_source(cg_remote *remote, cg_writer *writer, cg_error *error)
{
    remote->presumed = false;
    CG_TRY(cg_source_write(writer, cg_buffer_view(&remote->description), error));
    return cg_writer_note(writer, cg_span_of(CG_NOTE_ENDPOINT), cg_span_of(remote->options.name),
                          error);
}

cg_status cg_remote_commit(cg_cache *cache,
                           cg_status (*write)(const cg_remote *remote, cg_writer *writer,
                                              const void *subject, cg_error *error),
                           const void *subject, cg_error *error)
{
    cg_writer *writer = NULL;
    uint64_t added = 0;
    CG_TRY(cg_cache_write(cache, true, &writer, error));
    cg_status status = note_source(cache->remote, writer, error);
    if (status == CG_OK)
        status = write(cache->remote, writer, subject, error);
    if (status == CG_OK)
        status = cg_writer_commit(writer, &added, error);
    cg_writer_close(writer);
    cache->remote->triples += added;
    return status;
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

static bool was_asked_for(const cg_scope *scope, cg_snapshot *snapshot, cg_side side,
                          const cg_literal *literal)
{
    char tag[64];
    snprintf(tag, sizeof tag, "%s", cg_snapshot_symbol(snapshot, literal->tag).data);
    const char *predicate = cg_snapshot_symbol(snapshot, literal->predicate).data;
    return side == CG_SIDE_LABELS ? cg_scope_has(scope, CG_SCOPE_LABELS, predicate)
                                  : cg_scope_wants_literal(scope, predicate, tag);
}

/* Drops all that this fetch asked for anew; the writer keeps whatever came again. */
static cg_status drop_old(const cg_scope *scope, cg_writer *writer, const cg_fetch_request *request,
                          cg_error *error)
{
    cg_snapshot *snapshot = cg_writer_snapshot(writer);
    const cg_side side = request->side;
    const cg_node node = cg_snapshot_find_node(snapshot, request->iri);
    if (node == CG_NO_ID || request->skipped || side == CG_SIDE_REDIRECTED)
        return CG_OK;
    if (side != CG_SIDE_LABELS)
        CG_TRY(drop_links(scope, writer, node, side == CG_SIDE_INCOMING, error));
    cg_span rest = side == CG_SIDE_INCOMING ? cg_span_of("") : cg_snapshot_literals(snapshot, node);
    for (cg_literal literal; cg_literal_take(&rest, &literal);)
        if (literal.fetched && was_asked_for(scope, snapshot, side, &literal))
            CG_TRY(cg_writer_drop_literal(writer, node, &literal, error));
    return CG_OK;
}

static cg_status write_batch(const cg_remote *remote, cg_writer *writer, const void *subject,
                             cg_error *error)
{
    const cg_fetch_batch *batch = subject;
    CG_TRY(cg_writer_add(writer, batch->triples, batch->triple_count, error));
    for (size_t i = 0; i < batch->request_count; i++) {
        const cg_fetch_request *request = &batch->requests[i];
        cg_fetch_record record = cg_remote_new_record(remote);
        record.rows = request->rows < UINT32_MAX ? (uint32_t)request->rows : UINT32_MAX;
        if (request->skipped)
            record.skipped = request->counted ? CG_SKIPPED_COUNTED : CG_SKIPPED;
        if (remote->fresh_after)
            CG_TRY(drop_old(remote->scope, writer, request, error));
        CG_TRY(cg_fetch_log_write(writer, cg_asked_of_side(request->side), request->iri, record,
                                  error));
    }
    return CG_OK;
}

void cg_remote_report(cg_cache *cache, double share)
{
    const cg_remote *remote = cache->remote;
    const cg_fetch_progress *at = &remote->progress;
    cg_buffer detail = {0};
    if (at->people > 1)
        cg_buffer_format(&detail, "%zu/%zu people; ", at->people_done, at->people);
    cg_buffer_format(&detail, "%s%s", at->subject, at->subject[0] ? "; " : "");
    const uint64_t requests = cg_endpoint_traffic(remote->crawler.endpoint).requests;
    cg_buffer_count(&detail, requests);
    cg_buffer_text(&detail, requests == 1 ? " request, " : " requests, ");
    cg_buffer_count(&detail, remote->triples);
    cg_buffer_text(&detail, " triples");
    const double done = at->from + (at->to - at->from) * share;
    cg_report_progress(&cache->monitor,
                       (cg_progress){at->stage ? at->stage : "fetching",
                                     (uint64_t)(done * PROGRESS_STEPS),
                                     at->to > 0 ? PROGRESS_STEPS : 0, cg_buffer_string(&detail)});
    cg_buffer_free(&detail);
}

static cg_status store(void *user, const cg_fetch_batch *batch, cg_error *error)
{
    delivery *state = user;
    CG_TRY(cg_remote_commit(state->cache, write_batch, batch, error));
    state->done += batch->request_count;
    cg_remote_report(state->cache, (double)state->done / (double)state->total);
    return CG_OK;
}

cg_status cg_remote_crawl(cg_cache *cache, cg_fetch_request *requests, size_t count,
                          cg_error *error)
{
    if (!count)
        return CG_OK;
    CG_TRY(cg_remote_connect(cache, error));
    cg_crawler *crawler = &cache->remote->crawler;
    delivery state = {cache, 0, cg_fetch_requests_sort(requests, count)};
    crawler->store = store;
    crawler->user = &state;
    cg_remote_report(cache, 0);
    const cg_status status = cg_crawl(crawler, requests, state.total, error);
    crawler->user = NULL;
    return status;
}

cg_status cg_remote_fetch_iris(cg_cache *cache, cg_iris iris, cg_side side, int64_t fresh_after,
                               cg_error *error)
{
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    cg_fetch_request *requests = calloc(iris.count + 1, sizeof *requests);
    if (!requests)
        return CG_FAIL_MEMORY(error);
    size_t count = 0;
    for (size_t i = 0; i < iris.count; i++) {
        const cg_fetch_record record =
            cg_fetch_log_read(cg_view_snapshot(view), cg_asked_of_side(side), iris.items[i]);
        if (!cg_remote_trusts(cache->remote, record, fresh_after))
            requests[count++] = (cg_fetch_request){.iri = iris.items[i], .side = side};
    }
    const cg_status status = cg_remote_crawl(cache, requests, count, error);
    free(requests);
    return status;
}

typedef struct {
    cg_asked asked;
    cg_span text;
    cg_span answer;
} question;

static cg_status write_question(const cg_remote *remote, cg_writer *writer, const void *subject,
                                cg_error *error)
{
    const question *put = subject;
    const cg_fetch_record record = cg_remote_new_record(remote);
    cg_buffer bytes = {0};
    cg_buffer_add(&bytes, &record, sizeof record);
    cg_buffer_span(&bytes, put->answer);
    const cg_status status = bytes.failed ? CG_FAIL_MEMORY(error)
                                          : cg_fetch_log_write_bytes(writer, put->asked, put->text,
                                                                     cg_buffer_view(&bytes), error);
    cg_buffer_free(&bytes);
    return status;
}

cg_status cg_remote_note_asked(cg_cache *cache, cg_asked asked, cg_span text, cg_span answer,
                               cg_error *error)
{
    return cg_remote_commit(cache, write_question, &(question){asked, text, answer}, error);
}

/* The cache as N-Triples. */
#include "base/monitor.h"
#include "base/ntriples.h"
#include "cache/cache.h"
#include "graph/corrections.h"

enum {
    FLUSH_BYTES = 1 << 16
};

typedef struct {
    const cg_monitor *monitor;
    cg_snapshot *snapshot;
    cg_write_fn write;
    void *user;
    cg_buffer lines;
    cg_buffer subject; /* copies, since the snapshot lends one IRI and one symbol at a time */
    cg_buffer tag;
} dumper;

static cg_span keep(cg_buffer *copy, cg_span text)
{
    cg_buffer_truncate(copy, 0);
    cg_buffer_span(copy, text);
    return cg_buffer_view(copy);
}

static void add_node(dumper *d, cg_node node)
{
    cg_triple triple = {.subject = keep(&d->subject, cg_snapshot_iri(d->snapshot, node))};
    for (cg_links run = {0}; cg_snapshot_next_links(d->snapshot, node, &run);) {
        for (size_t i = 0; i < run.count; i++) {
            if (cg_link_incoming(run.items[i]))
                continue;
            triple.predicate = cg_snapshot_symbol(d->snapshot, cg_link_predicate(run.items[i]));
            triple.object = cg_snapshot_iri(d->snapshot, run.items[i].node);
            /* An import made these from literals, and would make them again. */
            if (!cg_span_starts(triple.object, cg_span_of(CG_TEXT_NAMESPACE)))
                cg_ntriples_write(&d->lines, &triple);
        }
    }
    triple.literal = true;
    cg_literal literal;
    for (cg_span rest = cg_snapshot_literals(d->snapshot, node);
         cg_literal_take(&rest, &literal);) {
        triple.tag = keep(&d->tag, cg_snapshot_symbol(d->snapshot, literal.tag));
        triple.predicate = cg_snapshot_symbol(d->snapshot, literal.predicate);
        triple.object = literal.text;
        cg_ntriples_write(&d->lines, &triple);
    }
}

static cg_status flush(dumper *d, cg_error *error)
{
    CG_TRY(cg_snapshot_status(d->snapshot, error));
    if (d->lines.failed || d->subject.failed || d->tag.failed)
        return CG_FAIL_MEMORY(error);
    if (d->lines.length && !d->write(d->user, d->lines.data, d->lines.length))
        return CG_FAIL(error, CG_WRITE_FAILED, "the dump could not be written in full");
    cg_buffer_truncate(&d->lines, 0);
    return cg_check_cancel(d->monitor, error);
}

static cg_status dump_nodes(dumper *d, cg_error *error)
{
    const uint64_t count = cg_snapshot_totals(d->snapshot).nodes;
    for (cg_node node = 0; node < count; node++) {
        add_node(d, node);
        if (d->lines.length >= FLUSH_BYTES) {
            CG_TRY(flush(d, error));
            cg_report_progress(d->monitor, (cg_progress){"dumping", node, count, NULL});
        }
    }
    return flush(d, error);
}

cg_status cg_dump(cg_cache *cache, cg_write_fn write, void *user, cg_error *error)
{
    CG_CACHE_ENTER(cache, error);
    dumper d = {.monitor = &cache->monitor, .write = write, .user = user};
    CG_TRY(cg_snapshot_open(cache->store, &d.snapshot, error));
    const cg_status status = dump_nodes(&d, error);
    if (status == CG_OK && cg_snapshot_next_correction(d.snapshot, &(cg_correction_record){0}))
        cg_notice(d.monitor, CG_NOTICE_INFO,
                  "A dump leaves out your corrections; 'cluegraph correct save' writes them.");
    cg_snapshot_close(d.snapshot);
    cg_buffer_free(&d.lines);
    cg_buffer_free(&d.subject);
    cg_buffer_free(&d.tag);
    return status;
}

/* cg_recover: the store's recovery, and what the cache's own notes need after it. */
#include "cluegraph/recover.h"

#include <limits.h>

#include "base/file.h"
#include "base/json.h"
#include "base/monitor.h"
#include "base/options.h"
#include "cache/cache.h"
#include "cache/fetch/log.h"
#include "graph/corrections.h"
#include "graph/recovery.h"
#include "queries/entity.h"

#define FALLBACK_PROFILE "dbpedia"

enum {
    AFFECTED_NAMED = 20
};

typedef struct {
    cg_recovery *recovery;
    cg_store *draft;
    const cg_monitor *monitor;
    cg_profile *profile;
    cg_buffer profile_name; /* for the notes */
    cg_buffer profile_text;
    cg_recovery_facts facts;
    uint64_t triples;
    uint64_t fetch_records; /* that were read */
    uint64_t kept_fetch_records;
} job;

static cg_status load_named(job *work, const char *name, cg_error *error)
{
    CG_TRY(cg_profile_load(name, &work->profile, error));
    char path[PATH_MAX];
    const bool is_file = strpbrk(name, "./") && realpath(name, path);
    cg_buffer_truncate(&work->profile_name, 0);
    cg_buffer_text(&work->profile_name, is_file ? path : name);
    return is_file ? cg_file_read(name, CG_JSON_LIMIT, &work->profile_text, error) : CG_OK;
}

static cg_status load_own(job *work, cg_error *error)
{
    const cg_span text = cg_recovery_note(work->recovery, cg_span_of(CG_NOTE_PROFILE_TEXT));
    cg_buffer_span(&work->profile_name,
                   cg_recovery_note(work->recovery, cg_span_of(CG_NOTE_PROFILE)));
    CG_TRY(cg_buffer_status(&work->profile_name, error));
    const char *name = cg_buffer_string(&work->profile_name);
    if (!*name)
        return CG_BAD_INPUT;
    CG_TRY(text.data ? cg_profile_parse(text, name, &work->profile, error)
                     : cg_profile_load(name, &work->profile, error));
    cg_buffer_span(&work->profile_text, text);
    return CG_OK;
}

static cg_status load_profile(job *work, const char *name, cg_error *error)
{
    cg_status status = name ? load_named(work, name, error) : load_own(work, error);
    if (!name && status != CG_OK && status != CG_NO_MEMORY) {
        cg_notice(work->monitor, CG_NOTICE_WARNING,
                  "the cache's profile was lost, so the new one has " FALLBACK_PROFILE
                  "; recover it with --profile for another");
        status = load_named(work, FALLBACK_PROFILE, error);
    }
    CG_TRY(status);
    return work->profile_name.failed || work->profile_text.failed ? CG_FAIL_MEMORY(error) : CG_OK;
}

static cg_status write_all(job *work, cg_writer *writer, cg_error *error)
{
    CG_TRY(cg_recovery_write(work->recovery, writer, error));
    work->facts = cg_recovery_summary(work->recovery);
    CG_TRY(cg_writer_note(writer, cg_span_of(CG_NOTE_PROFILE), cg_buffer_view(&work->profile_name),
                          error));
    CG_TRY(cg_writer_note(writer, cg_span_of(CG_NOTE_PROFILE_TEXT),
                          (cg_span){work->profile_text.data, work->profile_text.length}, error));
    return cg_writer_commit(writer, &work->triples, error);
}

static bool lost_triples(const job *work)
{
    return work->triples != work->facts.triples || work->facts.mixed;
}

static cg_status keep_fetch_records(job *work, cg_writer *writer, cg_node node, cg_error *error)
{
    static const cg_asked kinds[] = {CG_ASKED_OWN, CG_ASKED_INCOMING};
    cg_snapshot *snapshot = cg_writer_snapshot(writer);
    const cg_span iri = cg_snapshot_iri(snapshot, node);
    for (size_t i = 0; i < CG_COUNT(kinds); i++) {
        const cg_fetch_record record = cg_fetch_log_read(snapshot, kinds[i], iri);
        if (record.source)
            CG_TRY(cg_fetch_log_write(writer, kinds[i], iri, record, error));
        work->kept_fetch_records += record.source != 0;
    }
    return CG_OK;
}

/* In format 1 a note may have been saved with its damage. */
static cg_status drop_bad_imports(job *work, cg_writer *writer, cg_error *error)
{
    cg_span key = {0};
    cg_span value = {0};
    while (cg_snapshot_next_note(cg_writer_snapshot(writer), cg_span_of(CG_NOTE_IMPORT), &key,
                                 &value)) {
        json_t *record = NULL;
        if (cg_json_parse(value, "", &record, NULL) == CG_NO_MEMORY)
            return CG_FAIL_MEMORY(error);
        const bool sound = cg_json_text(record, "time") != NULL;
        json_decref(record);
        if (!sound)
            CG_TRY(cg_writer_note(writer, key, (cg_span){0}, error));
        work->facts.lost_notes += !sound && work->facts.lost_notes != CG_UNKNOWN_COUNT;
    }
    return CG_OK;
}

/* A fetch record says that the cache has all of a node's links. After a loss it is kept only for a
 * node that is known to have lost none, and the others are fetched again when they are needed. */
static cg_status review_notes(job *work, cg_writer *writer, cg_error *error)
{
    cg_snapshot *snapshot = cg_writer_snapshot(writer);
    cg_span key = {0};
    cg_span value = {0};
    for (; cg_snapshot_next_note(snapshot, cg_span_of(CG_NOTE_FETCHED), &key, &value);
         work->fetch_records++)
        if (lost_triples(work))
            CG_TRY(cg_writer_note(writer, key, (cg_span){0}, error));
    work->kept_fetch_records = lost_triples(work) ? 0 : work->fetch_records;
    if (lost_triples(work) && work->fetch_records)
        for (cg_node node = 0; node < cg_snapshot_totals(snapshot).nodes; node++)
            if (!cg_recovery_suspects(work->recovery, node))
                CG_TRY(keep_fetch_records(work, writer, node, error));
    CG_TRY(drop_bad_imports(work, writer, error));
    return cg_writer_commit(writer, NULL, error);
}

static cg_status with_writer(job *work, cg_status (*write)(job *, cg_writer *, cg_error *),
                             cg_error *error)
{
    cg_writer *writer = NULL;
    CG_TRY(cg_writer_open(work->draft, &(cg_writer_options){.profile = work->profile}, &writer,
                          error));
    const cg_status status = write(work, writer, error);
    cg_writer_close(writer);
    return status;
}

static json_t *count_json(uint64_t count)
{
    return count == CG_UNKNOWN_COUNT ? json_null() : json_integer((json_int_t)count);
}

static void put_affected(const job *work, cg_view *view, json_t **root)
{
    cg_snapshot *snapshot = cg_view_snapshot(view);
    cg_arena arena = {0};
    json_t *named = json_array();
    uint64_t count = 0;
    for (cg_node node = 0; lost_triples(work) && node < cg_snapshot_totals(snapshot).nodes;
         node++) {
        if (!cg_recovery_suspects(work->recovery, node) || count++ >= AFFECTED_NAMED)
            continue;
        json_t *entry = json_object();
        const cg_span iri = cg_snapshot_iri(snapshot, node);
        cg_json_put(&entry, "iri", json_stringn(iri.data, iri.length));
        cg_json_put(&entry, "label", json_string(cg_entity_label(view, node, &arena)));
        cg_json_push(&named, cg_json_keep_if(!arena.failed, entry));
    }
    cg_arena_free(&arena);
    cg_json_put(root, "affected_count", count_json(count));
    cg_json_put(root, "affected", named);
}

static json_t *report_json(const job *work, cg_view *view)
{
    uint64_t corrections = 0;
    for (cg_correction_record record = {0};
         cg_snapshot_next_correction(cg_view_snapshot(view), &record);)
        corrections++;
    const bool counted = !work->facts.mixed && work->facts.triples != CG_UNKNOWN_COUNT &&
                         work->facts.triples >= work->triples;
    const bool complete =
        !lost_triples(work) && !work->facts.lost_notes && work->facts.kept_origins;
    json_t *root = json_object();
    cg_json_put(&root, "format", json_string("cluegraph-recovery"));
    cg_json_put(&root, "version", json_integer(1));
    cg_json_put(&root, "complete", json_boolean(complete));
    cg_json_put(&root, "checked", json_boolean(work->facts.had_checksums));
    cg_json_put(&root, "mixed", json_boolean(work->facts.mixed));
    cg_json_put(&root, "triples", count_json(work->triples));
    cg_json_put(&root, "corrections", count_json(corrections));
    cg_json_put(&root, "fetch_records", count_json(work->kept_fetch_records));
    cg_json_put(&root, "repaired", count_json(work->facts.repaired));
    cg_json_put(&root, "lost_triples",
                count_json(counted ? work->facts.triples - work->triples : CG_UNKNOWN_COUNT));
    cg_json_put(&root, "lost_notes", count_json(work->facts.lost_notes));
    cg_json_put(&root, "lost_origins", json_boolean(!work->facts.kept_origins));
    cg_json_put(&root, "dropped_fetch_records",
                count_json(work->fetch_records - work->kept_fetch_records));
    put_affected(work, view, &root);
    return root;
}

static cg_status make_report(const job *work, cg_document **report, cg_error *error)
{
    cg_view *view = NULL;
    CG_TRY(cg_view_open(work->draft, work->profile, true, &view, error));
    json_t *root = report_json(work, view);
    const cg_status status = cg_view_status(view, error);
    cg_view_close(view);
    if (status == CG_OK)
        return cg_document_wrap(root, report, error);
    json_decref(root);
    return status;
}

static cg_status recover(job *work, const char *damaged, const char *directory, const char *profile,
                         cg_document **report, cg_error *error)
{
    if (!damaged || !*damaged || !directory || !*directory)
        return CG_FAIL(error, CG_BAD_INPUT, "name the damaged cache's folder and a new one");
    CG_TRY(cg_recovery_open(damaged, work->monitor, &work->recovery, error));
    CG_TRY(load_profile(work, profile, error));
    CG_TRY(cg_store_open_draft(directory, work->monitor, &work->draft, error));
    CG_TRY(with_writer(work, write_all, error));
    CG_TRY(with_writer(work, review_notes, error));
    CG_TRY(make_report(work, report, error));
    return cg_store_publish(work->draft, error);
}

cg_status cg_recover(const char *damaged, const char *directory, const cg_recover_options *options,
                     cg_document **report, cg_error *error)
{
    cg_recover_options given;
    cg_monitor monitor;
    CG_TRY(cg_options_read(&given, sizeof given, options, error));
    CG_TRY(cg_options_read(&monitor, sizeof monitor, given.monitor, error));
    job work = {.monitor = &monitor};
    cg_document *made = NULL;
    const cg_status status = recover(&work, damaged, directory, given.profile, &made, error);
    if (status == CG_OK && report)
        *report = made;
    else
        cg_document_free(made);
    cg_store_close(work.draft);
    cg_recovery_close(work.recovery);
    cg_profile_free(work.profile);
    cg_buffer_free(&work.profile_name);
    cg_buffer_free(&work.profile_text);
    return status;
}

/* Looking after a cache: stats, verify and compact. */
#include "base/json.h"
#include "base/monitor.h"
#include "base/text.h"
#include "cache/cache.h"
#include "cache/fetch/log.h"
#include "graph/copy.h"
#include "graph/verify.h"

static cg_status list_imports(cg_snapshot *snapshot, json_t *imports, cg_error *error)
{
    cg_span key = {0};
    cg_span value = {0};
    while (cg_snapshot_next_note(snapshot, cg_span_of(CG_NOTE_IMPORT), &key, &value)) {
        json_t *record = NULL;
        const cg_status status = cg_json_parse(value, "", &record, error);
        if (status == CG_NO_MEMORY)
            return status;
        if (!cg_json_text(record, "time")) {
            json_decref(record);
            return CG_FAIL(error, CG_CACHE_FAILED,
                           "the cache's record of an import is damaged. Restore the cache, or save "
                           "what can still be read with 'cluegraph recover NEW_FOLDER'");
        }
        size_t at = json_array_size(imports);
        while (at && strcmp(cg_json_text(json_array_get(imports, at - 1), "time"),
                            cg_json_text(record, "time")) > 0)
            at--;
        if (json_array_insert_new(imports, at, record) != 0)
            return CG_FAIL_MEMORY(error);
    }
    return cg_snapshot_status(snapshot, error);
}

static json_t *new_stats(const cg_cache *cache, const cg_snapshot *snapshot)
{
    const cg_totals totals = cg_snapshot_totals(snapshot);
    cg_buffer directory = {0};
    cg_text_clean(&directory, cg_span_of(cache->directory));
    json_t *stats = json_pack(
        "{s:s, s:i, s:s*, s:i, s:s, s:I, s:I, s:I, s:I, s:I, s:[]}", "format", "cluegraph-stats",
        "version", 1, "directory", cache->directory ? directory.data : NULL, "format_version",
        (int)cg_snapshot_format(snapshot), "profile", cache->profile->name, "triples",
        (json_int_t)cg_triple_count(totals), "links", (json_int_t)totals.links, "literals",
        (json_int_t)totals.literals, "nodes", (json_int_t)totals.nodes, "bytes",
        (json_int_t)cg_snapshot_bytes(snapshot), "imports");
    cg_buffer_free(&directory);
    return stats;
}

/* It opens no view, which might rewrite the cache to index it. */
cg_status cg_stats(cg_cache *cache, cg_document **out, cg_error *error)
{
    CG_CACHE_ENTER(cache, error);
    cg_snapshot *snapshot = NULL;
    CG_TRY(cg_snapshot_open(cache->store, &snapshot, error));
    json_t *stats = new_stats(cache, snapshot);
    cg_status status = stats ? list_imports(snapshot, json_object_get(stats, "imports"), error)
                             : CG_FAIL_MEMORY(error);
    if (status == CG_OK && cache->remote)
        status = cg_fetch_log_report(snapshot, CG_NO_ID, stats, error);
    cg_snapshot_close(snapshot);
    if (status == CG_OK)
        return cg_document_wrap(stats, out, error);
    json_decref(stats);
    return status;
}

/* A snapshot of its own, since the view's may have checked a page before it was damaged. */
cg_status cg_verify(cg_cache *cache, cg_error *error)
{
    CG_CACHE_ENTER(cache, error);
    cg_snapshot *snapshot = NULL;
    CG_TRY(cg_snapshot_open(cache->store, &snapshot, error));
    const cg_status status = cg_snapshot_verify(snapshot, cache->profile, error);
    if (status == CG_OK && cg_snapshot_format(snapshot) == 1)
        cg_notice(&cache->monitor, CG_NOTICE_INFO,
                  "An earlier release made this cache, so it has no checksums and a changed text "
                  "could go unnoticed. The next write adds them, and a copy made by 'cluegraph "
                  "compact' has them.");
    cg_snapshot_close(snapshot);
    return status;
}

/* A commit builds the indexes that an earlier format lacks. */
static cg_status build_indexes(const cg_cache *cache, cg_store *draft, cg_error *error)
{
    cg_writer *writer = NULL;
    CG_TRY(cg_writer_open(draft, &(cg_writer_options){.profile = cache->profile}, &writer, error));
    const cg_status status = cg_writer_commit(writer, NULL, error);
    cg_writer_close(writer);
    return status;
}

static cg_status write_copy(const cg_cache *cache, cg_snapshot *snapshot, const char *directory,
                            cg_error *error)
{
    cg_store *draft = NULL;
    if (!cg_snapshot_bytes(snapshot))
        return CG_FAIL(error, CG_BAD_INPUT, "%s holds no cache; import or prefetch first",
                       cache->directory);
    CG_TRY(cg_store_open_draft(directory, &cache->monitor, &draft, error));
    cg_status status = cg_snapshot_copy(snapshot, draft, error);
    if (status == CG_OK && cg_snapshot_format(snapshot) == 1)
        status = build_indexes(cache, draft, error);
    if (status == CG_OK)
        status = cg_store_publish(draft, error);
    cg_store_close(draft);
    return status;
}

cg_status cg_compact(cg_cache *cache, const char *directory, cg_error *error)
{
    CG_CACHE_ENTER(cache, error);
    cg_snapshot *snapshot = NULL;
    CG_TRY(cg_snapshot_open(cache->store, &snapshot, error));
    const cg_status status = write_copy(cache, snapshot, directory, error);
    cg_snapshot_close(snapshot);
    return status;
}

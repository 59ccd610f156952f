/* RDF files into the cache. A file is one commit, unless its terms outgrow the writer's memory. */
#include <inttypes.h>
#include <stdio.h>
#include <time.h>

#include "base/data.h"
#include "base/json.h"
#include "base/options.h"
#include "base/text.h"
#include "cache/fetch/fetch.h"
#include "crawler/rdf.h"

typedef struct {
    cg_cache *cache;
    cg_writer *writer; /* opened at the first triple, so that an unreadable file leaves no trace */
    cg_rdf_counts counts;
    uint64_t received;
    uint64_t stored; /* of those received */
    uint64_t added;  /* of those stored */
} file_import;

static cg_status open_writer(file_import *job, cg_error *error)
{
    if (job->writer)
        return CG_OK;
    CG_TRY(cg_cache_write(job->cache, false, &job->writer, error));
    return cg_cache_note_profile(job->cache, job->writer, error);
}

static cg_status commit(file_import *job, cg_error *error)
{
    uint64_t added = 0;
    const cg_status status = cg_writer_commit(job->writer, &added, error);
    cg_writer_close(job->writer);
    job->writer = NULL;
    if (status == CG_OK) {
        job->stored = job->received;
        job->added += added;
    }
    return status;
}

static json_t *clean_string(const char *text)
{
    cg_buffer clean = {0};
    cg_text_clean(&clean, cg_span_of(text));
    json_t *string = clean.failed ? NULL : json_string(cg_buffer_string(&clean));
    cg_buffer_free(&clean);
    return string;
}

/* The record leaves out the file's folder, since a cache may be shipped to others. */
static cg_status note_file(file_import *job, const char *path, cg_error *error)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    char key[64];
    char when[32] = "";
    struct tm parts;
    snprintf(key, sizeof key, CG_NOTE_IMPORT "%016" PRIx64, cg_span_hash(cg_span_of(name)));
    if (gmtime_r(&(time_t){time(NULL)}, &parts))
        strftime(when, sizeof when, "%Y-%m-%dT%H:%M:%SZ", &parts);
    json_t *record = json_pack("{s:o, s:I, s:s}", "name", clean_string(name), "triples",
                               (json_int_t)job->received, "time", when);
    cg_buffer text = {.failed = !record};
    cg_json_write(&text, record, true);
    cg_status status = cg_buffer_status(&text, error);
    if (status == CG_OK)
        status = cg_writer_note(job->writer, cg_span_of(key), cg_buffer_view(&text), error);
    json_decref(record);
    cg_buffer_free(&text);
    return status;
}

static cg_status receive(void *user, const cg_triple *triples, size_t count, cg_error *error)
{
    file_import *job = user;
    CG_TRY(open_writer(job, error));
    CG_TRY(cg_writer_add(job->writer, triples, count, error));
    job->received += count;
    return cg_writer_full(job->writer) ? commit(job, error) : CG_OK;
}

/* Commits what was read, unless `status` says that the reading failed. */
static cg_status finish(file_import *job, const char *path, cg_status status, cg_error *error)
{
    if (status == CG_OK)
        status = open_writer(job, error);
    if (status == CG_OK && job->cache->directory)
        status = note_file(job, path, error);
    if (status == CG_OK)
        status = commit(job, error);
    cg_writer_close(job->writer);
    return status;
}

cg_status cg_import_sample(cg_cache *cache, cg_error *error)
{
    const char *name = "sample.ttl";
    file_import job = {.cache = cache};
    const cg_rdf_options options = {.strict = true, .syntax = "turtle"};
    const cg_status status = cg_rdf_read_text(cg_data(name), name, &options,
                                              (cg_sink){receive, &job}, &job.counts, error);
    return finish(&job, name, status, error);
}

static void say_what_was_stored(const file_import *job, const char *const *files, size_t failed,
                                size_t file_count, cg_error *error)
{
    cg_buffer text = {0};
    if (job->stored)
        cg_buffer_format(&text, "The first %" PRIu64 " triples of %s were stored, the rest not.",
                         job->stored, files[failed]);
    else
        cg_buffer_format(&text, "Nothing of %s was stored.",
                         strcmp(files[failed], "-") == 0 ? "the input" : files[failed]);
    if (failed == 1)
        cg_buffer_format(&text, " %s was stored whole.", files[0]);
    else if (failed)
        cg_buffer_format(&text, " The %zu files before it were stored whole.", failed);
    if (failed + 2 == file_count)
        cg_buffer_format(&text, " %s was not read.", files[failed + 1]);
    else if (failed + 1 < file_count)
        cg_buffer_format(&text, " The %zu files after it were not read.", file_count - failed - 1);
    cg_error_set(error, error->status, "%s\n%s The cache keeps all that it held.", error->message,
                 cg_buffer_string(&text));
    cg_buffer_free(&text);
}

static bool add_to_report(json_t *report, const char *path, const file_import *job)
{
    json_t *entry = json_pack("{s:o, s:I, s:I, s:I}", "name", clean_string(path), "triples",
                              (json_int_t)job->counts.triples, "added", (json_int_t)job->added,
                              "bad_lines", (json_int_t)job->counts.bad_lines);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (entry, key, value) {
        json_t *sum = json_object_get(report, key);
        json_integer_set(sum, json_integer_value(sum) + json_integer_value(value));
    }
    return json_array_append_new(json_object_get(report, "files"), entry) == 0;
}

static cg_status import_files(cg_cache *cache, const char *const *files, size_t file_count,
                              const cg_rdf_options *options, json_t *report, cg_error *error)
{
    for (size_t i = 0; i < file_count; i++) {
        file_import job = {.cache = cache};
        cg_status status =
            cg_rdf_read_file(files[i], options, (cg_sink){receive, &job}, &job.counts, error);
        status = finish(&job, files[i], status, error);
        if (status != CG_OK && error)
            say_what_was_stored(&job, files, i, file_count, error);
        CG_TRY(status);
        if (!add_to_report(report, files[i], &job))
            return CG_FAIL_MEMORY(error);
    }
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    const cg_totals totals = cg_snapshot_totals(cg_view_snapshot(view));
    json_integer_set(json_object_get(report, "total"), (json_int_t)cg_triple_count(totals));
    return CG_OK;
}

cg_status cg_import(cg_cache *cache, const char *const *files, size_t file_count,
                    const cg_import_options *options, cg_document **report, cg_error *error)
{
    cg_import_options given;
    CG_TRY(cg_options_read(&given, sizeof given, options, error));
    if (!cache->directory)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "the sample cannot be added to; leave out --sample to import into a cache");
    json_t *root =
        json_pack("{s:s, s:i, s:[], s:i, s:i, s:i, s:i}", "format", "cluegraph-import", "version",
                  1, "files", "triples", 0, "added", 0, "bad_lines", 0, "total", 0);
    if (!root)
        return CG_FAIL_MEMORY(error);
    const cg_rdf_options reading = {given.strict, given.syntax, given.base, &cache->monitor};
    const cg_status status = import_files(cache, files, file_count, &reading, root, error);
    cg_remote_note_import(cache);
    if (status == CG_OK && report)
        return cg_document_wrap(root, report, error);
    json_decref(root);
    return status;
}

/* Files into the cache. A file is one commit, unless its terms outgrow the writer's memory. */
#include <inttypes.h>
#include <stdio.h>
#include <time.h>

#include "base/data.h"
#include "base/json.h"
#include "base/monitor.h"
#include "base/options.h"
#include "base/text.h"
#include "cache/fetch/fetch.h"
#include "cache/origin.h"
#include "cache/text_values.h"
#include "cache/wrappers.h"
#include "cluegraph/import.h"
#include "crawler/rdf/detect.h"
#include "graph/profile/choose.h"

typedef struct {
    cg_cache *cache;
    const char *path;
    bool replace;
    cg_writer *writer; /* opened at the first triple, so that an unreadable file leaves no trace */
    cg_file_origin origin;
    cg_rdf_counts counts;
    uint64_t commits;
    uint64_t received;
    uint64_t stored; /* of those received */
    uint64_t added;  /* of those stored */
    uint64_t stale;  /* what only earlier imports of the file brought, and it now lacks */
} file_import;

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

typedef struct {
    char text[64];
} note_key;

static note_key key_of_record(const char *path)
{
    note_key key;
    snprintf(key.text, sizeof key.text, CG_NOTE_IMPORT "%016" PRIx64,
             cg_span_hash(cg_span_of(base_name(path))));
    return key;
}

static cg_status find_origin(file_import *job, cg_error *error)
{
    CG_TRY(cg_file_origin_find(job->cache, job->writer, job->path, &job->origin, error));
    if (!job->replace || job->origin.known)
        return CG_OK;
    if (!job->origin.name[0])
        return CG_FAIL(error, CG_BAD_INPUT,
                       "--replace knows a file by its place, and a pipe has none; save the data to "
                       "a file, and import that");
    const note_key key = key_of_record(job->path);
    if (cg_snapshot_note(cg_writer_snapshot(job->writer), cg_span_of(key.text)).data)
        cg_notice(&job->cache->monitor, CG_NOTICE_WARNING,
                  "the earlier %s came from another folder, or before the cache recorded what each "
                  "file brings, so none of its facts are dropped; "
                  "to be rid of them use 'cluegraph correct remove', or import into a new cache",
                  base_name(job->path));
    return CG_OK;
}

/* Of several commits the first drops all that is old, and the others bring back what still holds.
 */
static cg_status open_writer(file_import *job, cg_error *error)
{
    if (job->writer)
        return CG_OK;
    CG_TRY(cg_cache_write(job->cache, false, &job->writer, error));
    if (!job->commits)
        CG_TRY(find_origin(job, error));
    cg_writer_set_origin(job->writer, cg_span_of(job->origin.name), job->replace && !job->commits);
    if (!job->cache->profile_chosen) /* the file is empty, so the choice is left to the next */
        return cg_writer_note(job->writer, cg_span_of(CG_NOTE_PROFILE), (cg_span){0}, error);
    return cg_cache_note_profile(job->cache, job->writer, error);
}

static cg_status commit(file_import *job, cg_error *error)
{
    uint64_t added = 0;
    const cg_status status = cg_writer_commit(job->writer, &added, error);
    if (status == CG_OK) {
        job->stored = job->received;
        /* The links to text values and past wrappers are not the file's own. */
        job->added = job->added + added < job->stored ? job->added + added : job->stored;
        job->stale = job->commits++ ? 0 : cg_writer_stale(job->writer);
    }
    cg_writer_close(job->writer);
    job->writer = NULL;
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
static cg_status note_file(file_import *job, cg_error *error)
{
    const char *name = base_name(job->path);
    const note_key key = key_of_record(name);
    char when[32] = "";
    struct tm parts;
    if (gmtime_r(&(time_t){time(NULL)}, &parts))
        strftime(when, sizeof when, "%Y-%m-%dT%H:%M:%SZ", &parts);
    json_t *record = json_pack("{s:o, s:I, s:s}", "name", clean_string(name), "triples",
                               (json_int_t)job->received, "time", when);
    cg_buffer text = {.failed = !record};
    cg_json_write(&text, record, true);
    cg_status status = cg_buffer_status(&text, error);
    if (status == CG_OK)
        status = cg_writer_note(job->writer, cg_span_of(key.text), cg_buffer_view(&text), error);
    json_decref(record);
    cg_buffer_free(&text);
    return status;
}

static void warn_if_unsuited(const file_import *job, const char *suited)
{
    const cg_cache *cache = job->cache;
    if (!cache->profile_text.length && cache->profile->source.name &&
        cache->profile->source.endpoint && strcmp(cache->profile_name, suited) != 0)
        cg_notice(
            &cache->monitor, CG_NOTICE_WARNING,
            "this cache is read by the profile %s, but %s suits %s, so its links may not show; "
            "give it a cache of its own with --cache DIR, or add --profile %s to your questions",
            cache->profile_name, job->path, suited, suited);
}

/* A new cache takes the profile that suits the first triples; any other keeps its own. */
static cg_status choose_profile(file_import *job, const cg_triple *triples, size_t count,
                                cg_error *error)
{
    cg_cache *cache = job->cache;
    const char *name = NULL;
    CG_TRY(cg_profile_choose(triples, count, &name, error));
    if (cache->profile_chosen) {
        warn_if_unsuited(job, name);
        return CG_OK;
    }
    return cg_cache_use_profile(cache, name, error);
}

static cg_status receive(void *user, const cg_triple *triples, size_t count, cg_error *error)
{
    file_import *job = user;
    if (!job->received && job->cache->directory)
        CG_TRY(choose_profile(job, triples, count, error));
    CG_TRY(open_writer(job, error));
    CG_TRY(cg_writer_add(job->writer, triples, count, error));
    CG_TRY(cg_add_text_values(job->cache->profile, job->writer, triples, count, error));
    CG_TRY(cg_link_past_wrappers(job->cache->profile, job->writer, triples, count, error));
    job->received += count;
    return cg_writer_full(job->writer) ? commit(job, error) : CG_OK;
}

/* Commits what was read, unless `status` says that the reading failed. */
static cg_status finish(file_import *job, cg_status status, cg_error *error)
{
    if (status == CG_OK)
        status = open_writer(job, error);
    if (status == CG_OK && job->cache->directory)
        status = note_file(job, error);
    if (status == CG_OK)
        status = commit(job, error);
    if (status == CG_OK && job->stale && !job->replace)
        cg_notice(&job->cache->monitor, CG_NOTICE_WARNING,
                  "the cache keeps %" PRIu64
                  " triple%s that %s no longer has; import it with --replace to drop %s",
                  job->stale, job->stale > 1 ? "s" : "", job->path, job->stale > 1 ? "them" : "it");
    cg_writer_close(job->writer);
    return status;
}

cg_status cg_import_sample(cg_cache *cache, cg_error *error)
{
    const char *name = "sample.ttl";
    file_import job = {cache, .path = name};
    const cg_rdf_options options = {.strict = true, .syntax = "turtle"};
    const cg_status status = cg_rdf_read_text(cg_data(name), name, &options,
                                              (cg_sink){receive, &job}, &job.counts, error);
    return finish(&job, status, error);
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

static bool add_to_report(json_t *report, const file_import *job)
{
    json_t *entry = json_pack(
        "{s:o, s:I, s:I, s:I, s:I, s:I, s:I, s:I}", "name", clean_string(job->path), "triples",
        (json_int_t)job->counts.triples, "added", (json_int_t)job->added, "bad_lines",
        (json_int_t)job->counts.bad_lines, "removed", (json_int_t)(job->replace ? job->stale : 0),
        "stale", (json_int_t)(job->replace ? 0 : job->stale), "people",
        (json_int_t)job->counts.people, "links", (json_int_t)job->counts.links);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (entry, key, value) {
        json_t *sum = json_object_get(report, key);
        json_integer_set(sum, json_integer_value(sum) + json_integer_value(value));
    }
    return json_array_append_new(json_object_get(report, "files"), entry) == 0;
}

static cg_status import_files(cg_cache *cache, const char *const *files, size_t file_count,
                              const cg_rdf_options *options, bool replace, json_t *report,
                              cg_error *error)
{
    const bool had_profile = cache->profile_chosen;
    for (size_t i = 0; i < file_count; i++) {
        file_import job = {cache, files[i], .replace = replace};
        cg_status status =
            cg_rdf_read_file(files[i], options, (cg_sink){receive, &job}, &job.counts, error);
        status = finish(&job, status, error);
        if (status != CG_OK && error)
            say_what_was_stored(&job, files, i, file_count, error);
        CG_TRY(status);
        if (!add_to_report(report, &job))
            return CG_FAIL_MEMORY(error);
    }
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    const cg_totals totals = cg_snapshot_totals(cg_view_snapshot(view));
    json_integer_set(json_object_get(report, "total"), (json_int_t)cg_triple_count(totals));
    const bool whole =
        cg_json_set(report, "profile", clean_string(cache->profile->name)) &&
        cg_json_set(report, "profile_chosen", json_boolean(cache->profile_chosen && !had_profile));
    return whole ? CG_OK : CG_FAIL_MEMORY(error);
}

cg_status cg_import(cg_cache *cache, const char *const *files, size_t file_count,
                    const cg_import_options *options, cg_document **report, cg_error *error)
{
    CG_CACHE_ENTER(cache, error);
    cg_import_options given;
    CG_TRY(cg_options_read(&given, sizeof given, options, error));
    if (!cache->directory)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "the sample cannot be added to; leave out --sample to import into a cache");
    json_t *root = json_pack("{s:s, s:i, s:[], s:i, s:i, s:i, s:i, s:i, s:i}", "format",
                             "cluegraph-import", "version", 1, "files", "triples", 0, "added", 0,
                             "bad_lines", 0, "removed", 0, "stale", 0, "total", 0);
    if (!root)
        return CG_FAIL_MEMORY(error);
    const cg_rdf_options reading = {given.strict, given.syntax, given.base, &cache->monitor};
    const cg_status status =
        import_files(cache, files, file_count, &reading, given.replace, root, error);
    cg_remote_note_import(cache);
    if (status == CG_OK && report)
        return cg_document_wrap(root, report, error);
    json_decref(root);
    return status;
}

const char *cg_import_syntaxes(void)
{
    return cg_syntax_names();
}

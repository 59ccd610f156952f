#include "cache/cache.h"

#include <stdio.h>
#include <unistd.h>

#include "base/data.h"
#include "base/file.h"
#include "base/monitor.h"
#include "base/options.h"
#include "cache/fetch/fetch.h"

#define DEFAULT_PROFILE "dbpedia"

static bool is_path(const char *profile_name)
{
    return profile_name[0] == '/';
}

static bool is_built_in(const char *profile_name)
{
    char file[64];
    snprintf(file, sizeof file, "profiles/%.40s.json", profile_name);
    return cg_data(file).data != NULL;
}

static cg_status load_named_profile(cg_cache *cache, const char *name, cg_error *error)
{
    CG_TRY(cg_profile_load(name, &cache->profile, error));
    cache->profile_name = is_built_in(name) ? NULL : realpath(name, NULL);
    if (cache->profile_name)
        return cg_file_read(name, CG_JSON_LIMIT, &cache->profile_text, error);
    cache->profile_name = strdup(name);
    return cache->profile_name ? CG_OK : CG_FAIL_MEMORY(error);
}

/* The stored copy of a profile's file lets a cache be shipped without that file. */
static cg_status load_stored_profile(cg_cache *cache, const char *name, cg_span text,
                                     cg_error *error)
{
    cache->profile_name = strdup(name);
    cg_buffer_span(&cache->profile_text, text);
    if (!cache->profile_name || cache->profile_text.failed)
        return CG_FAIL_MEMORY(error);
    return cg_profile_parse(text, name, &cache->profile, error);
}

static cg_status load_own_profile(cg_cache *cache, cg_error *error)
{
    cg_snapshot *snapshot = NULL;
    CG_TRY(cg_snapshot_open(cache->store, &snapshot, error));
    const cg_span noted = cg_snapshot_note(snapshot, cg_span_of(CG_NOTE_PROFILE));
    const cg_span text = cg_snapshot_note(snapshot, cg_span_of(CG_NOTE_PROFILE_TEXT));
    char *name = noted.data ? strndup(noted.data, noted.length) : strdup(DEFAULT_PROFILE);
    cg_status status = name ? cg_snapshot_status(snapshot, error) : CG_FAIL_MEMORY(error);
    if (status == CG_OK && text.data && !(is_path(name) && access(name, R_OK) == 0))
        status = load_stored_profile(cache, name, text, error);
    else if (status == CG_OK)
        status = load_named_profile(cache, name, error);
    free(name);
    cg_snapshot_close(snapshot);
    return status;
}

static cg_status open_store(cg_cache *cache, const cg_cache_options *options, cg_error *error)
{
    if (options->sample)
        return cg_store_open_temporary(&cache->monitor, &cache->store, error);
    if (!options->directory || !options->directory[0])
        return CG_FAIL(error, CG_BAD_INPUT, "the cache needs a folder; name one with --cache DIR");
    cache->directory = strdup(options->directory);
    if (!cache->directory)
        return CG_FAIL_MEMORY(error);
    return cg_store_open(cache->directory, &cache->monitor, &cache->store, error);
}

static cg_status open_cache(cg_cache *cache, const cg_cache_options *given, cg_error *error)
{
    cg_cache_options options;
    CG_TRY(cg_options_read(&options, sizeof options, given, error));
    CG_TRY(cg_options_read(&cache->monitor, sizeof cache->monitor, options.monitor, error));
    cache->monitor.size = sizeof cache->monitor;
    cache->allow_sensitive = options.allow_sensitive;
    CG_TRY(open_store(cache, &options, error));
    CG_TRY(options.profile ? load_named_profile(cache, options.profile, error)
                           : load_own_profile(cache, error));
    if (options.sample)
        CG_TRY(cg_import_sample(cache, error));
    return cg_remote_open(cache, &options, error);
}

cg_status cg_cache_open(const cg_cache_options *options, cg_cache **out, cg_error *error)
{
    cg_cache *cache = calloc(1, sizeof *cache);
    const cg_status status = cache ? open_cache(cache, options, error) : CG_FAIL_MEMORY(error);
    if (status != CG_OK)
        cg_cache_close(cache);
    *out = status == CG_OK ? cache : NULL;
    return status;
}

static void close_view(cg_cache *cache)
{
    cg_finder_free(cache->finder);
    cg_view_close(cache->view);
    cache->finder = NULL;
    cache->view = NULL;
}

void cg_cache_close(cg_cache *cache)
{
    if (!cache)
        return;
    cg_remote_close(cache->remote);
    close_view(cache);
    cg_store_close(cache->store);
    cg_profile_free(cache->profile);
    cg_buffer_free(&cache->profile_text);
    free(cache->profile_name);
    free(cache->directory);
    free(cache);
}

cg_status cg_cache_view(cg_cache *cache, cg_view **view, cg_finder **finder, cg_error *error)
{
    if (cache->view && (cg_view_status(cache->view, NULL) != CG_OK ||
                        !cg_snapshot_is_current(cg_view_snapshot(cache->view))))
        close_view(cache);
    if (!cache->view)
        CG_TRY(cg_view_open(cache->store, cache->profile, cache->allow_sensitive, &cache->view,
                            error));
    cg_view_trim(cache->view);
    if (finder && !cache->finder)
        CG_TRY(cg_finder_new(cache->view, &cache->finder, error));
    *view = cache->view;
    if (finder)
        *finder = cache->finder;
    return CG_OK;
}

cg_status cg_cache_note_profile(const cg_cache *cache, cg_writer *writer, cg_error *error)
{
    const cg_span text = {cache->profile_text.data, cache->profile_text.length};
    CG_TRY(cg_writer_note(writer, cg_span_of(CG_NOTE_PROFILE_TEXT), text, error));
    return cg_writer_note(writer, cg_span_of(CG_NOTE_PROFILE), cg_span_of(cache->profile_name),
                          error);
}

cg_status cg_cache_write(cg_cache *cache, bool fetched, cg_writer **writer, cg_error *error)
{
    close_view(cache);
    const cg_writer_options options = {.profile = cache->profile, .fetched = fetched};
    CG_TRY(cg_writer_open(cache->store, &options, writer, error));
    if (cg_snapshot_note(cg_writer_snapshot(*writer), cg_span_of(CG_NOTE_PROFILE)).data)
        return CG_OK;
    const cg_status status = cg_cache_note_profile(cache, *writer, error);
    if (status != CG_OK) {
        cg_writer_close(*writer);
        *writer = NULL;
    }
    return status;
}

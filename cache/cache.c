#include "cache/cache.h"

#include <stdio.h>
#include <unistd.h>

#include "base/data.h"
#include "base/file.h"
#include "base/monitor.h"
#include "base/options.h"
#include "cache/fetch/fetch.h"
#include "cache/reindex.h"
#include "cache/session.h"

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

static cg_status read_profile(cg_loaded_profile *loaded, const char *name, cg_error *error)
{
    CG_TRY(cg_profile_load(name, &loaded->profile, error));
    loaded->name = is_built_in(name) ? NULL : realpath(name, NULL);
    if (loaded->name)
        return cg_file_read(name, CG_JSON_LIMIT, &loaded->text, error);
    loaded->name = strdup(name);
    return loaded->name ? CG_OK : CG_FAIL_MEMORY(error);
}

static cg_status parse_profile(cg_loaded_profile *loaded, const char *name, cg_span text,
                               cg_error *error)
{
    loaded->name = strdup(name);
    cg_buffer_span(&loaded->text, text);
    if (!loaded->name || loaded->text.failed)
        return CG_FAIL_MEMORY(error);
    return cg_profile_parse(text, name, &loaded->profile, error);
}

static void free_profiles(cg_loaded_profile *loaded)
{
    while (loaded) {
        cg_loaded_profile *older = loaded->older;
        cg_profile_free(loaded->profile);
        cg_buffer_free(&loaded->text);
        free(loaded->name);
        free(loaded);
        loaded = older;
    }
}

/* `text`, if it has data, stands in for the file. */
static cg_status load_profile(cg_cache *cache, const char *name, cg_span text, cg_error *error)
{
    cg_loaded_profile *loaded = calloc(1, sizeof *loaded);
    if (!loaded)
        return CG_FAIL_MEMORY(error);
    const cg_status status =
        text.data ? parse_profile(loaded, name, text, error) : read_profile(loaded, name, error);
    if (status == CG_OK)
        cg_session_adopt_profile(cache, loaded);
    else
        free_profiles(loaded);
    return status;
}

cg_status cg_cache_use_profile(cg_cache *cache, const char *name, cg_error *error)
{
    return load_profile(cache, name, (cg_span){0}, error);
}

/* The stored copy of a profile's file lets a cache be shipped without that file. */
static cg_status load_own_profile(cg_cache *cache, cg_error *error)
{
    cg_snapshot *snapshot = NULL;
    CG_TRY(cg_snapshot_open(cache->store, &snapshot, error));
    const cg_span noted = cg_snapshot_note(snapshot, cg_span_of(CG_NOTE_PROFILE));
    const cg_span text = cg_snapshot_note(snapshot, cg_span_of(CG_NOTE_PROFILE_TEXT));
    char *name = noted.data ? strndup(noted.data, noted.length) : strdup(DEFAULT_PROFILE);
    cg_status status = name ? cg_snapshot_status(snapshot, error) : CG_FAIL_MEMORY(error);
    if (status == CG_OK) {
        const bool has_file = is_path(name) && access(name, R_OK) == 0;
        status = load_profile(cache, name, has_file ? (cg_span){0} : text, error);
    }
    cache->profile_chosen = noted.data || !cache->directory;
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
    cache->directory = cache->shared->directory = strdup(options->directory);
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
    CG_TRY(options.profile ? cg_cache_use_profile(cache, options.profile, error)
                           : load_own_profile(cache, error));
    if (options.sample)
        CG_TRY(cg_import_sample(cache, error));
    const cg_status status = cg_remote_open(cache, &options, error);
    cache->shared->remote = cache->remote;
    return status;
}

static void close_shared(cg_shared_cache *shared)
{
    cg_remote_close(shared->remote);
    cg_sessions_free(shared);
    cg_cache_close_view(&shared->base);
    cg_store_close(shared->base.store);
    free_profiles(shared->profiles);
    free(shared->directory);
    pthread_mutex_destroy(&shared->lock);
    free(shared);
}

cg_status cg_cache_open(const cg_cache_options *options, cg_cache **out, cg_error *error)
{
    *out = NULL;
    cg_shared_cache *shared = calloc(1, sizeof *shared);
    if (!shared)
        return CG_FAIL_MEMORY(error);
    pthread_mutex_init(&shared->lock, NULL);
    shared->base = (cg_cache){.shared = shared, .is_session = true};
    cg_status status = open_cache(&shared->base, options, error);
    cg_cache_close_view(&shared->base);
    const cg_share_options first = {.size = sizeof first, .monitor = &shared->base.monitor};
    if (status == CG_OK)
        status = cg_cache_share(&shared->base, &first, out, error);
    if (status != CG_OK)
        close_shared(shared);
    return status;
}

cg_status cg_cache_share(cg_cache *cache, const cg_share_options *options, cg_cache **out,
                         cg_error *error)
{
    cg_share_options given;
    cg_monitor monitor;
    *out = NULL;
    CG_TRY(cg_options_read(&given, sizeof given, options, error));
    CG_TRY(cg_options_read(&monitor, sizeof monitor, given.monitor, error));
    cg_cache *handle = malloc(sizeof *handle);
    if (!handle)
        return CG_FAIL_MEMORY(error);
    pthread_mutex_lock(&cache->shared->lock);
    *handle = cache->shared->base;
    cache->shared->handles++;
    pthread_mutex_unlock(&cache->shared->lock);
    handle->is_session = false;
    handle->offline = cache->offline || given.offline;
    handle->retry = given.retry;
    handle->monitor = monitor;
    handle->monitor.size = sizeof monitor;
    *out = handle;
    return CG_OK;
}

void cg_cache_close(cg_cache *cache)
{
    if (!cache)
        return;
    cg_shared_cache *shared = cache->shared;
    cg_cache_close_view(cache);
    pthread_mutex_lock(&shared->lock);
    const bool is_last = --shared->handles == 0;
    pthread_mutex_unlock(&shared->lock);
    if (is_last) {
        shared->base.monitor = cache->monitor; /* the others' may be gone */
        close_shared(shared);
    }
    free(cache);
}

void cg_cache_close_view(cg_cache *cache)
{
    cg_finder_free(cache->finder);
    cg_view_close(cache->view);
    cache->finder = NULL;
    cache->view = NULL;
}

cg_status cg_cache_view(cg_cache *cache, cg_view **view, cg_finder **finder, cg_error *error)
{
    /* A call that has read from a failed view must not go on with a fresh one. */
    CG_TRY(cache->view ? cg_view_status(cache->view, error) : CG_OK);
    if (cache->view && !cg_snapshot_is_current(cg_view_snapshot(cache->view)))
        cg_cache_close_view(cache);
    if (!cache->view)
        CG_TRY(cg_cache_open_view(cache, error));
    cg_view_trim(cache->view);
    cg_view_restrict(cache->view, NULL);
    if (finder && !cache->finder)
        CG_TRY(cg_finder_new(cache->view, &cache->finder, error));
    *view = cache->view;
    if (finder)
        *finder = cache->finder;
    return CG_OK;
}

cg_status cg_cache_note_profile(const cg_cache *cache, cg_writer *writer, cg_error *error)
{
    CG_TRY(cg_writer_note(writer, cg_span_of(CG_NOTE_PROFILE_TEXT), cache->profile_text, error));
    return cg_writer_note(writer, cg_span_of(CG_NOTE_PROFILE), cg_span_of(cache->profile_name),
                          error);
}

cg_status cg_cache_write(cg_cache *cache, bool fetched, cg_writer **writer, cg_error *error)
{
    CG_TRY(cache->view ? cg_view_status(cache->view, error) : CG_OK);
    cg_cache_close_view(cache);
    cg_cache_tidy(cache);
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

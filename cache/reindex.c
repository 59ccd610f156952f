#include "cache/reindex.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/monitor.h"
#include "cache/session.h"
#include "graph/view/indexes.h"

static bool reads_by_own_profile(const cg_cache *cache)
{
    return cg_span_equal(
        cg_snapshot_note(cg_view_snapshot(cache->view), cg_span_of(CG_NOTE_PROFILE)),
        cg_span_of(cache->profile_name));
}

/* A question must not wait for a writer, who will store the indexes anyway. */
static bool may_write_now(const char *directory)
{
    const int folder = open(directory, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0)
        return false;
    const bool is_free = faccessat(folder, ".", W_OK, AT_EACCESS) == 0 &&
                         flock(folder, LOCK_EX | LOCK_NB) == 0 && flock(folder, LOCK_UN) == 0;
    close(folder);
    return is_free;
}

/* A commit of no triples brings the indexes up to date. */
static cg_status store_indexes(cg_cache *cache, cg_error *error)
{
    cg_writer *writer = NULL;
    cg_notice(&cache->monitor, CG_NOTICE_INFO,
              "Indexing the cache for this release and profile. This happens once.");
    CG_TRY(cg_cache_write(cache, false, &writer, error));
    const cg_status status = cg_writer_commit(writer, NULL, error);
    cg_writer_close(writer);
    return status;
}

static cg_status open_view(cg_cache *cache, cg_error *error)
{
    return cg_view_open(cache->store, cache->profile, cache->allow_sensitive, &cache->view, error);
}

cg_status cg_cache_open_view(cg_cache *cache, cg_error *error)
{
    CG_TRY(open_view(cache, error));
    if (cache->cannot_reindex || !cache->directory || !cg_indexes_are_due(cache->view) ||
        !reads_by_own_profile(cache) || !may_write_now(cache->directory))
        return CG_OK;
    cg_error failure;
    const cg_status status = store_indexes(cache, &failure);
    if (status == CG_CANCELLED)
        return CG_FAIL(error, status, "%s", failure.message);
    cache->cannot_reindex = status != CG_OK;
    if (status != CG_OK)
        cg_notice(&cache->monitor, CG_NOTICE_WARNING,
                  "the indexes could not be stored, so commands will be slower: %s",
                  failure.message);
    return open_view(cache, error);
}

#include "cache/reindex.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/monitor.h"
#include "graph/view/indexes.h"

static bool lacks_own_indexes(const cg_cache *cache)
{
    cg_snapshot *snapshot = NULL;
    if (cg_snapshot_open(cache->store, &snapshot, NULL) != CG_OK)
        return false;
    const bool lacks = cg_indexes_are_due(snapshot, cache->profile) &&
                       cg_span_equal(cg_snapshot_note(snapshot, cg_span_of(CG_NOTE_PROFILE)),
                                     cg_span_of(cache->profile_name));
    cg_snapshot_close(snapshot);
    return lacks;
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

cg_status cg_cache_open_view(cg_cache *cache, cg_error *error)
{
    cg_error failure;
    const bool is_due = cache->directory && !cache->cannot_reindex && lacks_own_indexes(cache) &&
                        may_write_now(cache->directory);
    const cg_status status = is_due ? store_indexes(cache, &failure) : CG_OK;
    if (status == CG_CANCELLED)
        return CG_FAIL(error, status, "%s", failure.message);
    if (status != CG_OK) {
        cache->cannot_reindex = true;
        cg_notice(&cache->monitor, CG_NOTICE_WARNING,
                  "the indexes could not be stored, so commands will be slower: %s",
                  failure.message);
    }
    return cg_view_open(cache->store, cache->profile, cache->allow_sensitive, &cache->view, error);
}

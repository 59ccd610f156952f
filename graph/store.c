#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/monitor.h"
#include "graph/storage/audit.h"
#include "graph/store_private.h"

#define RECOVER "or save what can still be read with 'cluegraph recover NEW_FOLDER'"

enum {
    LOCK_POLL_NANOSECONDS = 20 * 1000 * 1000,
    STALLED_COMMITS = 4, /* a reader this far behind is reported, if it costs so many bytes */
    STALLED_BYTES = 1 << 20
};

cg_status cg_store_explain(const cg_store *store, int failure, cg_error *error)
{
    const char *cause = "is damaged. It was left as it is: restore it, " RECOVER;
    switch (failure) {
    case 0:
        return CG_OK;
    case ENOMEM:
        return CG_FAIL_MEMORY(error);
    case ECANCELED:
        return CG_FAIL(error, CG_CANCELLED, "stopped on request");
    case CG_STORE_TRUNCATED:
        cause = "is empty or truncated, as after an unfinished copy. It was left as it is: restore "
                "it, move it away, " RECOVER;
        break;
    case CG_STORE_TOO_NEW:
        cause = "is in a newer format than this release reads. Upgrade cluegraph, or choose "
                "another --cache";
        break;
    case MDB_INVALID:
    case MDB_VERSION_MISMATCH:
        cause = "is not a cluegraph cache. It was left as it is: restore it, move it away, or "
                "choose another --cache";
        break;
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
    case EIO: /* which is how LMDB reports a short write */
        return CG_FAIL(error, CG_CACHE_FAILED,
                       "cannot write the cache in %s: the disk is full or failing (%s). Free some "
                       "space and run the command again",
                       store->directory, strerror(failure));
    case MDB_CORRUPTED:
    case MDB_PAGE_NOTFOUND:
    case MDB_INCOMPATIBLE:
    case MDB_NOTFOUND:
    case MDB_KEYEXIST:
        break;
    default:
        return CG_FAIL(error, CG_CACHE_FAILED,
                       "cannot use the cache in %s: %s. Check the folder and its permissions, or "
                       "choose another --cache",
                       store->directory, mdb_strerror(failure));
    }
    return CG_FAIL(error, CG_CACHE_FAILED, "%s/" CG_DATA_FILE " %s", store->directory, cause);
}

static cg_store *new_handle(const char *directory, const cg_monitor *monitor)
{
    cg_store *store = malloc(sizeof *store);
    char *copy = strdup(directory);
    if (store && copy) {
        *store = (cg_store){.directory = copy, .monitor = monitor, .folder = -1};
        return store;
    }
    free(store);
    free(copy);
    return NULL;
}

/* Ends the making of a handle, which is NULL if memory ran out. */
static cg_status hand_over(cg_store *store, int failure, cg_store **out, cg_error *error)
{
    const cg_status status =
        store ? cg_store_explain(store, failure, error) : CG_FAIL_MEMORY(error);
    if (status != CG_OK)
        cg_store_close(store);
    *out = status == CG_OK ? store : NULL;
    return status;
}

int cg_store_attach(cg_store *store)
{
    return store->environment ? 0 : cg_environment_open(store->directory, &store->environment);
}

/* So that a foreign or damaged file is refused at once. */
static int attach_and_read(cg_store *store)
{
    cg_txn txn;
    const int failure = cg_store_attach(store);
    if (failure || !store->environment)
        return failure;
    cg_environment_read(store->environment, &txn);
    return cg_environment_end(store->environment, &txn, false);
}

cg_status cg_store_open(const char *directory, const cg_monitor *monitor, cg_store **out,
                        cg_error *error)
{
    cg_store *store = new_handle(directory, monitor);
    return hand_over(store, store ? attach_and_read(store) : 0, out, error);
}

static bool path_in(const char *directory, const char *name, char path[PATH_MAX])
{
    errno = ENAMETOOLONG;
    return snprintf(path, PATH_MAX, "%s/%s", directory, name) < PATH_MAX;
}

static int create_temporary(cg_store *store)
{
    char path[PATH_MAX];
    store->temporary = true;
    const int file =
        path_in(store->directory, "cluegraph-XXXXXX", path) ? mkostemp(path, O_CLOEXEC) : -1;
    if (file < 0)
        return errno;
    close(file);
    const int failure = cg_environment_create(path, true, &store->environment);
    unlink(path);
    return failure;
}

cg_status cg_store_open_temporary(const cg_monitor *monitor, cg_store **out, cg_error *error)
{
    const char *folder = getenv("TMPDIR");
    cg_store *store = new_handle(folder && *folder ? folder : "/tmp", monitor);
    return hand_over(store, store ? create_temporary(store) : 0, out, error);
}

cg_status cg_store_share(cg_store *store, const cg_monitor *monitor, cg_store **out,
                         cg_error *error)
{
    cg_store *other = new_handle(store->directory, monitor);
    if (other && store->temporary) {
        other->temporary = true;
        other->environment = cg_environment_share(store->environment);
    }
    return hand_over(other, other ? cg_store_attach(other) : 0, out, error);
}

static void close_draft(cg_store *store)
{
    cg_environment_close(store->environment);
    store->environment = NULL;
    if (store->draft)
        cg_draft_close(store->draft);
    free(store->draft);
    store->draft = NULL;
}

void cg_store_close(cg_store *store)
{
    if (!store)
        return;
    cg_store_unlock(store);
    close_draft(store);
    if (store->folder >= 0)
        close(store->folder);
    free(store->directory);
    free(store);
}

/* Writers poll for their turn, since a blocking wait could not be cancelled. */
static int pause_for_turn(const cg_store *store)
{
    nanosleep(&(struct timespec){.tv_nsec = LOCK_POLL_NANOSECONDS}, NULL);
    return cg_check_cancel(store->monitor, NULL) == CG_OK ? 0 : ECANCELED;
}

static int lock_folder(cg_store *store)
{
    const cg_status made = cg_file_make_folder(store->directory, NULL);
    if (made != CG_OK)
        return made == CG_NO_MEMORY ? ENOMEM : errno;
    store->folder = open(store->directory, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    int failure = store->folder < 0 ? errno : 0;
    for (bool told = false; !failure && flock(store->folder, LOCK_EX | LOCK_NB) != 0; told = true) {
        if (errno != EWOULDBLOCK)
            return errno;
        if (!told)
            cg_notice(store->monitor, CG_NOTICE_INFO,
                      "waiting for another process that is writing to %s", store->directory);
        failure = pause_for_turn(store);
    }
    return failure;
}

/* Needs the folder's lock. */
static int start_draft(cg_store *store)
{
    char target[PATH_MAX];
    if (!path_in(store->directory, CG_DATA_FILE, target))
        return errno;
    store->draft = malloc(sizeof *store->draft);
    if (!store->draft)
        return ENOMEM;
    return cg_draft_open(store->draft, target, 0666)
               ? cg_environment_create(store->draft->path, false, &store->environment)
               : errno;
}

static int publish(cg_store *store)
{
    char target[PATH_MAX];
    if (!path_in(store->directory, CG_DATA_FILE, target) || fsync(store->draft->descriptor) != 0 ||
        !cg_draft_publish(store->draft, target))
        return errno;
    fsync(store->folder);
    return 0;
}

static bool holds_store(const char *directory)
{
    char path[PATH_MAX];
    return path_in(directory, CG_DATA_FILE, path) && access(path, F_OK) == 0;
}

cg_status cg_store_open_draft(const char *directory, const cg_monitor *monitor, cg_store **out,
                              cg_error *error)
{
    cg_store *store = new_handle(directory, monitor);
    int failure = store ? 0 : ENOMEM;
    if (store && !holds_store(directory)) /* whose lock the caller might have */
        failure = lock_folder(store);
    const bool taken = !failure && holds_store(directory);
    if (!failure)
        failure = taken ? EEXIST : start_draft(store);
    const cg_status status = hand_over(store, failure, out, error);
    return taken ? CG_FAIL(error, CG_BAD_INPUT, "%s already holds a cache; choose a new folder",
                           directory)
                 : status;
}

cg_status cg_store_publish(cg_store *draft, cg_error *error)
{
    return cg_store_explain(draft, publish(draft), error);
}

static int create(cg_store *store)
{
    int failure = start_draft(store);
    if (!failure)
        failure = publish(store);
    close_draft(store);
    return failure ? failure : cg_store_attach(store);
}

static int take_turn(cg_store *store)
{
    int failure = store->temporary || store->draft ? 0 : lock_folder(store);
    if (!failure)
        failure = cg_store_attach(store);
    if (!failure && !store->environment)
        failure = create(store);
    if (!failure)
        failure = store->environment ? cg_environment_write_refusal(store->environment) : ENOENT;
    while (!failure && !cg_environment_claim(store->environment))
        failure = pause_for_turn(store);
    store->claimed = !failure;
    return failure;
}

cg_status cg_store_lock(cg_store *store, cg_error *error)
{
    const int failure = take_turn(store);
    if (failure)
        cg_store_unlock(store);
    return cg_store_explain(store, failure, error);
}

void cg_store_unlock(cg_store *store)
{
    if (store->claimed)
        cg_environment_release(store->environment);
    store->claimed = false;
    if (store->folder >= 0 && !store->draft) {
        flock(store->folder, LOCK_UN); /* a child of fork() may still have the descriptor */
        close(store->folder);
        store->folder = -1;
    }
}

/* No page that was freed since the oldest reader began can be used again, so the file grows. */
static void warn_of_stalled_reader(cg_store *store, const cg_txn *txn)
{
    const cg_oldest_reader oldest = cg_environment_oldest_reader(store->environment);
    if (store->warned_of_reader || oldest.commit > txn->header.commit ||
        txn->header.commit - oldest.commit < STALLED_COMMITS)
        return;
    const size_t held =
        cg_free_pages_read(&txn->pages, txn->header.free_list, oldest.commit, NULL).recent_pages *
        txn->pages.size;
    store->warned_of_reader = held >= STALLED_BYTES;
    if (store->warned_of_reader)
        cg_notice(store->monitor, CG_NOTICE_WARNING,
                  "process %ld has been reading the cache for the last %zu writes, which has made "
                  "its file %zu MiB larger. It grows with each write until that reader ends; "
                  "'cluegraph compact' then makes a small copy",
                  oldest.process, txn->header.commit - oldest.commit, held >> 20);
}

cg_status cg_store_commit(cg_store *store, cg_store_change change, cg_error *error)
{
    int failure = MDB_MAP_FULL;
    while (failure == MDB_MAP_FULL) {
        cg_snapshot snapshot = {.store = store};
        if (cg_environment_write(store->environment, change.room, &snapshot.txn) == 0)
            warn_of_stalled_reader(store, &snapshot.txn);
        cg_txn_open_tables(&snapshot.txn, change.afresh);
        cg_snapshot_start(&snapshot);
        if (!snapshot.txn.failure)
            change.change(change.user, &snapshot);
        change.room = change.room * 2 + cg_snapshot_bytes(&snapshot);
        failure = cg_snapshot_finish(&snapshot, true);
    }
    return cg_store_explain(store, failure, error);
}

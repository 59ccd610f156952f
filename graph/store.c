#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/monitor.h"
#include "graph/store_private.h"

#define DATA_FILE "data.mdb"
#define DRAFT_FILE "data.mdb.part"
#define META_FORMAT "cluegraph" /* its value is the format's version */
#define START_AFRESH "It was left as it is: restore it, move it away, or choose another --cache"

enum {
    SMALLEST_MAP = 1 << 20,
    MOST_READERS = 1024,
    LOCK_POLL_NANOSECONDS = 20 * 1000 * 1000,
    TRUNCATED = -1, /* failures of our own */
    TOO_NEW = -2
};

static const char *const table_names[CG_TABLE_COUNT] = {
    "meta",  "notes",    "nodes", "node_index", "symbols", "symbol_index",
    "links", "literals", "names", "ranks",      "traits"};

cg_status cg_store_explain(const cg_store *store, int failure, cg_error *error)
{
    const char *cause = "is damaged. " START_AFRESH;
    switch (failure) {
    case 0:
        return CG_OK;
    case ENOMEM:
        return CG_FAIL_MEMORY(error);
    case ECANCELED:
        return CG_FAIL(error, CG_CANCELLED, "stopped on request");
    case TRUNCATED:
        cause = "is empty or truncated, as after an unfinished copy. " START_AFRESH;
        break;
    case TOO_NEW:
        cause = "is in a newer format than this release reads. Upgrade cluegraph, or choose "
                "another --cache";
        break;
    case MDB_INVALID:
    case MDB_VERSION_MISMATCH:
    case MDB_INCOMPATIBLE:
    case MDB_NOTFOUND:
        cause = "is not a cluegraph cache. " START_AFRESH;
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
    case MDB_KEYEXIST:
        break;
    default:
        return CG_FAIL(error, CG_CACHE_FAILED,
                       "cannot use the cache in %s: %s. Check the folder and its permissions, or "
                       "choose another --cache",
                       store->directory, mdb_strerror(failure));
    }
    return CG_FAIL(error, CG_CACHE_FAILED, "%s/" DATA_FILE " %s", store->directory, cause);
}

static bool path_in(const char *directory, const char *name, char path[PATH_MAX])
{
    return snprintf(path, PATH_MAX, "%s/%s", directory, name) < PATH_MAX;
}

static int open_env(const char *path, unsigned flags, MDB_env **env)
{
    int failure = mdb_env_create(env);
    if (failure)
        return failure;
    mdb_env_set_maxdbs(*env, CG_TABLE_COUNT);
    mdb_env_set_maxreaders(*env, MOST_READERS);
    mdb_env_set_mapsize(*env, SMALLEST_MAP); /* LMDB raises it to what the file uses */
    failure = mdb_env_open(*env, path, flags | MDB_NOTLS, 0666);
    if (failure) {
        mdb_env_close(*env);
        *env = NULL;
    }
    return failure;
}

static uint64_t used_bytes(MDB_env *env)
{
    MDB_envinfo info;
    MDB_stat facts;
    mdb_env_info(env, &info);
    mdb_env_stat(env, &facts);
    return ((uint64_t)info.me_last_pgno + 1) * facts.ms_psize;
}

uint64_t cg_store_bytes(const cg_store *store)
{
    return store->env ? used_bytes(store->env) : 0;
}

static int descriptor_of(MDB_env *env)
{
    int descriptor = -1;
    mdb_env_get_fd(env, &descriptor);
    return descriptor;
}

/* Reading past the end of a truncated file would raise SIGBUS. */
static int check_length(MDB_env *env)
{
    const uint64_t needed = used_bytes(env);
    struct stat facts;
    if (fstat(descriptor_of(env), &facts) != 0)
        return errno;
    return (uint64_t)facts.st_size < needed ? TRUNCATED : 0;
}

static int begin(cg_store *store, bool writing, cg_txn *txn)
{
    *txn = (cg_txn){.tables = store->tables, .writing = writing};
    const unsigned flags = writing ? 0 : MDB_RDONLY;
    int failure = mdb_txn_begin(store->env, NULL, flags, &txn->handle);
    while (failure == MDB_MAP_RESIZED && store->transactions == 0) {
        /* Another process has outgrown our map. */
        failure = mdb_env_set_mapsize(store->env, used_bytes(store->env) + SMALLEST_MAP);
        if (!failure)
            failure = mdb_txn_begin(store->env, NULL, flags, &txn->handle);
    }
    return failure;
}

static void check_version(cg_txn *txn)
{
    const cg_span stored = cg_txn_get(txn, CG_TABLE_META, cg_span_of(META_FORMAT));
    if (stored.length != 4)
        cg_txn_fail(txn, MDB_INVALID);
    else if (cg_key_number(stored.data) != CG_STORE_VERSION)
        cg_txn_fail(txn, cg_key_number(stored.data) > CG_STORE_VERSION ? TOO_NEW : MDB_INVALID);
}

static int open_tables(cg_store *store, bool create)
{
    cg_txn txn;
    const int failure = begin(store, create, &txn);
    if (failure)
        return failure;
    for (size_t i = 0; i < CG_TABLE_COUNT && !txn.failure; i++) {
        txn.failure =
            mdb_dbi_open(txn.handle, table_names[i], create ? MDB_CREATE : 0, &store->tables[i]);
        if (i == CG_TABLE_META && !create)
            check_version(&txn); /* before the rest, which a newer format may lack */
    }
    char version[4];
    if (create)
        cg_txn_put(&txn, CG_TABLE_META, cg_span_of(META_FORMAT),
                   cg_number_key(version, CG_STORE_VERSION), false);
    return cg_txn_end(&txn, true);
}

static void detach(cg_store *store)
{
    mdb_env_close(store->env);
    store->env = NULL;
}

static bool is_refusal(int failure)
{
    return failure == EACCES || failure == EROFS || failure == EPERM || failure == ENOSPC;
}

/* LMDB maps its lock file without allocating it, which on a full disk would raise SIGBUS. */
static int allocate_lock_file(const cg_store *store)
{
    char path[PATH_MAX];
    struct stat facts;
    const off_t size = (off_t)(MOST_READERS + 2) * 64;
    if (!path_in(store->directory, "lock.mdb", path))
        return ENAMETOOLONG;
    if (stat(path, &facts) == 0 && facts.st_blocks * 512 >= size)
        return 0;
    const int descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return errno;
    const int failure = posix_fallocate(descriptor, 0, size);
    close(descriptor);
    return failure;
}

/* Opens the folder's store, if it has one by now. */
static int attach(cg_store *store)
{
    char path[PATH_MAX];
    struct stat facts;
    if (store->env)
        return 0;
    if (!path_in(store->directory, DATA_FILE, path))
        return ENAMETOOLONG;
    if (stat(path, &facts) != 0)
        return errno == ENOENT ? 0 : errno;
    if (facts.st_size == 0)
        return TRUNCATED; /* LMDB would take it for a new store */
    store->write_refusal = allocate_lock_file(store);
    const bool lockable = store->write_refusal == 0;
    if (lockable)
        store->write_refusal = open_env(store->directory, 0, &store->env);
    int failure = store->write_refusal;
    if (is_refusal(failure))
        failure = open_env(store->directory, MDB_RDONLY | (lockable ? 0 : MDB_NOLOCK), &store->env);
    if (failure)
        return failure;
    mdb_reader_check(store->env, NULL);
    failure = check_length(store->env);
    if (!failure)
        failure = open_tables(store, false);
    if (failure)
        detach(store);
    return failure;
}

static int create_in(cg_store *store, const char *path, unsigned flags)
{
    const int failure = open_env(path, flags | MDB_NOSUBDIR | MDB_NOLOCK, &store->env);
    return failure ? failure : open_tables(store, true);
}

/* A store gets its name only once it is whole, so a kill cannot leave half of one. */
static int create(cg_store *store)
{
    char draft[PATH_MAX];
    if (!path_in(store->directory, DRAFT_FILE, draft))
        return ENAMETOOLONG;
    unlink(draft);
    int failure = create_in(store, draft, 0);
    detach(store);
    if (!failure && renameat(store->lock, DRAFT_FILE, store->lock, DATA_FILE) != 0)
        failure = errno;
    if (failure)
        unlink(draft);
    fsync(store->lock);
    return failure ? failure : attach(store);
}

static int create_temporary(cg_store *store)
{
    char path[PATH_MAX];
    if (!path_in(store->directory, "cluegraph-XXXXXX", path))
        return ENAMETOOLONG;
    const int descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    close(descriptor);
    const int failure = create_in(store, path, MDB_NOSYNC);
    unlink(path);
    return failure;
}

static cg_status new_store(cg_store settings, const char *directory, cg_store **out,
                           cg_error *error)
{
    cg_store *store = malloc(sizeof *store);
    if (!store)
        return CG_FAIL_MEMORY(error);
    *store = settings;
    store->lock = -1;
    store->directory = strdup(directory);
    int failure = ENOMEM;
    if (store->directory)
        failure = store->temporary ? create_temporary(store) : attach(store);
    const cg_status status = cg_store_explain(store, failure, error);
    if (status != CG_OK)
        cg_store_close(store);
    *out = status == CG_OK ? store : NULL;
    return status;
}

cg_status cg_store_open(const char *directory, const cg_monitor *monitor, cg_store **out,
                        cg_error *error)
{
    return new_store((cg_store){.monitor = monitor}, directory, out, error);
}

cg_status cg_store_open_temporary(const cg_monitor *monitor, cg_store **out, cg_error *error)
{
    const char *folder = getenv("TMPDIR");
    return new_store((cg_store){.monitor = monitor, .temporary = true},
                     folder && *folder ? folder : "/tmp", out, error);
}

void cg_store_close(cg_store *store)
{
    if (!store)
        return;
    detach(store);
    cg_store_unlock(store);
    free(store->directory);
    free(store);
}

cg_status cg_store_begin(cg_store *store, bool writing, cg_txn *txn, cg_error *error)
{
    *txn = (cg_txn){0};
    int failure = attach(store);
    if (!failure && store->env)
        failure = begin(store, writing, txn);
    store->transactions += txn->handle != NULL;
    return cg_store_explain(store, failure, error);
}

int cg_store_end(cg_store *store, cg_txn *txn, bool commit)
{
    store->transactions -= txn->handle != NULL;
    return cg_txn_end(txn, commit);
}

/* Polls, since a blocking flock could not be cancelled. */
static int wait_for_lock(const cg_store *store)
{
    for (bool told = false; flock(store->lock, LOCK_EX | LOCK_NB) != 0; told = true) {
        if (errno != EWOULDBLOCK)
            return errno;
        if (!told)
            cg_notice(store->monitor, CG_NOTICE_INFO,
                      "waiting for another process that is writing to %s", store->directory);
        if (cg_check_cancel(store->monitor, NULL) != CG_OK)
            return ECANCELED;
        nanosleep(&(struct timespec){.tv_nsec = LOCK_POLL_NANOSECONDS}, NULL);
    }
    return 0;
}

static int lock_folder(cg_store *store)
{
    if (cg_file_make_folder(store->directory, NULL) != CG_OK)
        return errno;
    store->lock = open(store->directory, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    return store->lock < 0 ? errno : wait_for_lock(store);
}

cg_status cg_store_lock(cg_store *store, cg_error *error)
{
    if (store->temporary)
        return CG_OK;
    int failure = lock_folder(store);
    if (!failure)
        failure = attach(store);
    if (!failure && !store->env)
        failure = create(store);
    if (!failure)
        failure = store->write_refusal;
    if (failure)
        cg_store_unlock(store);
    else
        mdb_reader_check(store->env, NULL); /* a dead reader would keep old pages in use */
    return cg_store_explain(store, failure, error);
}

void cg_store_unlock(cg_store *store)
{
    if (store->lock >= 0)
        close(store->lock);
    store->lock = -1;
}

/* LMDB does not write a last page that it freed again, and the file would then look truncated.
 * So the file is made long, without taking space, before a commit, and cut to size after it. */
static void set_length(const cg_store *store, uint64_t bytes)
{
    if (ftruncate(descriptor_of(store->env), (off_t)bytes) != 0)
        cg_notice(store->monitor, CG_NOTICE_DETAIL, "cannot resize the cache: %s", strerror(errno));
}

cg_status cg_store_make_room(cg_store *store, uint64_t bytes, cg_error *error)
{
    if (store->transactions)
        return cg_store_explain(store, EBUSY, error);
    const uint64_t size = ((used_bytes(store->env) + bytes) / SMALLEST_MAP + 1) * SMALLEST_MAP;
    const int failure = mdb_env_set_mapsize(store->env, size);
    if (failure)
        detach(store); /* the old map is gone; the next transaction opens the file again */
    else
        set_length(store, size);
    return cg_store_explain(store, failure, error);
}

void cg_store_trim(cg_store *store)
{
    if (store->env)
        set_length(store, used_bytes(store->env));
}

static int copy_to(const cg_store *store, int folder)
{
    const int file = openat(folder, DRAFT_FILE, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (file < 0)
        return errno;
    int failure = mdb_env_copyfd2(store->env, file, MDB_CP_COMPACT);
    if (!failure && (fsync(file) != 0 || renameat(folder, DRAFT_FILE, folder, DATA_FILE) != 0))
        failure = errno;
    close(file);
    if (failure)
        unlinkat(folder, DRAFT_FILE, 0);
    return failure;
}

cg_status cg_store_copy(cg_store *store, const char *directory, cg_error *error)
{
    cg_txn txn; /* catches up with a map that another process has grown */
    CG_TRY(cg_store_begin(store, false, &txn, error));
    cg_store_end(store, &txn, false);
    if (!store->env)
        return CG_FAIL(error, CG_BAD_INPUT, "%s holds no cache; import or prefetch first",
                       store->directory);
    cg_store copy = {.directory = (char *)directory, .monitor = store->monitor, .lock = -1};
    cg_status status = cg_store_explain(&copy, lock_folder(&copy), error);
    if (status == CG_OK && faccessat(copy.lock, DATA_FILE, F_OK, 0) == 0)
        status = CG_FAIL(error, CG_BAD_INPUT, "%s already holds a cache; choose a new folder",
                         directory);
    if (status == CG_OK)
        status = cg_store_explain(&copy, copy_to(store, copy.lock), error);
    cg_store_unlock(&copy);
    return status;
}

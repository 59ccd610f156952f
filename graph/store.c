/* Opening and making the store's file, and its transactions. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "graph/store_private.h"

#define META_FORMAT "cluegraph" /* its value is the format's version */

enum {
    MOST_READERS = 1024
};

static const char *const table_names[CG_TABLE_COUNT] = {
    "meta",  "notes",    "nodes", "node_index", "symbols", "symbol_index",
    "links", "literals", "names", "ranks",      "traits"};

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
    mdb_env_set_mapsize(*env, CG_SMALLEST_MAP); /* LMDB raises it to what the file uses */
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

int cg_store_descriptor(MDB_env *env)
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
    if (fstat(cg_store_descriptor(env), &facts) != 0)
        return errno;
    return (uint64_t)facts.st_size < needed ? CG_STORE_TRUNCATED : 0;
}

static int begin(cg_store *store, bool writing, cg_txn *txn)
{
    *txn = (cg_txn){.tables = store->tables, .writing = writing};
    const unsigned flags = writing ? 0 : MDB_RDONLY;
    int failure = mdb_txn_begin(store->env, NULL, flags, &txn->handle);
    while (failure == MDB_MAP_RESIZED && store->transactions == 0) {
        /* Another process has outgrown our map. */
        failure = mdb_env_set_mapsize(store->env, used_bytes(store->env) + CG_SMALLEST_MAP);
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
        cg_txn_fail(txn,
                    cg_key_number(stored.data) > CG_STORE_VERSION ? CG_STORE_TOO_NEW : MDB_INVALID);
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

void cg_store_detach(cg_store *store)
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

int cg_store_attach(cg_store *store)
{
    char path[PATH_MAX];
    struct stat facts;
    if (store->env)
        return 0;
    if (!path_in(store->directory, CG_DATA_FILE, path))
        return ENAMETOOLONG;
    if (stat(path, &facts) != 0)
        return errno == ENOENT ? 0 : errno;
    if (facts.st_size == 0)
        return CG_STORE_TRUNCATED; /* LMDB would take it for a new store */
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
        cg_store_detach(store);
    return failure;
}

static int create_in(cg_store *store, const char *path, unsigned flags)
{
    const int failure = open_env(path, flags | MDB_NOSUBDIR | MDB_NOLOCK, &store->env);
    return failure ? failure : open_tables(store, true);
}

/* A store gets its name only once it is whole, so a kill cannot leave half of one. */
int cg_store_create(cg_store *store)
{
    char draft[PATH_MAX];
    if (!path_in(store->directory, CG_DRAFT_FILE, draft))
        return ENAMETOOLONG;
    unlink(draft);
    int failure = create_in(store, draft, 0);
    cg_store_detach(store);
    if (!failure && renameat(store->lock, CG_DRAFT_FILE, store->lock, CG_DATA_FILE) != 0)
        failure = errno;
    if (failure)
        unlink(draft);
    fsync(store->lock);
    return failure ? failure : cg_store_attach(store);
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
        failure = store->temporary ? create_temporary(store) : cg_store_attach(store);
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
    cg_store_detach(store);
    cg_store_unlock(store);
    free(store->directory);
    free(store);
}

cg_status cg_store_begin(cg_store *store, bool writing, cg_txn *txn, cg_error *error)
{
    *txn = (cg_txn){0};
    int failure = cg_store_attach(store);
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

/* Being a folder's only writer: its lock, the room to write in, and copies. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/monitor.h"
#include "graph/store_private.h"

enum {
    LOCK_POLL_NANOSECONDS = 20 * 1000 * 1000
};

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
        failure = cg_store_attach(store);
    if (!failure && !store->env)
        failure = cg_store_create(store);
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
    if (ftruncate(cg_store_descriptor(store->env), (off_t)bytes) != 0)
        cg_notice(store->monitor, CG_NOTICE_DETAIL, "cannot resize the cache: %s", strerror(errno));
}

cg_status cg_store_make_room(cg_store *store, uint64_t bytes, cg_error *error)
{
    if (store->transactions)
        return cg_store_explain(store, EBUSY, error);
    const uint64_t size = ((cg_store_bytes(store) + bytes) / CG_SMALLEST_MAP + 1) * CG_SMALLEST_MAP;
    const int failure = mdb_env_set_mapsize(store->env, size);
    if (failure)
        cg_store_detach(store); /* the old map is gone; the next transaction opens the file again */
    else
        set_length(store, size);
    return cg_store_explain(store, failure, error);
}

void cg_store_trim(cg_store *store)
{
    if (store->env)
        set_length(store, cg_store_bytes(store));
}

static int copy_to(const cg_store *store, int folder)
{
    const int file = openat(folder, CG_DRAFT_FILE, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (file < 0)
        return errno;
    int failure = mdb_env_copyfd2(store->env, file, MDB_CP_COMPACT);
    if (!failure &&
        (fsync(file) != 0 || renameat(folder, CG_DRAFT_FILE, folder, CG_DATA_FILE) != 0))
        failure = errno;
    close(file);
    if (failure)
        unlinkat(folder, CG_DRAFT_FILE, 0);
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
    if (status == CG_OK && faccessat(copy.lock, CG_DATA_FILE, F_OK, 0) == 0)
        status = CG_FAIL(error, CG_BAD_INPUT, "%s already holds a cache; choose a new folder",
                         directory);
    if (status == CG_OK)
        status = cg_store_explain(&copy, copy_to(store, copy.lock), error);
    cg_store_unlock(&copy);
    return status;
}

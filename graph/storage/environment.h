/* An open LMDB file, and transactions on it. Any thread may call these at any time. Those that
 * return an int give a failure as cg_txn has them, or 0.
 *
 * LMDB's locks belong to the process, so closing a file that is open twice would drop the locks of
 * both. All who open one file therefore share one environment. */
#ifndef CG_GRAPH_STORAGE_ENVIRONMENT_H
#define CG_GRAPH_STORAGE_ENVIRONMENT_H

#include "graph/storage/txn.h"

#define CG_DATA_FILE "data.mdb"

typedef struct cg_environment cg_environment;

/* `out` is NULL, with no failure, if the folder has no store. */
int cg_environment_open(const char *directory, cg_environment **out);
/* Makes an empty store in an empty file that no other process will open. With `locked`, threads
 * may read while one writes. Nothing is synced to the disk. */
int cg_environment_create(const char *path, bool locked, cg_environment **out);
/* Each of the three is matched by a close. */
cg_environment *cg_environment_share(cg_environment *environment);
void cg_environment_close(cg_environment *environment);

/* Why the file could only be opened for reading, or 0. */
int cg_environment_write_refusal(const cg_environment *environment);
/* Tries to become the only writer among this process's threads, or stops being it. */
bool cg_environment_claim(cg_environment *environment);
void cg_environment_release(cg_environment *environment);

/* A reading transaction never holds up another transaction. A writing one needs the claim, ends on
 * the thread that began it, and may add `room` bytes to the file. After a failure, too, `txn` is to
 * be ended. */
int cg_environment_read(cg_environment *environment, cg_txn *txn);
int cg_environment_write(cg_environment *environment, uint64_t room, cg_txn *txn);
int cg_environment_end(cg_environment *environment, cg_txn *txn, bool commit);

/* The newest commit in the file that `txn` reads. */
size_t cg_environment_last_commit(const cg_txn *txn);

typedef struct {
    long process;
    size_t commit; /* SIZE_MAX when nobody reads */
} cg_oldest_reader;

cg_oldest_reader cg_environment_oldest_reader(cg_environment *environment);

#endif

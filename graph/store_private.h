/* What the files of graph/ share about the store and its snapshots. */
#ifndef CG_GRAPH_STORE_PRIVATE_H
#define CG_GRAPH_STORE_PRIVATE_H

#include "base/draft.h"
#include "graph/snapshot.h"
#include "graph/storage/column.h"
#include "graph/storage/dictionary.h"
#include "graph/storage/environment.h"

#define CG_META_TOTALS "totals"
#define CG_META_TRAITS "traits" /* the fingerprint of the profile behind the stored traits */

struct cg_store {
    char *directory;
    const cg_monitor *monitor;
    cg_environment *environment; /* NULL until the folder has a store */
    bool temporary;
    cg_draft *draft;
    int folder;   /* its descriptor while this handle holds its lock, or -1 */
    bool claimed; /* the environment, for writing */
    bool warned_of_reader;
};

struct cg_snapshot {
    cg_store *store;
    cg_txn txn;
    cg_totals totals;
    uint64_t traits_fingerprint;
    cg_dictionary nodes;
    cg_dictionary symbols;
    cg_column ranks;
    cg_column traits;
};

/* Words a failure of a transaction for the user. */
cg_status cg_store_explain(const cg_store *store, int failure, cg_error *error);
/* Opens the folder's store, if it has one by now. Gives a failure. */
int cg_store_attach(cg_store *store);

/* Becomes the only writer, and makes the store if there is none. */
cg_status cg_store_lock(cg_store *store, cg_error *error);
void cg_store_unlock(cg_store *store);

/* Runs `change` in a writing snapshot and commits, given the lock. If it needs more than `room`
 * bytes, it is aborted and run again with more. `afresh` empties the store first. */
typedef struct {
    void (*change)(void *user, cg_snapshot *snapshot);
    void *user;
    uint64_t room;
    bool afresh;
} cg_store_change;

cg_status cg_store_commit(cg_store *store, cg_store_change change, cg_error *error);

/* Rewrites a store of an earlier format in the current one, given the lock. */
cg_status cg_store_upgrade(cg_store *store, cg_error *error);

/* Reads the totals, once `store` and `txn` are set. */
void cg_snapshot_start(cg_snapshot *snapshot);
/* While a writing snapshot is paused it reads as fast as any other, and nothing may be written. */
void cg_snapshot_pause_writing(cg_snapshot *snapshot, bool paused);
/* Ends the transaction and frees what the snapshot holds. Returns the failure. */
int cg_snapshot_finish(cg_snapshot *snapshot, bool commit);

#endif

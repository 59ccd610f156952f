/* What the files of graph/ share about the store and its snapshots. */
#ifndef CG_GRAPH_STORE_PRIVATE_H
#define CG_GRAPH_STORE_PRIVATE_H

#include "graph/snapshot.h"
#include "graph/storage/column.h"
#include "graph/storage/dictionary.h"

#define CG_DATA_FILE "data.mdb"
#define CG_DRAFT_FILE "data.mdb.part"
#define CG_META_TOTALS "totals"
#define CG_META_TRAITS "traits" /* the fingerprint of the profile behind the stored traits */

enum {
    CG_SMALLEST_MAP = 1 << 20,
    CG_STORE_TRUNCATED = -1, /* failures of our own */
    CG_STORE_TOO_NEW = -2
};

struct cg_store {
    char *directory;
    const cg_monitor *monitor;
    MDB_env *env; /* NULL until the folder has a store */
    MDB_dbi tables[CG_TABLE_COUNT];
    bool temporary;
    int write_refusal;   /* why the store could only be opened for reading, or 0 */
    int lock;            /* the folder's descriptor while this process is the writer, or -1 */
    size_t transactions; /* the map can move only while there is none */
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

/* Words a failure, an errno or an LMDB code, for the user. */
cg_status cg_store_explain(const cg_store *store, int failure, cg_error *error);
/* Opens the folder's store, if it has one by now. This and cg_store_create give a failure. */
int cg_store_attach(cg_store *store);
void cg_store_detach(cg_store *store);
/* Needs the folder's lock. */
int cg_store_create(cg_store *store);
int cg_store_descriptor(MDB_env *env);
cg_status cg_store_begin(cg_store *store, bool writing, cg_txn *txn, cg_error *error);
int cg_store_end(cg_store *store, cg_txn *txn, bool commit);

/* Becomes the only writer, and makes the store if there is none. */
cg_status cg_store_lock(cg_store *store, cg_error *error);
void cg_store_unlock(cg_store *store);
/* Lets the store grow by `bytes`, and afterwards gives back what a commit did not use. */
cg_status cg_store_make_room(cg_store *store, uint64_t bytes, cg_error *error);
void cg_store_trim(cg_store *store);
uint64_t cg_store_bytes(const cg_store *store);

/* A snapshot inside the write transaction, and the commit or abort that closes it. */
cg_status cg_snapshot_open_writing(cg_store *store, cg_snapshot **out, cg_error *error);
int cg_snapshot_finish(cg_snapshot *snapshot, bool commit);

#endif

/* A transaction on the store's tables. Every record ends in a checksum, which is added and checked
 * here and which callers never see. The first failure is remembered, and from then on reads find
 * nothing and writes do nothing. */
#ifndef CG_GRAPH_STORAGE_TXN_H
#define CG_GRAPH_STORAGE_TXN_H

#include <lmdb.h>

#include "base/buffer.h"
#include "base/map.h"
#include "graph/storage/btree.h"

#define CG_STORE_FORMAT 2        /* format 1 has no checksums, and is only read */
#define CG_PAGE_VALUE_BYTES 4076 /* the longest value that takes one page of 4096 bytes */
#define CG_RECENT_RECORDS 61
#define CG_META_FORMAT "cluegraph"
#define CG_META_SEAL "seal"

/* Failures of our own, beside errno values and LMDB's codes. */
enum {
    CG_STORE_TRUNCATED = -1,
    CG_STORE_TOO_NEW = -2
};

/* The numbers are part of the checksums. */
typedef enum {
    CG_TABLE_META,
    CG_TABLE_NOTES,
    CG_TABLE_NODES,
    CG_TABLE_NODE_INDEX,
    CG_TABLE_SYMBOLS,
    CG_TABLE_SYMBOL_INDEX,
    CG_TABLE_LINKS,
    CG_TABLE_LITERALS,
    CG_TABLE_NAMES,
    CG_TABLE_RANKS,
    CG_TABLE_TRAITS,
    CG_TABLE_ORIGINS, /* these two read as empty in format 1 */
    CG_TABLE_INDEXES,
    CG_TABLE_COUNT
} cg_table;

const char *cg_table_name(cg_table table);

/* Written last by each commit. It shows a record that is whole but belongs to another commit. */
typedef struct {
    uint64_t commits;
    uint64_t digest; /* the sum of every other record's checksum */
} cg_seal;

typedef struct {
    MDB_txn *handle; /* NULL while the folder has no store */
    struct cg_mapping *mapping;
    bool writing;
    bool paused;     /* a writer that only reads for now, so that what it read stays in place */
    bool lengthened; /* the file, which is to be cut to size at the end */
    int failure;     /* an errno, an LMDB code or one of ours */
    unsigned format;
    cg_seal seal;
    const void *current[CG_TABLE_COUNT]; /* the value that each cursor stands on */

    /* The last commit. A writer checks in it each page that LMDB is about to use. */
    cg_header header;
    cg_pages pages;
    cg_cursor readers[CG_TABLE_COUNT];
    cg_map checked_values; /* the long ones, by the address of their key */
    const char *recently_checked[CG_RECENT_RECORDS];

    MDB_dbi tables[CG_TABLE_COUNT];
    MDB_cursor *writers[CG_TABLE_COUNT];
    const cg_page *guarded[CG_TABLE_COUNT]; /* the last leaf whose siblings were checked */
} cg_txn;

/* Finds the tables, the format and the seal, given `header` and `pages`. */
void cg_txn_read_catalogue(cg_txn *txn);
/* Readies a writing transaction. `afresh` empties or makes the tables, in the current format. */
void cg_txn_open_tables(cg_txn *txn, bool afresh);
/* Commits if asked to and nothing failed; otherwise aborts. Returns the failure. */
int cg_txn_end(cg_txn *txn, bool commit);

/* Whether values may move, so that none can be kept. */
static inline bool cg_txn_changes(const cg_txn *txn)
{
    return txn->writing && !txn->paused;
}

void cg_txn_fail(cg_txn *txn, int failure);
/* Moves the table's cursor by MDB_FIRST, MDB_LAST, MDB_NEXT, MDB_PREV, MDB_SET or MDB_SET_RANGE.
 * `key` is read by the last two, and written by all. */
bool cg_txn_move(cg_txn *txn, cg_table table, MDB_cursor_op operation, cg_span *key,
                 cg_span *value);
/* `data` is NULL when there is no such key. In a writing transaction, it lasts until a write. */
cg_span cg_txn_get(cg_txn *txn, cg_table table, cg_span key);
/* `last` promises that the key sorts after all others, which is faster and packs pages full. */
void cg_txn_put(cg_txn *txn, cg_table table, cg_span key, cg_span value, bool last);
void cg_txn_delete(cg_txn *txn, cg_table table, cg_span key);

/* Checks a record of format 2, and takes its checksum off its value. */
bool cg_record_unwrap(cg_table table, cg_record *record);
/* Looks for the one bit of a damaged record whose flip makes its checksum right, and flips it.
 * `bytes` are its key, value and checksum. The time goes with the square of their length. */
bool cg_record_repair(cg_table table, char *bytes, size_t key_length, size_t length);
/* What a record adds to the seal's digest, once it is unwrapped. */
uint64_t cg_record_share(cg_table table, cg_span key, cg_span value);

/* Keys are big-endian, so that their bytes sort as the numbers do. */
static inline cg_span cg_number_key(char key[4], uint32_t number)
{
    for (int i = 0; i < 4; i++)
        key[i] = (char)(number >> (24 - 8 * i));
    return (cg_span){key, 4};
}

static inline uint32_t cg_key_number(const char *key)
{
    const unsigned char *bytes = (const unsigned char *)key;
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

#endif

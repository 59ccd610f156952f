/* An LMDB transaction on the store's tables. The first failure is remembered, and from then on
 * reads find nothing and writes do nothing. */
#ifndef CG_GRAPH_STORAGE_TXN_H
#define CG_GRAPH_STORAGE_TXN_H

#include <lmdb.h>

#include "base/buffer.h"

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
    CG_TABLE_COUNT
} cg_table;

typedef struct {
    MDB_txn *handle; /* NULL while the folder has no store */
    const MDB_dbi *tables;
    MDB_cursor *cursors[CG_TABLE_COUNT];
    const void *current[CG_TABLE_COUNT]; /* the value that each cursor stands on */
    bool writing;
    int failure; /* an errno or an LMDB code */
} cg_txn;

void cg_txn_fail(cg_txn *txn, int failure);
/* Moves the table's cursor. `key` is read by the seeking operations, and written by all. */
bool cg_txn_move(cg_txn *txn, cg_table table, MDB_cursor_op operation, cg_span *key,
                 cg_span *value);
/* `data` is NULL when there is no such key. In a writing transaction, it lasts until a write. */
cg_span cg_txn_get(cg_txn *txn, cg_table table, cg_span key);
/* `last` promises that the key sorts after all others, which is faster and packs pages full. */
void cg_txn_put(cg_txn *txn, cg_table table, cg_span key, cg_span value, bool last);
void cg_txn_delete(cg_txn *txn, cg_table table, cg_span key);
/* Commits if asked to and nothing failed; otherwise aborts. Returns the failure. */
int cg_txn_end(cg_txn *txn, bool commit);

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

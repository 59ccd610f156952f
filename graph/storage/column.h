/* One 32-bit value for each node, stored a page or two at a time. */
#ifndef CG_GRAPH_STORAGE_COLUMN_H
#define CG_GRAPH_STORAGE_COLUMN_H

#include "base/sort.h"
#include "graph/link.h"
#include "graph/storage/txn.h"

/* Values; they fill 4096 bytes, after LMDB's header. A record of format 1 holds that many. One of
 * format 2 holds twice as many, which leaves room for its checksum. */
#define CG_COLUMN_PAGE 1020

typedef struct {
    cg_table table;
    uint64_t length;
    const uint32_t **pages; /* those seen so far; kept only in a transaction that reads */
} cg_column;

uint32_t cg_column_load(cg_txn *txn, cg_column *column, cg_node node);

static inline uint32_t cg_column_get(cg_txn *txn, cg_column *column, cg_node node)
{
    const uint32_t *page =
        column->pages && node < column->length ? column->pages[node / CG_COLUMN_PAGE] : NULL;
    return page ? page[node % CG_COLUMN_PAGE] : cg_column_load(txn, column, node);
}

/* Overwrites or extends the column from `first` on. */
void cg_column_set(cg_txn *txn, cg_table table, cg_node first, const uint32_t *values,
                   size_t count);
/* Overwrites single values. Each change is a node and, in the low half, its value; they ascend. */
void cg_column_patch(cg_txn *txn, cg_table table, const cg_keys *changes);
/* Copies a record of a column in any format. */
void cg_column_copy(cg_txn *from, cg_txn *to, cg_table table, cg_span key, cg_span value);
/* Whether the table has as many records as the column's length needs. */
bool cg_column_fits(const cg_txn *txn, const cg_column *column);

#endif

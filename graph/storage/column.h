/* One 32-bit value for each node, stored a page at a time. */
#ifndef CG_GRAPH_STORAGE_COLUMN_H
#define CG_GRAPH_STORAGE_COLUMN_H

#include "graph/link.h"
#include "graph/storage/txn.h"

#define CG_COLUMN_PAGE 1020 /* values; they fill 4096 bytes, after LMDB's header */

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

#endif

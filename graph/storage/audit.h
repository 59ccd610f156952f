/* Checks on the pages and checksums of a commit, whatever its records mean. */
#ifndef CG_GRAPH_STORAGE_AUDIT_H
#define CG_GRAPH_STORAGE_AUDIT_H

#include "graph/storage/txn.h"

typedef struct {
    bool sound;
    size_t pages;
    size_t recent_pages; /* those freed by commit `since` or a later one */
} cg_free_pages;

/* Reads the free list, and sets each free page's bit in `marks` unless that is NULL. A bit that is
 * set already makes the list unsound. */
cg_free_pages cg_free_pages_read(const cg_pages *pages, cg_tree list, size_t since, uint8_t *marks);

/* Fails the transaction unless the free list is fit for LMDB to take pages from. */
void cg_audit_free_list(cg_txn *txn);

/* Reads every page. Each must be free or in one table, each checksum must be right, and they must
 * add up to the seal. Returns the name of the first damaged part, or NULL. Running out of memory
 * or being cancelled fails the transaction. */
const char *cg_audit(cg_txn *txn, const cg_monitor *monitor);

#endif

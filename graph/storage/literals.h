/* A node's literals, packed into one record in order of predicate, tag and text. */
#ifndef CG_GRAPH_STORAGE_LITERALS_H
#define CG_GRAPH_STORAGE_LITERALS_H

#include "graph/snapshot.h"
#include "graph/storage/txn.h"

void cg_literal_put(cg_buffer *out, const cg_literal *literal);

typedef struct {
    cg_buffer adds; /* packed literals in any order, maybe repeated */
    cg_buffer drops;
    uint64_t added; /* running counts */
    uint64_t dropped;
    CG_ARRAY(struct cg_literal_entry) entries;
    cg_buffer merged;
} cg_literals_edit;

/* As cg_chunks_apply, but it leaves the adds and drops as they are. Says whether the record
 * changed.
 */
bool cg_literals_apply(cg_txn *txn, cg_node node, bool last, cg_literals_edit *edit);
void cg_literals_edit_free(cg_literals_edit *edit);

#endif

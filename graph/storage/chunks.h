/* Sorted sets of cg_link, one for each owner, cut into chunks of at most a page so that changing
 * a hub rewrites one page and not its whole list. The hash indexes are such lists too. */
#ifndef CG_GRAPH_STORAGE_CHUNKS_H
#define CG_GRAPH_STORAGE_CHUNKS_H

#include "base/sort.h"
#include "graph/link.h"
#include "graph/storage/txn.h"

/* Steps to the owner's next chunk; to the first when `run` is empty. */
bool cg_chunks_next(cg_txn *txn, cg_table table, uint32_t owner, cg_links *run);
bool cg_chunks_has(cg_txn *txn, cg_table table, uint32_t owner, uint64_t order);
/* Appends the entries whose `node` is `wanted`. */
void cg_chunks_select(cg_txn *txn, cg_table table, uint32_t owner, uint32_t wanted,
                      cg_link_array *out);

typedef struct {
    cg_keys adds;   /* entries as cg_link_order gives them, in any order, maybe repeated */
    cg_keys drops;  /* removed if they are CG_LINK_FETCHED and not among the adds */
    uint64_t added; /* running counts of the outgoing entries that came and went */
    uint64_t dropped;
    cg_link_array merged;
} cg_chunks_edit;

/* Applies the edit and empties its adds and drops. `last` promises that neither this owner nor a
 * later one has a list yet. */
void cg_chunks_apply(cg_txn *txn, cg_table table, uint32_t owner, bool last, cg_chunks_edit *edit);
void cg_chunks_edit_free(cg_chunks_edit *edit);

/* In an index, owner 0 has all the entries: a text's hash, and the id of what bears it. */
static inline uint32_t cg_index_hash(cg_span text)
{
    return (uint32_t)(cg_span_hash(text) >> 32);
}

static inline uint64_t cg_index_entry(uint32_t hash, uint32_t id)
{
    return cg_link_order((cg_link){hash, id << 1});
}

static inline uint32_t cg_index_id(cg_link entry)
{
    return entry.label >> 1;
}

void cg_index_apply(cg_txn *txn, cg_table table, cg_chunks_edit *edit);

#endif

/* Sorted sets of cg_link, one for each owner, cut into chunks of at most a page so that changing
 * a hub rewrites one page and not its whole list. The hash indexes are such lists too. */
#ifndef CG_GRAPH_STORAGE_CHUNKS_H
#define CG_GRAPH_STORAGE_CHUNKS_H

#include "base/sort.h"
#include "graph/link.h"
#include "graph/storage/txn.h"

#define CG_CHUNK_LINKS (CG_PAGE_VALUE_BYTES / sizeof(cg_link))

/* Reads a record as a chunk, if it has the form of one. */
bool cg_chunk_read(cg_span key, cg_span value, cg_links *links);
bool cg_links_ascend(cg_links links);

/* Steps to the owner's next chunk; to the first when `run` is empty. */
bool cg_chunks_next(cg_txn *txn, cg_table table, uint32_t owner, cg_links *run);
bool cg_chunks_has(cg_txn *txn, cg_table table, uint32_t owner, uint64_t order);
/* Appends the entries whose `node` is `wanted`. */
void cg_chunks_select(cg_txn *txn, cg_table table, uint32_t owner, uint32_t wanted,
                      cg_link_array *out);

typedef struct {
    cg_keys adds;   /* entries as cg_link_order gives them, in any order, maybe repeated */
    cg_keys drops;  /* one that is CG_LINK_FETCHED spares an imported entry; adds come after */
    uint64_t added; /* running counts of the outgoing entries that came and went */
    uint64_t dropped;
    cg_link_array merged;
} cg_chunks_edit;

/* Applies the edit and empties its adds and drops. `last` promises that neither this owner nor a
 * later one has a list yet. */
void cg_chunks_apply(cg_txn *txn, cg_table table, uint32_t owner, bool last, cg_chunks_edit *edit);
void cg_chunks_edit_free(cg_chunks_edit *edit);

/* Fills an empty table with lists that come in order, in full chunks. Start from {0}. */
typedef struct {
    uint32_t owner;
    bool continued;  /* some of the owner's list is stored */
    bool disordered; /* the entries did not come in order */
    uint64_t least;  /* of the entries that may follow */
    size_t count;
    cg_link links[CG_CHUNK_LINKS];
} cg_chunks_appender;

void cg_chunks_append(cg_txn *txn, cg_table table, uint32_t owner, cg_links links,
                      cg_chunks_appender *list);
/* Stores the rest, and readies the appender for another table. */
void cg_chunks_flush(cg_txn *txn, cg_table table, cg_chunks_appender *list);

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

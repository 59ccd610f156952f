/* The arrays that make up the stored indexes. Each is cut into blocks of at most a page, so that
 * reading a part of it touches no more than that part. */
#ifndef CG_GRAPH_VIEW_STORED_ARRAY_H
#define CG_GRAPH_VIEW_STORED_ARRAY_H

#include "graph/snapshot.h"

/* These numbers are stored. */
typedef enum {
    CG_STORED_INFERENCES, /* the header of the next two, and of the last */
    CG_STORED_OVERRIDES,
    CG_STORED_PREDICATE_USES,
    CG_STORED_WORD_INDEX, /* the header of the rest: see word_index.h */
    CG_STORED_WORD_ENTRIES,
    CG_STORED_POSTINGS,
    CG_STORED_NAMED_NODES,
    CG_STORED_RENAMED,
    CG_STORED_REFUTED,
    CG_STORED_LISTS = 16, /* the header of the rest: see stored_lists.h */
    CG_STORED_LIST_STARTS,
    CG_STORED_LIST_STEPS
} cg_stored_array;

enum {
    CG_STORED_BLOCK = 4000 /* bytes */
};

/* Replaces the array. */
void cg_stored_write(cg_snapshot *snapshot, cg_stored_array array, const void *bytes, size_t size);
void cg_stored_put(cg_snapshot *snapshot, cg_stored_array array, size_t number, cg_span block);
/* Drops the blocks from this one on. */
void cg_stored_cut(cg_snapshot *snapshot, cg_stored_array array, size_t number);
/* One block, in place and not aligned; `data` is NULL past the last. */
cg_span cg_stored_block(cg_snapshot *snapshot, cg_stored_array array, size_t number);
/* Copies a part of the array. If that is missing, the cache is damaged. */
bool cg_stored_read(cg_snapshot *snapshot, cg_stored_array array, size_t offset, void *out,
                    size_t size);
/* Copies an array of exactly `size` bytes, and gives false if there is none. */
bool cg_stored_header(cg_snapshot *snapshot, cg_stored_array array, void *out, size_t size);

#endif

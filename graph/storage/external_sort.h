/* Records in any order in; each node's records together, in order of node, out. What does not fit
 * in `memory` is sorted into unnamed files in `directory`. Start from {0} with those two set.
 * Functions give 0 or an errno. */
#ifndef CG_GRAPH_STORAGE_EXTERNAL_SORT_H
#define CG_GRAPH_STORAGE_EXTERNAL_SORT_H

#include <stdio.h>

#include "base/buffer.h"
#include "base/sort.h"
#include "graph/link.h"

typedef struct {
    FILE *file;
    cg_node node; /* of the group that comes next */
    uint32_t length;
} cg_external_sort_run;

typedef struct {
    const char *directory;
    size_t memory;
    uint64_t bytes;    /* of all records */
    cg_buffer records; /* each a 32-bit length and its bytes */
    cg_keys keys;      /* each a node and its record's offset */
    size_t next_key;
    CG_ARRAY(cg_external_sort_run) runs;
} cg_external_sort;

int cg_external_sort_add(cg_external_sort *sorter, cg_node node, const void *record, size_t length);
/* Ends the adding and starts reading, or starts it again. */
int cg_external_sort_rewind(cg_external_sort *sorter);
/* The least node that has records left, or CG_NO_ID. */
cg_node cg_external_sort_peek(const cg_external_sort *sorter);
/* Replaces `out` with the node's records, end to end. No lesser node may have any left. */
int cg_external_sort_take(cg_external_sort *sorter, cg_node node, cg_buffer *out);
void cg_external_sort_free(cg_external_sort *sorter);

#endif

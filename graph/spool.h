/* Records in any order in; each node's records together, in order of node, out. What does not fit
 * in `memory` is sorted into unnamed files in `directory`. Start from {0} with those two set.
 * Functions give 0 or an errno. */
#ifndef CG_GRAPH_SPOOL_H
#define CG_GRAPH_SPOOL_H

#include <stdio.h>

#include "base/buffer.h"
#include "base/sort.h"
#include "graph/link.h"

typedef struct {
    FILE *file;
    cg_node node; /* of the group that comes next */
    uint32_t length;
} cg_spool_run;

typedef struct {
    const char *directory;
    size_t memory;
    uint64_t bytes;    /* of all records */
    cg_buffer records; /* each a 32-bit length and its bytes */
    cg_keys keys;      /* each a node and its record's offset */
    size_t next_key;
    CG_ARRAY(cg_spool_run) runs;
} cg_spool;

int cg_spool_add(cg_spool *spool, cg_node node, const void *record, size_t length);
/* Ends the adding and starts reading, or starts it again. */
int cg_spool_rewind(cg_spool *spool);
/* The least node that has records left, or CG_NO_ID. */
cg_node cg_spool_peek(const cg_spool *spool);
/* Replaces `out` with the node's records, end to end. No lesser node may have any left. */
int cg_spool_take(cg_spool *spool, cg_node node, cg_buffer *out);
void cg_spool_free(cg_spool *spool);

#endif

/* The inside of a cg_writer, for recovery, which adds triples by their ids. */
#ifndef CG_GRAPH_WRITER_PRIVATE_H
#define CG_GRAPH_WRITER_PRIVATE_H

#include "base/arena.h"
#include "graph/storage/changes.h"
#include "graph/writer.h"

struct cg_writer {
    cg_store *store;
    cg_snapshot *snapshot; /* remembers the writer's failures, so that none can be committed */
    bool fetched;
    cg_changes changes;
    cg_arena notes;
    cg_buffer packed;
    uint64_t added;
    uint64_t stale;
};

cg_node cg_writer_node(cg_writer *writer, cg_span iri);
/* As cg_writer_note, for any table. */
void cg_writer_put(cg_writer *writer, cg_table table, cg_span key, cg_span value);

#endif

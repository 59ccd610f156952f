/* Copying a store, which leaves out its free pages and brings it to the current format. */
#ifndef CG_GRAPH_COPY_H
#define CG_GRAPH_COPY_H

#include "graph/snapshot.h"

/* `draft` comes from cg_store_open_draft, and is still empty. A damaged store is refused. */
cg_status cg_snapshot_copy(cg_snapshot *snapshot, cg_store *draft, cg_error *error);

#endif

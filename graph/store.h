/* The triples on disk. docs/cache.md describes the format.
 *
 * A cg_store is a handle, which one thread uses at a time along with its snapshots. Any number of
 * handles, in any threads and processes, may be open on one folder. Their writers take turns, and
 * their snapshots hold up nobody. */
#ifndef CG_GRAPH_STORE_H
#define CG_GRAPH_STORE_H

#include "base/error.h"

typedef struct cg_store cg_store;

/* A folder with no store yet reads as empty, and gets one at the first write. `monitor` may be
 * NULL, and otherwise outlives the handle. */
cg_status cg_store_open(const char *directory, const cg_monitor *monitor, cg_store **out,
                        cg_error *error);
/* An empty store of this process's own, which leaves nothing on disk. */
cg_status cg_store_open_temporary(const cg_monitor *monitor, cg_store **out, cg_error *error);
/* Another handle on the same store. Any thread may call this, even while `store` is in use. */
cg_status cg_store_share(cg_store *store, const cg_monitor *monitor, cg_store **out,
                         cg_error *error);
void cg_store_close(cg_store *store);

/* An empty store for a folder that holds none. It appears there only when it is published. */
cg_status cg_store_open_draft(const char *directory, const cg_monitor *monitor, cg_store **out,
                              cg_error *error);
cg_status cg_store_publish(cg_store *draft, cg_error *error);

#endif

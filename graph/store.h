/* The triples on disk. docs/cache.md describes the format. */
#ifndef CG_GRAPH_STORE_H
#define CG_GRAPH_STORE_H

#include "base/error.h"

#define CG_STORE_VERSION 1

typedef struct cg_store cg_store;

/* A folder with no store yet reads as empty, and gets one at the first write. `monitor` may be
 * NULL, and otherwise outlives the store. */
cg_status cg_store_open(const char *directory, const cg_monitor *monitor, cg_store **out,
                        cg_error *error);
/* An empty store of this process's own, which leaves nothing on disk. */
cg_status cg_store_open_temporary(const cg_monitor *monitor, cg_store **out, cg_error *error);
void cg_store_close(cg_store *store);

/* Writes a copy with no free pages into a folder that holds no store. */
cg_status cg_store_copy(cg_store *store, const char *directory, cg_error *error);

#endif

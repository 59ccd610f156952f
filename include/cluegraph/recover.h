/* Saving what can still be read of a damaged cache. */
#ifndef CLUEGRAPH_RECOVER_H
#define CLUEGRAPH_RECOVER_H

#include "core.h"

typedef struct {
    size_t size;
    const char *profile; /* as for cg_cache_open; default: the damaged cache's, if that is whole */
    const cg_monitor *monitor;
} cg_recover_options;

/* Writes the triples, corrections and fetch records that are whole in the folder `damaged` to a new
 * cache in `directory`, which must not hold one. The damaged cache need not open, and is left as it
 * is. `report`, if not NULL, receives a "cluegraph-recovery" document that says what was lost, and
 * which the caller frees. Errors: CG_NO_RESULT, when nothing is left; CG_BAD_INPUT;
 * CG_CACHE_FAILED.
 */
CG_API cg_status cg_recover(const char *damaged, const char *directory,
                            const cg_recover_options *options, cg_document **report,
                            cg_error *error);

#endif

/* The proof that a plot can be won. It shares no code with the builder of plots. */
#ifndef CLUEGRAPH_CHECK_H
#define CLUEGRAPH_CHECK_H

#include "cache.h"

/* Plays a "cluegraph-plot" document by the rules of play. With a `cache`, which may be NULL, it
 * also confirms that each fact is a stored triple; it never fetches.
 *
 * `report`, if not NULL, receives a "cluegraph-check" document after CG_OK and also after
 * CG_NO_RESULT; the caller frees it. Threads may share the plot, but not the cache.
 * Errors: CG_NO_RESULT, which names the first flaw of a plot that fails; CG_BAD_INPUT, which names
 * the key of a document that is malformed, too new or inconsistent; CG_LIMIT; CG_CACHE_FAILED. */
CG_API cg_status cg_check_plot(const cg_document *plot, cg_cache *cache, cg_document **report,
                               cg_error *error);

#endif

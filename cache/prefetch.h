/* Fetching people ahead, so that questions about any of them need no network. */
#ifndef CG_CACHE_PREFETCH_H
#define CG_CACHE_PREFETCH_H

#include "cache/cache.h"

/* Has all that was fetched before now fetched again, until the caller resets `fresh_after`. A
 * refresh of the same names that was cut short within the last day goes on where it stopped. */
cg_status cg_refresh_begin(cg_cache *cache, const char *const *names, size_t count,
                           cg_error *error);
cg_status cg_refresh_end(cg_cache *cache, cg_error *error);

/* Fetches these people's neighbourhoods and plots, and joins them with everyone's before them. */
cg_status cg_prefetch_people(cg_cache *cache, const cg_node_array *people, cg_error *error);

#endif

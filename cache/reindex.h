/* Storing the indexes that a cache of an earlier release, or one whose profile was edited, lacks.
 */
#ifndef CG_CACHE_REINDEX_H
#define CG_CACHE_REINDEX_H

#include "cache/cache.h"

/* Opens cache->view. If a large cache lacks the indexes of its own profile, they are first stored,
 * unless another writer is at work or the folder is read-only. The answers are the same either way.
 */
cg_status cg_cache_open_view(cg_cache *cache, cg_error *error);

#endif

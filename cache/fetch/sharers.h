/* Who shares the most with a victim, when some of the victim's facts are hubs. The server ranks
 * them as the pool of suspects does, and the cache keeps its list. */
#ifndef CG_CACHE_FETCH_SHARERS_H
#define CG_CACHE_FETCH_SHARERS_H

#include "cache/fetch/plan.h"

/* The weight of a fact that so many share, as in the pool of suspects. */
uint32_t cg_sharing_weight(uint64_t sharers);

/* Needs that list, and appends it to `out` if the cache has it. */
void cg_fetch_plan_sharers(cg_fetch_plan *plan, cg_node victim, cg_node_array *out);
/* Fetches the lists of the plan's victims and the own triples of all on them. It closes the plan's
 * view. */
cg_status cg_fetch_sharers(cg_cache *cache, const cg_fetch_plan *plan, cg_error *error);

#endif

/* Which hubs have been joined with which partners, and joining the rest.
 *
 * A join leaves in the cache the own triples of every node that has a step to one of its hubs and
 * one to or from one of its partners. Its record is then stored with each of those hubs and
 * partners, so a pair has been joined if both have the same record, whichever question asked. */
#ifndef CG_CACHE_FETCH_JOINS_H
#define CG_CACHE_FETCH_JOINS_H

#include "cache/fetch/plan.h"

/* Whether each hub has been joined with each partner. */
bool cg_fetch_plan_joined(cg_fetch_plan *plan, const cg_node_array *hubs,
                          const cg_node_array *partners);
/* Needs that. A hub for which it is not so, or could not be, is a gap. */
void cg_fetch_plan_join(cg_fetch_plan *plan, const cg_node_array *hubs,
                        const cg_node_array *partners);

/* Fetches the plan's joins, and closes its view. More than `most_nodes` (0: any number) give
 * CG_LIMIT. */
cg_status cg_fetch_joins(cg_cache *cache, const cg_fetch_plan *plan, uint64_t most_nodes,
                         cg_error *error);

#endif

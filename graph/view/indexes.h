/* What a cache stores beside its triples so that views need not work it out. */
#ifndef CG_GRAPH_VIEW_INDEXES_H
#define CG_GRAPH_VIEW_INDEXES_H

#include "graph/profile/profile.h"
#include "graph/snapshot.h"

/* Brings the indexes up to date, at the end of a write. `changed` says that a triple came or went,
 * and `renamed` lists the older nodes whose literals changed. A large cache puts most of the work
 * off, and unless `thorough` all of it, until enough has changed. Failures are remembered in the
 * snapshot. */
void cg_indexes_update(cg_snapshot *snapshot, const cg_profile *profile, bool changed,
                       const cg_node_array *renamed, bool thorough);
/* Whether the cache is large and lacks indexes for the profile, so that each new view has to
 * read the whole graph. Any write mends that. */
bool cg_indexes_are_due(cg_snapshot *snapshot, const cg_profile *profile);

#endif

/* Most links lead to a node that no path can use. A byte for each node tells which do, and fits in
 * the processor's cache where the counts do not. Dropping the rest first spares every later pass
 * from reading them, which halves the time on a sparse graph. */
#ifndef CG_QUERIES_PATHS_TWO_HOP_FILTER_H
#define CG_QUERIES_PATHS_TWO_HOP_FILTER_H

#include "queries/paths/two_hop.h"

/* Narrows the neighbours' lists to the nodes that can be the centre of a four-link path. */
void cg_keep_centres(cg_two_hop *hops);
void cg_mark_nodes(cg_two_hop *hops, cg_nodes nodes, bool mark);
/* The links to marked nodes, in hops->filtered. If that has failed, none. */
cg_links cg_keep_marked(cg_two_hop *hops, cg_links links);

#endif

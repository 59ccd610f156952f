/* Most links lead to a node that no path can use. A byte for each node tells which do, and fits in
 * the processor's cache where the counts do not. Dropping the rest first spares every later pass
 * from reading them, which halves the time on a sparse graph. */
#ifndef CG_QUERIES_PATHS_TWO_HOP_FILTER_H
#define CG_QUERIES_PATHS_TWO_HOP_FILTER_H

#include "queries/paths/two_hop.h"

/* Narrows the spokes' lists to the nodes that can be the centre of a four-link path. */
void cg_sift_for_centres(cg_two_hop *fans);
void cg_mark_nodes(cg_two_hop *fans, cg_nodes nodes, bool mark);
/* The links to marked nodes, in fans->sifted. If that has failed, none. */
cg_links cg_sift(cg_two_hop *fans, cg_links links);

#endif

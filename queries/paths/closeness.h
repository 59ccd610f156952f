/* What a route costs: the less, the closer the tie. docs/scoring.md gives the reasons.
 *
 *     cost = its links' weights and doubts + its inner nodes' costs + its surcharges
 *
 * Costs are whole numbers of tenths, so that a sum does not depend on the order of its terms. */
#ifndef CG_QUERIES_PATHS_CLOSENESS_H
#define CG_QUERIES_PATHS_CLOSENESS_H

#include "queries/paths.h"

enum {
    CG_COST_UNIT = 10,
    CG_LEAST_NODE_COST = 10
};

/* The weight of the step's relation. Where the profile has no relations, all links weigh alike. */
unsigned cg_link_cost(const cg_profile *profile, cg_link step);
/* A thing costs more the more links it has, since it then says little about any two of them. A
 * person costs less the more links they have, since a chain through the well known is retold.
 * A node of unknown kind pays both. `query` may be NULL. */
unsigned cg_node_cost(cg_view *view, const cg_path_query *query, cg_node node);
/* What depends on more than one link: a relation between people that is used again, and two people
 * next to each other who cannot have met. Of `route.steps` it reads only the relations. */
unsigned cg_route_surcharge(cg_view *view, const cg_path *route);

/* Orders two links between the same nodes by their weights. */
bool cg_is_stronger(cg_view *view, cg_link a, cg_link b);
/* Of several links between the same two nodes, the one of least weight. */
cg_link cg_strongest_link(cg_view *view, cg_links parallel);
/* The one that a route of several links takes, and its `cost`: its weight and its doubt. */
cg_link cg_cheapest_link(cg_view *view, cg_node from, cg_links parallel, unsigned *cost);

#endif

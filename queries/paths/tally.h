/* How many paths visit each node, and how many steps use each relation, over all lengths. */
#ifndef CG_QUERIES_PATHS_TALLY_H
#define CG_QUERIES_PATHS_TALLY_H

#include "queries/paths/trellis.h"

/* A hub's links nearly all have one relation. Adding to its counters in turn means that no
 * addition waits for the one before. */
#define CG_TALLY_LANES 4

typedef struct {
    cg_node node;
    uint32_t rank;
    double visits;
} cg_tallied;

typedef struct {
    cg_stamps places; /* of nodes in `nodes` */
    CG_ARRAY(cg_tallied) nodes;
    size_t relation_count;
    double *uses; /* CG_TALLY_LANES for each relation */
    double paths;
} cg_tally;

/* Empties the tally, and gives it the query's two ends as its first nodes. */
cg_status cg_tally_start(cg_search *search, cg_tally *tally, cg_arena *arena);
/* Gives each node of the trellis a place. */
cg_status cg_tally_enrol(cg_search *search, cg_tally *tally, cg_trellis *trellis, cg_arena *arena);
/* Ends the counting: credits the two ends, and gathers each relation's uses into one number. */
void cg_tally_close(cg_tally *tally);

static inline void cg_tally_use(double *uses, cg_symbol relation, size_t lane, double steps)
{
    uses[(size_t)relation * CG_TALLY_LANES + lane % CG_TALLY_LANES] += steps;
}

/* Of a node that has a place. */
static inline cg_tallied *cg_tally_node(const cg_tally *tally, cg_node node)
{
    return &tally->nodes.items[cg_stamps_get(&tally->places, node)];
}

/* Once the tally is closed. */
static inline double cg_tally_uses(const cg_tally *tally, cg_symbol relation)
{
    return tally->uses[relation];
}

#endif

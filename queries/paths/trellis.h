/* The walks of one length between two nodes, as a layered graph. Stage i holds the nodes that such
 * a walk can reach at its i-th step, and every link between two neighbouring stages is an arc.
 * Later passes read only these packed arrays, with small ids. */
#ifndef CG_QUERIES_PATHS_TRELLIS_H
#define CG_QUERIES_PATHS_TRELLIS_H

#include "queries/paths/top_k.h"
#include "queries/paths/weights.h"

typedef struct {
    uint32_t inner; /* an id in the next stage towards the centre */
    cg_symbol relation;
} cg_arc;

typedef struct {
    uint32_t count; /* ids run from 1 to count - 1, and 0 stands for none */
    cg_node *nodes; /* by id; while the trellis grows, CG_NO_ID marks one that was left out */
    size_t *first;  /* a node's arcs are first[id] up to first[id + 1]; the centre has none */
    cg_arc *arcs;   /* parallel ones lie side by side */
} cg_stage;

typedef struct {
    size_t length; /* in links; 0 when there is no walk */
    size_t centre;
    cg_stage *stages; /* length + 1 */
    double thinning;  /* how many walks each of these stands for: 1 unless they are a sample */
    bool geodesic;    /* the walks are shortest ones, so none meets a node twice */
    struct cg_approach *approaches; /* by stage, once it has been ranked */
} cg_trellis;

typedef struct {
    cg_node from;
    cg_node to;
    size_t length;
    uint64_t stage_limit; /* past this many links, a stage is cut to a sample; 0: never */
} cg_walks;

cg_status cg_trellis_build(cg_path_search *search, cg_walks walks, cg_arena *arena,
                           cg_trellis *out);
/* For the shortest paths between the query's ends. */
cg_status cg_trellis_shortest(cg_path_search *search, cg_arena *arena, cg_trellis *out);

/* Adds to the counts the walks that never turn straight back: the paths, if they are short or
 * geodesic, and otherwise an estimate of them. */
cg_status cg_trellis_count(cg_path_search *search, const cg_trellis *trellis,
                           cg_path_counts *counts, cg_arena *scratch);
/* Offers the top routes the best routes. `weights` is set for their length, and `arena` lasts as
 * long as the trellis. */
cg_status cg_trellis_rank(cg_path_search *search, cg_trellis *trellis, const cg_weights *weights,
                          cg_arena *arena, cg_top_k *top);

static inline cg_nodes cg_stage_nodes(const cg_stage *stage)
{
    return (cg_nodes){stage->nodes + 1, stage->count - 1};
}

/* The step, 1 or -1, from a stage towards the centre. */
static inline ptrdiff_t cg_trellis_inward(const cg_trellis *trellis, size_t position)
{
    return position < trellis->centre ? 1 : -1;
}

/* The n-th of the `length` stages that have arcs, in an order that goes from the ends inwards. */
static inline size_t cg_trellis_nth(const cg_trellis *trellis, size_t n)
{
    return n < trellis->centre ? n : trellis->length - (n - trellis->centre);
}

#endif

/* The steps by which a trellis grows from its two ends. */
#ifndef CG_QUERIES_PATHS_TRELLIS_STAGE_H
#define CG_QUERIES_PATHS_TRELLIS_STAGE_H

#include "queries/paths/trellis.h"

/* A stage of these nodes, with no arcs yet. */
cg_status cg_stage_of(cg_path_search *search, const cg_node *nodes, size_t count, cg_arena *arena,
                      cg_stage *out);
/* Leaves search->numbers with the stage's ids. */
cg_status cg_stage_number(cg_path_search *search, const cg_stage *stage);

/* Leaves out all but a sample of the nodes, drawn by their IRIs and `salt`, that costs about
 * `limit`. Multiplies `thinning` by how many nodes each stands for. */
cg_status cg_stage_thin(cg_path_search *search, cg_stage *stage, uint64_t limit, uint64_t salt,
                        double *thinning);

/* Gives `outer` arcs to all its neighbours, which become `inner`. */
cg_status cg_stage_expand(cg_path_search *search, cg_stage *outer, cg_arena *arena,
                          cg_stage *inner);
/* Gives `outer` arcs to those of its neighbours that `inner` holds. */
cg_status cg_stage_join(cg_path_search *search, cg_stage *outer, const cg_stage *inner,
                        cg_arena *arena);
/* Drops all that lies on no whole walk. `joined` is the stage that reached the centre last. */
cg_status cg_trellis_prune(cg_path_search *search, cg_trellis *trellis, size_t joined,
                           cg_arena *arena);

#endif

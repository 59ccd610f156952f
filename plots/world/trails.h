/* The paths that a plot follows: of the best-scoring routes, the one that makes the best story. */
#ifndef CG_PLOTS_WORLD_TRAILS_H
#define CG_PLOTS_WORLD_TRAILS_H

#include "plots/text/statements.h"

enum {
    CG_MAJOR_LINKS = 4,
    CG_LONGEST_TRAIL = CG_MAJOR_LINKS * CG_MINOR_LINKS
};

typedef struct {
    unsigned max_edges;
    bool expand;
    bool mixed;   /* prefer a mix of people, places and things */
    bool closest; /* of the closest routes and not the most unusual; with many people on it */
} cg_trail_style;

/* Finds a path that keeps to the filters and off the notorious and the `used` nodes, but for its
 * ends, and adds its nodes to them. Its length is 0 when there is none. */
cg_status cg_trail_find(cg_plot_context *context, cg_node from, cg_node to, cg_trail_style style,
                        cg_node_array *used, cg_path *trail);

static inline cg_statement cg_trail_link(const cg_path *trail, size_t index)
{
    return (cg_statement){trail->nodes[index], trail->steps[index], CG_BY_LINK};
}

#endif

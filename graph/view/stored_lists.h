/* Every node's steps, worked out by a large import and stored end to end. Filtering a list afresh
 * takes a search of the tree and a cache miss or more for each link; these are read in place.
 * They hold for one profile, with no sensitive links and no corrections, until a triple changes. */
#ifndef CG_GRAPH_VIEW_STORED_LISTS_H
#define CG_GRAPH_VIEW_STORED_LISTS_H

#include "graph/view.h"
#include "graph/view/stored_array.h"

enum {
    /* A block of starts ends with the next block's first, so that a list's end is beside its start.
     */
    CG_NODES_IN_BLOCK = CG_STORED_BLOCK / sizeof(uint32_t) - 1,
    CG_STEPS_IN_BLOCK = CG_STORED_BLOCK / sizeof(cg_link)
};

/* Both tables are NULL when the view has no stored lists. A block is NULL until it is checked. */
typedef struct {
    uint64_t step_count;
    const uint32_t **starts;
    const cg_link **steps;
} cg_stored_lists;

void cg_stored_lists_open(cg_view *view);
/* Whether the cache has them, but for another profile or release. */
bool cg_stored_lists_are_outdated(cg_view *view);
void cg_stored_lists_free(cg_stored_lists *lists);
/* Replaces `steps` by a copy of the node's list. */
void cg_stored_lists_read(cg_view *view, cg_node node, cg_link_array *steps);

/* Where a node's list lies among the steps. One that would cross into the next block starts there
 * instead, so that only the longest lists need copying. */
static inline uint32_t cg_stored_lists_first(uint32_t start, uint32_t end)
{
    const uint32_t used = start % CG_STEPS_IN_BLOCK;
    return used && used + (end - start) > CG_STEPS_IN_BLOCK ? start + CG_STEPS_IN_BLOCK - used
                                                            : start;
}

/* The list in place. `items` is NULL if it is longer than a block, or has yet to be checked. */
static inline cg_links cg_stored_lists_peek(const cg_stored_lists *lists, cg_node node)
{
    const uint32_t *starts = lists->starts[node / CG_NODES_IN_BLOCK];
    if (!starts)
        return (cg_links){0};
    const uint32_t end = starts[node % CG_NODES_IN_BLOCK + 1];
    const uint32_t first = cg_stored_lists_first(starts[node % CG_NODES_IN_BLOCK], end);
    const cg_link *steps = lists->steps[first / CG_STEPS_IN_BLOCK];
    return steps && end - first <= CG_STEPS_IN_BLOCK
               ? (cg_links){steps + first % CG_STEPS_IN_BLOCK, end - first}
               : (cg_links){0};
}

/* These are for a write. Dropping leaves the blocks for the next build to overwrite, since a small
 * write must stay quick. */
void cg_stored_lists_build(cg_view *view);
void cg_stored_lists_drop(cg_view *view);

#endif

/* The user's corrections, laid over what a view makes of the stored triples. They work on steps
 * and not on triples, so a removed fact stays away whichever synonym or alias brings it back. */
#ifndef CG_GRAPH_OVERLAY_H
#define CG_GRAPH_OVERLAY_H

#include "base/dates.h"
#include "cluegraph/corrections.h"
#include "graph/view.h"

typedef struct cg_overlay cg_overlay;

/* The view's own answers, without corrections. */
typedef struct {
    void (*steps)(cg_view *view, cg_node node, bool with_facts, cg_link_array *out);
    cg_stored_triple (*triple)(cg_view *view, cg_node from, cg_link step);
} cg_uncorrected;

/* NULL when there are no corrections, and after a failure, which the view remembers. The view has
 * no overlay during this call, and outlives the result. The others need one that is not NULL. */
cg_overlay *cg_overlay_new(cg_view *view, cg_uncorrected uncorrected);
void cg_overlay_free(cg_overlay *overlay);

/* The node that `node` was merged into, or else itself. */
cg_node cg_overlay_target(const cg_overlay *overlay, cg_node node);
/* Appends the nodes that were merged into `node`. */
void cg_overlay_merged(const cg_overlay *overlay, cg_node node, cg_node_array *out);
/* The number of the correction that hides the node, or 0. */
uint32_t cg_overlay_hidden(const cg_overlay *overlay, cg_node node);

/* As cg_uncorrected's two. `correction` gets the number of the one that added the step, or 0. */
void cg_overlay_steps(cg_overlay *overlay, cg_node node, bool with_facts, cg_link_array *out);
cg_stored_triple cg_overlay_triple(cg_overlay *overlay, cg_node from, cg_link step,
                                   uint32_t *correction);

/* As cg_snapshot_literals, with added dates, and with what merged nodes have and this one lacks. */
cg_span cg_overlay_literals(cg_overlay *overlay, cg_node node);
/* `field` is the birth date or the death date. The second gives a number as cg_overlay_hidden. */
bool cg_overlay_removes_date(const cg_overlay *overlay, cg_node node, cg_field field, cg_day day);
uint32_t cg_overlay_added_date(const cg_overlay *overlay, cg_node node, cg_field field);

/* The user's last word on a triple that is given as text, under any synonym or alias:
 * CG_CORRECT_ADD, CG_CORRECT_REMOVE or 0. `object` is an IRI or a date. */
cg_correction_action cg_view_correction_of(cg_view *view, cg_span subject, cg_span predicate,
                                           cg_span object);

#endif

/* What only a pass over the whole graph shows: twins and, under a profile that reads other terms,
 * the kinds of untyped nodes, the classes and web pages, and the unlisted predicates. A write
 * stores them; a view that finds none stored for its profile makes them itself. */
#ifndef CG_GRAPH_VIEW_INFERENCES_H
#define CG_GRAPH_VIEW_INFERENCES_H

#include "graph/view/private.h"

void cg_inferences_load(cg_view *view);
/* These two are for a write. */
void cg_inferences_make(cg_view *view);
void cg_inferences_store(cg_view *view);
bool cg_inferences_are_stored(cg_view *view);
void cg_inferences_free(cg_inferences *inferences);

/* Overrides take effect at the next cg_inferences_index. Of two targets for a node, the first
 * holds. */
void cg_inferences_add(cg_view *view, cg_node node, cg_traits traits);
void cg_inferences_merge(cg_view *view, cg_node node, cg_node target, cg_merge_reason reason);
void cg_inferences_index(cg_view *view);

/* The passes, each in a file of its own. */
void cg_infer_other_terms(cg_view *view);
void cg_infer_twins(cg_view *view);
void cg_infer_rival_places(cg_view *view);
/* Gives the view a relation for each predicate use. */
void cg_add_inferred_relations(cg_view *view);

#endif

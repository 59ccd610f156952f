/* What to do and say when a name leads to no one node. */
#ifndef CG_QUERIES_NAMES_ADVICE_H
#define CG_QUERIES_NAMES_ADVICE_H

#include "graph/view.h"

/* For a name that nothing bears: sets `node` if there is a safe guess, and otherwise fails with
 * near matches. The view remembers either. */
cg_status cg_name_guess_or_fail(cg_view *view, const char *name, bool is_label, cg_node *node,
                                cg_error *error);
/* Appends a few words that tell a node from its namesakes: the start of its description, or else a
 * fact or two, such as "was born in Ulm; was married to Mileva Marić". It may append nothing. */
void cg_name_hint(cg_view *view, cg_node node, cg_buffer *out);
/* It sorts the choices, which may repeat. */
cg_status cg_name_fail_ambiguous(cg_view *view, const char *name, cg_node_array *choices,
                                 cg_error *error);

#endif

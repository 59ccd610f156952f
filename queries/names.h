/* From what a user typed to a node. */
#ifndef CG_QUERIES_NAMES_H
#define CG_QUERIES_NAMES_H

#include "graph/view.h"

/* Takes a label, a prefixed name, an IRI or a page's address, and follows redirects.
 * CG_UNKNOWN_NAME comes with near matches, and CG_AMBIGUOUS_NAME with the choices. Finding near
 * matches reads every name, so it is skipped when `error` is NULL. */
cg_status cg_name_resolve(cg_view *view, const char *name, cg_node *node, cg_error *error);

/* The IRIs that `name` could stand for, the likeliest first, worked out without the graph. Each is
 * appended with a NUL after it. Returns how many. */
size_t cg_name_guess_iris(const cg_profile *profile, const char *name, cg_buffer *out);

#endif

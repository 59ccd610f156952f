/* The names that nothing bears but that can mean only one person. A typo is never among them. */
#ifndef CG_QUERIES_NAMES_GUESS_H
#define CG_QUERIES_NAMES_GUESS_H

#include "queries/names/resolve.h"

/* `matches` are the best of a search for `name`. `node` is left as it is if there is no safe guess.
 */
cg_status cg_name_guess(cg_view *view, const char *name, const cg_matches *matches, cg_node *node,
                        cg_error *error);

#endif

/* The messages for a name that leads to no one node. Both return the status that they set. */
#ifndef CG_QUERIES_NAMES_ADVICE_H
#define CG_QUERIES_NAMES_ADVICE_H

#include "graph/view.h"

cg_status cg_name_fail_unknown(cg_view *view, const char *name, cg_error *error);
/* It sorts the choices, which may repeat. */
cg_status cg_name_fail_ambiguous(cg_view *view, const char *name, cg_node_array *choices,
                                 cg_error *error);

#endif

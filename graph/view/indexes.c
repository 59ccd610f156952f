#include "graph/view/indexes.h"

#include <errno.h>

#include "graph/view/inferences.h"

enum {
    SMALL_GRAPH = 100000 /* nodes; a pass over so few takes less time than a request */
};

void cg_indexes_update(cg_snapshot *snapshot, const cg_profile *profile, cg_node first_new,
                       const cg_node_array *renamed, bool thorough)
{
    (void)first_new, (void)renamed;
    cg_view *view = cg_view_new(snapshot, profile);
    if (!view) {
        cg_txn_fail(&snapshot->txn, ENOMEM);
        return;
    }
    if (thorough || snapshot->totals.nodes <= SMALL_GRAPH || !cg_inferences_are_stored(view)) {
        cg_inferences_make(view);
        cg_inferences_store(view);
    }
    cg_view_free(view);
}

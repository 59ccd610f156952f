#include "graph/view/indexes.h"

void cg_indexes_update(cg_snapshot *snapshot, const cg_profile *profile, cg_node first_new,
                       const cg_node_array *renamed, bool thorough)
{
    (void)snapshot, (void)profile, (void)first_new, (void)renamed, (void)thorough;
}

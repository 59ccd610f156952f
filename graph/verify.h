/* Checks a store's pages and checksums, and then that its tables agree with one another. */
#ifndef CG_GRAPH_VERIFY_H
#define CG_GRAPH_VERIFY_H

#include "graph/profile/profile.h"
#include "graph/snapshot.h"

/* CG_NO_RESULT names the first fault. Traits are checked if they are this profile's. */
cg_status cg_snapshot_verify(cg_snapshot *snapshot, const cg_profile *profile, cg_error *error);

#endif

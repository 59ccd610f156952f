/* Which file brought which triple, so that importing an edited file can drop what it lost.
 *
 * Mostly nothing is stored: a fetched triple is the endpoint's, and any other is taken to come from
 * the file that first mentioned its subject. The table holds the ranges of nodes that each file
 * made, and by subject, a claim for each origin of a triple of which that rule is not true. */
#ifndef CG_GRAPH_STORAGE_ORIGINS_H
#define CG_GRAPH_STORAGE_ORIGINS_H

#include "graph/storage/changes.h"

enum {
    CG_ORIGIN_UNKNOWN, /* such as an import by format 1; its triples are never dropped */
    CG_ORIGIN_ENDPOINT
};

/* The number of a file's origin, which is neither of those. */
uint64_t cg_origin_of(cg_span name);

/* Compares the changes with the store before them, and adds the claims and drops that follow.
 * Returns how many triples only this origin had brought that the changes lack. */
uint64_t cg_origins_plan(cg_changes *changes, cg_snapshot *before);
/* Writes the claims, and the range of the new nodes. */
void cg_origins_apply(cg_changes *changes, cg_txn *txn);

#endif

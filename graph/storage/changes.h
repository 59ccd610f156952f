/* All that a writer has gathered, and how it goes into the tables. */
#ifndef CG_GRAPH_STORAGE_CHANGES_H
#define CG_GRAPH_STORAGE_CHANGES_H

#include "graph/profile/profile.h"
#include "graph/storage/external_sort.h"
#include "graph/store_private.h"

typedef struct {
    cg_table table;
    cg_span key;
    cg_span value;
} cg_note;

typedef struct {
    const cg_profile *profile;
    uint64_t origin; /* see origins.h */
    bool replace;
    cg_interner nodes;
    cg_interner symbols;
    cg_external_sort links; /* of cg_link_order values */
    cg_external_sort dropped_links;
    cg_external_sort literals; /* of packed literals */
    cg_external_sort dropped_literals;
    cg_external_sort claims;
    CG_ARRAY(cg_note) notes;
} cg_changes;

/* Add to one of the sorters, and give 0 or an errno. A link goes in under both its ends. */
int cg_gather_link(cg_external_sort *sorter, cg_node node, cg_link link);
int cg_gather_literal(cg_external_sort *sorter, cg_node node, const cg_literal *literal,
                      cg_buffer *scratch);

/* Writes them through a writing snapshot, which remembers any failure. It can be done again after
 * an abort. Returns the number of new triples. */
uint64_t cg_changes_apply(cg_changes *changes, cg_snapshot *snapshot);

#endif

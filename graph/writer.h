/* Changing the store. All that a writer was given is stored by one commit, or none of it is. */
#ifndef CG_GRAPH_WRITER_H
#define CG_GRAPH_WRITER_H

#include "base/triple.h"
#include "graph/profile/profile.h"
#include "graph/snapshot.h"

typedef struct cg_writer cg_writer;

typedef struct {
    const cg_profile *profile; /* the one whose traits are stored */
    bool fetched;              /* the triples come from an endpoint */
    size_t sort_memory;        /* bytes to sort in memory before using the disk; 0: the default */
} cg_writer_options;

/* Waits, and tells the store's monitor so, while another writer is open. A store of format 1 is
 * first brought to the current format, by a commit of its own. */
cg_status cg_writer_open(cg_store *store, const cg_writer_options *options, cg_writer **out,
                         cg_error *error);
/* Drops whatever was not committed. */
void cg_writer_close(cg_writer *writer);

/* The store as it was when the writer opened. It closes at the commit. */
cg_snapshot *cg_writer_snapshot(cg_writer *writer);

/* Records the triples as coming from the file that `name` stands for. With `replace`, the commit
 * drops those that only earlier imports of that file brought, and that this writer lacks. */
void cg_writer_set_origin(cg_writer *writer, cg_span name, bool replace);
/* After the commit: how many such triples there were, dropped or not. */
uint64_t cg_writer_stale(const cg_writer *writer);

/* Gives a predicate or a tag an id even if no triple uses it. */
cg_symbol cg_writer_symbol(cg_writer *writer, cg_span text);
cg_status cg_writer_add(cg_writer *writer, const cg_triple *triples, size_t count, cg_error *error);
/* Remove a triple that only an endpoint gave, unless this writer also adds it. Imported triples
 * stay. `link` is as it stands in the list of `node`; its other direction goes with it. */
cg_status cg_writer_drop_link(cg_writer *writer, cg_node node, cg_link link, cg_error *error);
cg_status cg_writer_drop_literal(cg_writer *writer, cg_node node, const cg_literal *literal,
                                 cg_error *error);
/* A value whose `data` is NULL removes the note. */
cg_status cg_writer_note(cg_writer *writer, cg_span key, cg_span value, cg_error *error);

/* True once the writer holds so many new terms that it is time to commit and open another. */
bool cg_writer_full(const cg_writer *writer);
/* The last call before cg_writer_close. `added`, if not NULL, gets the number of new triples. */
cg_status cg_writer_commit(cg_writer *writer, uint64_t *added, cg_error *error);

#endif

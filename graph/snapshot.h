/* The stored triples at one moment, whatever others write meanwhile. One thread uses a
 * snapshot at a time. Spans and links point into the file and last until the snapshot closes.
 *
 * A read that fails gives an empty answer and is remembered: ask cg_snapshot_status at the end. */
#ifndef CG_GRAPH_SNAPSHOT_H
#define CG_GRAPH_SNAPSHOT_H

#include "base/buffer.h"
#include "graph/link.h"
#include "graph/store.h"

typedef struct cg_snapshot cg_snapshot;

typedef struct {
    uint64_t nodes;
    uint64_t symbols;
    uint64_t links; /* triples between two nodes */
    uint64_t literals;
} cg_totals;

static inline uint64_t cg_triple_count(cg_totals totals)
{
    return totals.links + totals.literals;
}

cg_status cg_snapshot_open(cg_store *store, cg_snapshot **out, cg_error *error);
void cg_snapshot_close(cg_snapshot *snapshot);
cg_status cg_snapshot_status(const cg_snapshot *snapshot, cg_error *error);
cg_totals cg_snapshot_totals(const cg_snapshot *snapshot);
/* Rises with every commit. */
uint64_t cg_snapshot_generation(const cg_snapshot *snapshot);
/* False once a later commit exists, or if the folder had no store. Any thread may ask. */
bool cg_snapshot_is_current(const cg_snapshot *snapshot);
uint64_t cg_snapshot_bytes(const cg_snapshot *snapshot);
/* The version of the format on disk. */
unsigned cg_snapshot_format(const cg_snapshot *snapshot);
/* Whether a commit has named this origin: see cg_writer_set_origin. */
bool cg_snapshot_has_origin(cg_snapshot *snapshot, cg_span name);

/* CG_NO_ID when there is none. */
cg_node cg_snapshot_find_node(cg_snapshot *snapshot, cg_span iri);
cg_symbol cg_snapshot_find_symbol(cg_snapshot *snapshot, cg_span text);
/* These two are NUL-terminated, and last only until the next call of the same function. Going
 * through the ids in order is fastest. */
cg_span cg_snapshot_iri(cg_snapshot *snapshot, cg_node node);
cg_span cg_snapshot_symbol(cg_snapshot *snapshot, cg_symbol symbol);
/* A hash of the node's IRI, by which ties are broken. */
uint32_t cg_snapshot_rank(cg_snapshot *snapshot, cg_node node);
/* Orders nodes by rank and then by IRI. */
int cg_snapshot_compare(cg_snapshot *snapshot, cg_node a, cg_node b);

/* A node's links in both directions, a packed array at a time, with no copy:
 *     for (cg_links run = {0}; cg_snapshot_next_links(snapshot, node, &run);) */
bool cg_snapshot_next_links(cg_snapshot *snapshot, cg_node node, cg_links *run);
/* Appends those of them that lead to `other`, without reading the rest. */
void cg_snapshot_links_to(cg_snapshot *snapshot, cg_node node, cg_node other, cg_link_array *out);
/* A node keeps its id after its last triple is dropped. */
bool cg_snapshot_has_triples(cg_snapshot *snapshot, cg_node node);

typedef struct {
    cg_symbol predicate;
    cg_symbol tag; /* its text is as in cg_triple */
    bool fetched;
    cg_span text;
} cg_literal;

/* A node's literals, packed:
 *     for (cg_span rest = cg_snapshot_literals(snapshot, node); cg_literal_take(&rest, &one);) */
cg_span cg_snapshot_literals(cg_snapshot *snapshot, cg_node node);
/* Those of the next node that has any, with no search. Start `node` at CG_NO_ID, where it also
 * ends, and read no other literals in between. */
cg_span cg_snapshot_next_literals(cg_snapshot *snapshot, cg_node *node);
bool cg_literal_take(cg_span *rest, cg_literal *literal);

/* Appends, once each, the nodes that may bear a name, given as cg_text_fold writes it; the caller
 * checks them. The index is the same under every profile. It holds the last segment of each IRI
 * (after / or #, with %XX decoded), and each literal of at most 200 bytes whose predicate ends in
 * "label", "name" or "title", in any case. */
void cg_snapshot_named(cg_snapshot *snapshot, cg_span folded, cg_node_array *out);

/* Notes are small records that other layers commit along with triples, under keys of 1 to 500
 * bytes. `data` is NULL when there is none. */
cg_span cg_snapshot_note(cg_snapshot *snapshot, cg_span key);
/* Steps through the notes whose keys start with `prefix`. Start with an empty `key`. */
bool cg_snapshot_next_note(cg_snapshot *snapshot, cg_span prefix, cg_span *key, cg_span *value);

#endif

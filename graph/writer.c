#include "graph/writer.h"

#include <errno.h>

#include "graph/storage/origins.h"
#include "graph/writer_private.h"

enum {
    SORT_MEMORY = 192 << 20,
    MOST_SORT_MEMORY = 1 << 30, /* a sorter's offsets have 32 bits */
    TERM_MEMORY = 640 << 20,
    MOST_NODES = INT32_MAX,
    MOST_SYMBOLS = (1 << (32 - CG_LINK_FLAG_BITS)) - 1,
    GROUP = 64, /* triples whose look-ups are prefetched together */
    SPARE_ROOM = 32 << 20
};

cg_status cg_writer_open(cg_store *store, const cg_writer_options *options, cg_writer **out,
                         cg_error *error)
{
    cg_writer *writer = calloc(1, sizeof *writer);
    if (!writer)
        return CG_FAIL_MEMORY(error);
    writer->store = store;
    writer->fetched = options->fetched;
    cg_status status = cg_store_lock(store, error);
    if (status == CG_OK)
        status = cg_store_upgrade(store, error);
    if (status == CG_OK)
        status = cg_snapshot_open(store, &writer->snapshot, error);
    if (status != CG_OK) {
        cg_writer_close(writer);
        return status;
    }
    const uint32_t nodes = (uint32_t)writer->snapshot->totals.nodes;
    const uint32_t symbols = (uint32_t)writer->snapshot->totals.symbols;
    const size_t memory = options->sort_memory ? options->sort_memory : SORT_MEMORY;
    const cg_external_sort sorter = {.directory = store->directory,
                                     .memory =
                                         memory < MOST_SORT_MEMORY ? memory : MOST_SORT_MEMORY};
    writer->changes =
        (cg_changes){.profile = options->profile,
                     .origin = options->fetched ? CG_ORIGIN_ENDPOINT : CG_ORIGIN_UNKNOWN,
                     .nodes = {.first = nodes, .end = nodes},
                     .symbols = {.first = symbols, .end = symbols},
                     .links = sorter,
                     .dropped_links = sorter,
                     .literals = sorter,
                     .dropped_literals = sorter,
                     .claims = sorter};
    *out = writer;
    return CG_OK;
}

void cg_writer_close(cg_writer *writer)
{
    if (!writer)
        return;
    cg_snapshot_close(writer->snapshot);
    cg_store_unlock(writer->store);
    cg_changes *changes = &writer->changes;
    cg_interner_free(&changes->nodes);
    cg_interner_free(&changes->symbols);
    cg_external_sort_free(&changes->links);
    cg_external_sort_free(&changes->dropped_links);
    cg_external_sort_free(&changes->literals);
    cg_external_sort_free(&changes->dropped_literals);
    cg_external_sort_free(&changes->claims);
    free(changes->notes.items);
    cg_arena_free(&writer->notes);
    cg_buffer_free(&writer->packed);
    free(writer);
}

cg_snapshot *cg_writer_snapshot(cg_writer *writer)
{
    return writer->snapshot;
}

void cg_writer_set_origin(cg_writer *writer, cg_span name, bool replace)
{
    writer->changes.origin = cg_origin_of(name);
    writer->changes.replace = replace;
}

uint64_t cg_writer_stale(const cg_writer *writer)
{
    return writer->stale;
}

static void fail(cg_writer *writer, int failure)
{
    if (failure)
        cg_txn_fail(&writer->snapshot->txn, failure);
}

static uint32_t intern(cg_writer *writer, cg_interner *terms, cg_dictionary *stored, cg_span text,
                       uint32_t hash)
{
    uint32_t id = cg_interner_find(terms, text, hash);
    if (id != CG_NO_ID)
        return id;
    if (terms->first)
        id = cg_dictionary_find(&writer->snapshot->txn, stored, text);
    id = cg_interner_add(terms, text, hash, id);
    fail(writer, id == CG_NO_ID ? ENOMEM : 0);
    return id;
}

static cg_node intern_node(cg_writer *writer, cg_span iri, uint32_t hash)
{
    return intern(writer, &writer->changes.nodes, &writer->snapshot->nodes, iri, hash);
}

cg_node cg_writer_node(cg_writer *writer, cg_span iri)
{
    return intern_node(writer, iri, cg_index_hash(iri));
}

cg_symbol cg_writer_symbol(cg_writer *writer, cg_span text)
{
    return intern(writer, &writer->changes.symbols, &writer->snapshot->symbols, text,
                  cg_index_hash(text));
}

static void gather_link(cg_writer *writer, cg_external_sort *sorter, cg_node node, cg_link link)
{
    fail(writer, cg_gather_link(sorter, node, link));
}

static void gather_literal(cg_writer *writer, cg_external_sort *sorter, cg_node node,
                           const cg_literal *literal)
{
    fail(writer, cg_gather_literal(sorter, node, literal, &writer->packed));
}

static void add_triple(cg_writer *writer, const cg_triple *triple, cg_node subject,
                       uint32_t object_hash)
{
    const cg_symbol predicate = cg_writer_symbol(writer, triple->predicate);
    if (triple->literal) {
        const cg_literal literal = {predicate, cg_writer_symbol(writer, triple->tag),
                                    writer->fetched, triple->object};
        gather_literal(writer, &writer->changes.literals, subject, &literal);
        return;
    }
    const cg_node object = intern_node(writer, triple->object, object_hash);
    const bool inert =
        subject == object || cg_is_blank_node(triple->subject) || cg_is_blank_node(triple->object);
    const uint32_t label = predicate << CG_LINK_FLAG_BITS | (inert ? CG_LINK_INERT : 0U) |
                           (writer->fetched ? CG_LINK_FETCHED : 0U);
    gather_link(writer, &writer->changes.links, subject, (cg_link){object, label});
}

static void add_group(cg_writer *writer, const cg_triple *triples, size_t count)
{
    const cg_interner *nodes = &writer->changes.nodes;
    bool repeats[GROUP]; /* dumps keep a subject's triples together */
    uint32_t subjects[GROUP];
    uint32_t objects[GROUP];
    for (size_t i = 0; i < count; i++) {
        repeats[i] = i > 0 && cg_span_equal(triples[i].subject, triples[i - 1].subject);
        subjects[i] = repeats[i] ? subjects[i - 1] : cg_index_hash(triples[i].subject);
        objects[i] = triples[i].literal ? 0 : cg_index_hash(triples[i].object);
        cg_interner_prefetch_slot(nodes, subjects[i]);
        cg_interner_prefetch_slot(nodes, objects[i]);
    }
    for (size_t i = 0; i < count; i++) {
        cg_interner_prefetch_record(nodes, subjects[i]);
        cg_interner_prefetch_record(nodes, objects[i]);
    }
    cg_node subject = CG_NO_ID;
    for (size_t i = 0; i < count && !writer->snapshot->txn.failure; i++) {
        if (!repeats[i])
            subject = intern_node(writer, triples[i].subject, subjects[i]);
        add_triple(writer, &triples[i], subject, objects[i]);
    }
}

cg_status cg_writer_add(cg_writer *writer, const cg_triple *triples, size_t count, cg_error *error)
{
    for (size_t done = 0; done < count; done += GROUP)
        add_group(writer, triples + done, count - done < GROUP ? count - done : GROUP);
    if (writer->changes.nodes.end <= MOST_NODES && writer->changes.symbols.end <= MOST_SYMBOLS)
        return cg_snapshot_status(writer->snapshot, error);
    fail(writer, EOVERFLOW);
    return CG_FAIL(error, CG_LIMIT,
                   "a cache holds at most %d nodes and %d predicates; import less into it",
                   MOST_NODES, MOST_SYMBOLS);
}

cg_status cg_writer_drop_link(cg_writer *writer, cg_node node, cg_link link, cg_error *error)
{
    link.label |= CG_LINK_FETCHED;
    gather_link(writer, &writer->changes.dropped_links, node, link);
    return cg_snapshot_status(writer->snapshot, error);
}

cg_status cg_writer_drop_literal(cg_writer *writer, cg_node node, const cg_literal *literal,
                                 cg_error *error)
{
    const cg_literal fetched = {literal->predicate, literal->tag, true, literal->text};
    gather_literal(writer, &writer->changes.dropped_literals, node, &fetched);
    return cg_snapshot_status(writer->snapshot, error);
}

void cg_writer_put(cg_writer *writer, cg_table table, cg_span key, cg_span value)
{
    key.data = cg_arena_copy(&writer->notes, key);
    if (value.data)
        value.data = cg_arena_copy(&writer->notes, value);
    if (writer->notes.failed || !CG_PUSH(&writer->changes.notes, (cg_note){table, key, value}))
        fail(writer, ENOMEM);
}

cg_status cg_writer_note(cg_writer *writer, cg_span key, cg_span value, cg_error *error)
{
    cg_writer_put(writer, CG_TABLE_NOTES, key, value);
    return cg_snapshot_status(writer->snapshot, error);
}

static uint64_t term_bytes(const cg_changes *changes)
{
    return (changes->nodes.used + changes->symbols.used) * sizeof(uint32_t);
}

bool cg_writer_full(const cg_writer *writer)
{
    /* Short terms cost more in tables than in text. */
    return term_bytes(&writer->changes) + writer->changes.nodes.known * 8 >= TERM_MEMORY;
}

static void apply(void *user, cg_snapshot *snapshot)
{
    cg_writer *writer = user;
    writer->added = cg_changes_apply(&writer->changes, snapshot);
}

cg_status cg_writer_commit(cg_writer *writer, uint64_t *added, cg_error *error)
{
    cg_changes *changes = &writer->changes;
    cg_interner_seal(&changes->nodes);
    writer->stale = cg_origins_plan(changes, writer->snapshot);
    cg_status status = cg_snapshot_status(writer->snapshot, error);
    cg_snapshot_close(writer->snapshot);
    writer->snapshot = NULL;
    const uint64_t bytes = term_bytes(changes) + changes->links.bytes + changes->literals.bytes +
                           changes->claims.bytes + writer->notes.held;
    if (status == CG_OK)
        status = cg_store_commit(
            writer->store, (cg_store_change){apply, writer, SPARE_ROOM + 2 * bytes, false}, error);
    if (added)
        *added = status == CG_OK ? writer->added : 0;
    return status;
}

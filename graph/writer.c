#include "graph/writer.h"

#include <errno.h>

#include "base/arena.h"
#include "graph/storage/changes.h"
#include "graph/storage/literals.h"

enum {
    SORT_MEMORY = 192 << 20,
    MOST_SORT_MEMORY = 1 << 30, /* a sorter's offsets have 32 bits */
    TERM_MEMORY = 640 << 20,
    MOST_NODES = INT32_MAX,
    MOST_SYMBOLS = (1 << (32 - CG_LINK_FLAG_BITS)) - 1,
    GROUP = 64, /* triples whose look-ups are prefetched together */
    SPARE_ROOM = 32 << 20
};

struct cg_writer {
    cg_store *store;
    cg_snapshot *snapshot;
    bool fetched;
    cg_changes changes;
    cg_arena notes;
    cg_buffer packed;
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
    writer->changes = (cg_changes){.profile = options->profile,
                                   .nodes = {.first = nodes, .end = nodes},
                                   .symbols = {.first = symbols, .end = symbols},
                                   .links = sorter,
                                   .dropped_links = sorter,
                                   .literals = sorter,
                                   .dropped_literals = sorter};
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
    free(changes->notes.items);
    cg_arena_free(&writer->notes);
    cg_buffer_free(&writer->packed);
    free(writer);
}

cg_snapshot *cg_writer_snapshot(cg_writer *writer)
{
    return writer->snapshot;
}

/* The writer's failures are remembered in its snapshot, so that none can be committed. */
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

static cg_symbol intern_symbol(cg_writer *writer, cg_span text)
{
    return intern(writer, &writer->changes.symbols, &writer->snapshot->symbols, text,
                  cg_index_hash(text));
}

static void gather_link(cg_writer *writer, cg_external_sort *sorter, cg_node node, cg_link link)
{
    const uint64_t order = cg_link_order(link);
    const uint64_t mirrored = cg_link_order(cg_link_mirror(node, link));
    fail(writer, cg_external_sort_add(sorter, node, &order, sizeof order));
    fail(writer, cg_external_sort_add(sorter, link.node, &mirrored, sizeof mirrored));
}

static void gather_literal(cg_writer *writer, cg_external_sort *sorter, cg_node node,
                           const cg_literal *literal)
{
    cg_buffer *packed = &writer->packed;
    cg_buffer_truncate(packed, 0);
    cg_literal_put(packed, literal);
    fail(writer, packed->failed ? ENOMEM
                                : cg_external_sort_add(sorter, node, packed->data, packed->length));
}

static void add_triple(cg_writer *writer, const cg_triple *triple, cg_node subject,
                       uint32_t object_hash)
{
    const cg_symbol predicate = intern_symbol(writer, triple->predicate);
    if (triple->literal) {
        const cg_literal literal = {predicate, intern_symbol(writer, triple->tag), writer->fetched,
                                    triple->object};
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
    gather_link(writer, &writer->changes.dropped_links, node, link);
    return cg_snapshot_status(writer->snapshot, error);
}

cg_status cg_writer_drop_literal(cg_writer *writer, cg_node node, const cg_literal *literal,
                                 cg_error *error)
{
    gather_literal(writer, &writer->changes.dropped_literals, node, literal);
    return cg_snapshot_status(writer->snapshot, error);
}

cg_status cg_writer_note(cg_writer *writer, cg_span key, cg_span value, cg_error *error)
{
    key.data = cg_arena_copy(&writer->notes, key);
    if (value.data)
        value.data = cg_arena_copy(&writer->notes, value);
    if (writer->notes.failed || !CG_PUSH(&writer->changes.notes, (cg_note){key, value}))
        fail(writer, ENOMEM);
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

cg_status cg_writer_commit(cg_writer *writer, uint64_t *added, cg_error *error)
{
    cg_changes *changes = &writer->changes;
    int failure = cg_snapshot_finish(writer->snapshot, false);
    writer->snapshot = NULL;
    CG_TRY(cg_store_explain(writer->store, failure, error));
    cg_interner_seal(&changes->nodes);
    uint64_t room = SPARE_ROOM + 2 * (term_bytes(changes) + changes->links.bytes +
                                      changes->literals.bytes + writer->notes.held);
    cg_status status = CG_OK;
    do {
        cg_snapshot *snapshot = NULL;
        status = cg_store_make_room(writer->store, room, error);
        if (status == CG_OK)
            status = cg_snapshot_open_writing(writer->store, &snapshot, error);
        if (status != CG_OK)
            break;
        const uint64_t count = cg_changes_apply(changes, snapshot);
        failure = cg_snapshot_finish(snapshot, true);
        if (added)
            *added = failure ? 0 : count;
        room = room * 2 + cg_store_bytes(writer->store);
    } while (failure == MDB_MAP_FULL);
    cg_store_trim(writer->store);
    return status == CG_OK ? cg_store_explain(writer->store, failure, error) : status;
}

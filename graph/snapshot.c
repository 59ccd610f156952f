#include <errno.h>

#include "graph/store_private.h"

static void read_meta(cg_txn *txn, const char *key, void *value, size_t size)
{
    const cg_span stored = cg_txn_get(txn, CG_TABLE_META, cg_span_of(key));
    if (stored.length == size)
        memcpy(value, stored.data, size);
    else if (stored.data)
        cg_txn_fail(txn, MDB_CORRUPTED);
}

void cg_snapshot_start(cg_snapshot *snapshot)
{
    read_meta(&snapshot->txn, CG_META_TOTALS, &snapshot->totals, sizeof snapshot->totals);
    read_meta(&snapshot->txn, CG_META_TRAITS, &snapshot->traits_fingerprint, sizeof(uint64_t));
    snapshot->nodes = (cg_dictionary){.blocks = CG_TABLE_NODES, .index = CG_TABLE_NODE_INDEX};
    snapshot->symbols = (cg_dictionary){.blocks = CG_TABLE_SYMBOLS, .index = CG_TABLE_SYMBOL_INDEX};
    snapshot->ranks = (cg_column){.table = CG_TABLE_RANKS, .length = snapshot->totals.nodes};
    snapshot->traits = (cg_column){.table = CG_TABLE_TRAITS, .length = snapshot->totals.nodes};
    /* Arrays are sized by the totals, which in format 1 have no checksum. */
    if (!cg_column_fits(&snapshot->txn, &snapshot->ranks) ||
        !cg_dictionary_fits(&snapshot->txn, &snapshot->symbols, snapshot->totals.symbols))
        cg_txn_fail(&snapshot->txn, MDB_CORRUPTED);
}

cg_status cg_snapshot_open(cg_store *store, cg_snapshot **out, cg_error *error)
{
    cg_snapshot *snapshot = calloc(1, sizeof *snapshot);
    if (!snapshot)
        return CG_FAIL_MEMORY(error);
    snapshot->store = store;
    snapshot->txn.failure = cg_store_attach(store);
    if (store->environment)
        cg_environment_read(store->environment, &snapshot->txn);
    cg_snapshot_start(snapshot);
    const cg_status status = cg_snapshot_status(snapshot, error);
    if (status != CG_OK)
        cg_snapshot_close(snapshot);
    *out = status == CG_OK ? snapshot : NULL;
    return status;
}

void cg_snapshot_pause_writing(cg_snapshot *snapshot, bool paused)
{
    snapshot->txn.paused = paused;
    free((void *)snapshot->ranks.pages);
    free((void *)snapshot->traits.pages);
    snapshot->ranks.pages = snapshot->traits.pages = NULL;
    snapshot->nodes.returned.rest = snapshot->nodes.compared.rest = (cg_span){0};
    snapshot->symbols.returned.rest = snapshot->symbols.compared.rest = (cg_span){0};
}

int cg_snapshot_finish(cg_snapshot *snapshot, bool commit)
{
    cg_environment *environment = snapshot->store->environment;
    cg_dictionary_free(&snapshot->nodes);
    cg_dictionary_free(&snapshot->symbols);
    free((void *)snapshot->ranks.pages);
    free((void *)snapshot->traits.pages);
    return environment ? cg_environment_end(environment, &snapshot->txn, commit)
                       : snapshot->txn.failure;
}

void cg_snapshot_close(cg_snapshot *snapshot)
{
    if (snapshot)
        cg_snapshot_finish(snapshot, false);
    free(snapshot);
}

cg_status cg_snapshot_status(const cg_snapshot *snapshot, cg_error *error)
{
    return cg_store_explain(snapshot->store, snapshot->txn.failure, error);
}

cg_totals cg_snapshot_totals(const cg_snapshot *snapshot)
{
    return snapshot->totals;
}

uint64_t cg_snapshot_generation(const cg_snapshot *snapshot)
{
    return snapshot->txn.header.commit;
}

bool cg_snapshot_is_current(const cg_snapshot *snapshot)
{
    return snapshot->txn.mapping &&
           cg_environment_last_commit(&snapshot->txn) == cg_snapshot_generation(snapshot);
}

uint64_t cg_snapshot_bytes(const cg_snapshot *snapshot)
{
    return (uint64_t)snapshot->txn.pages.count * snapshot->txn.pages.size;
}

unsigned cg_snapshot_format(const cg_snapshot *snapshot)
{
    return snapshot->txn.format ? snapshot->txn.format : CG_STORE_FORMAT;
}

cg_node cg_snapshot_find_node(cg_snapshot *snapshot, cg_span iri)
{
    return cg_dictionary_find(&snapshot->txn, &snapshot->nodes, iri);
}

cg_symbol cg_snapshot_find_symbol(cg_snapshot *snapshot, cg_span text)
{
    return cg_dictionary_find(&snapshot->txn, &snapshot->symbols, text);
}

cg_span cg_snapshot_iri(cg_snapshot *snapshot, cg_node node)
{
    return cg_dictionary_text(&snapshot->txn, &snapshot->nodes, node);
}

cg_span cg_snapshot_symbol(cg_snapshot *snapshot, cg_symbol symbol)
{
    return cg_dictionary_text(&snapshot->txn, &snapshot->symbols, symbol);
}

uint32_t cg_snapshot_rank(cg_snapshot *snapshot, cg_node node)
{
    return cg_column_get(&snapshot->txn, &snapshot->ranks, node);
}

int cg_snapshot_compare(cg_snapshot *snapshot, cg_node a, cg_node b)
{
    if (a == b)
        return 0;
    const uint32_t rank_a = cg_snapshot_rank(snapshot, a);
    const uint32_t rank_b = cg_snapshot_rank(snapshot, b);
    if (rank_a != rank_b)
        return rank_a < rank_b ? -1 : 1;
    return cg_dictionary_compare(&snapshot->txn, &snapshot->nodes, a, b);
}

bool cg_snapshot_next_links(cg_snapshot *snapshot, cg_node node, cg_links *run)
{
    if (!cg_chunks_next(&snapshot->txn, CG_TABLE_LINKS, node, run))
        return false;
    if (snapshot->txn.format > 1 ||
        (cg_links_ascend(*run) && run->items[run->count - 1].node < snapshot->totals.nodes))
        return true;
    cg_txn_fail(&snapshot->txn, MDB_CORRUPTED);
    *run = (cg_links){0};
    return false;
}

bool cg_snapshot_has_triples(cg_snapshot *snapshot, cg_node node)
{
    return cg_snapshot_next_links(snapshot, node, &(cg_links){0}) ||
           cg_snapshot_literals(snapshot, node).length;
}

void cg_snapshot_links_to(cg_snapshot *snapshot, cg_node node, cg_node other, cg_link_array *out)
{
    cg_chunks_select(&snapshot->txn, CG_TABLE_LINKS, node, other, out);
}

cg_span cg_snapshot_literals(cg_snapshot *snapshot, cg_node node)
{
    char key[4];
    return cg_txn_get(&snapshot->txn, CG_TABLE_LITERALS, cg_number_key(key, node));
}

cg_span cg_snapshot_next_literals(cg_snapshot *snapshot, cg_node *node)
{
    cg_span key = {0};
    cg_span literals = {0};
    const bool found = cg_txn_move(&snapshot->txn, CG_TABLE_LITERALS,
                                   *node == CG_NO_ID ? MDB_FIRST : MDB_NEXT, &key, &literals);
    *node = found && key.length == 4 ? cg_key_number(key.data) : CG_NO_ID;
    if (found && *node >= snapshot->totals.nodes) {
        cg_txn_fail(&snapshot->txn, MDB_CORRUPTED);
        *node = CG_NO_ID;
    }
    return *node == CG_NO_ID ? (cg_span){0} : literals;
}

void cg_snapshot_named(cg_snapshot *snapshot, cg_span folded, cg_node_array *out)
{
    cg_link_array entries = {0};
    cg_chunks_select(&snapshot->txn, CG_TABLE_NAMES, 0, cg_index_hash(folded), &entries);
    for (size_t i = 0; i < entries.count; i++) {
        const cg_node node = cg_index_id(entries.items[i]);
        if (cg_snapshot_has_triples(snapshot, node) && !CG_PUSH(out, node))
            cg_txn_fail(&snapshot->txn, ENOMEM);
    }
    free(entries.items);
}

cg_span cg_snapshot_note(cg_snapshot *snapshot, cg_span key)
{
    return cg_txn_get(&snapshot->txn, CG_TABLE_NOTES, key);
}

bool cg_snapshot_next_note(cg_snapshot *snapshot, cg_span prefix, cg_span *key, cg_span *value)
{
    const bool resumes = key->length > 0;
    if (!resumes)
        *key = prefix;
    cg_txn *txn = &snapshot->txn;
    return cg_txn_move(txn, CG_TABLE_NOTES, key->length ? MDB_SET_RANGE : MDB_FIRST, key, value) &&
           (!resumes || cg_txn_move(txn, CG_TABLE_NOTES, MDB_NEXT, key, value)) &&
           cg_span_starts(*key, prefix);
}

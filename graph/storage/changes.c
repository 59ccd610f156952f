#include "graph/storage/changes.h"

#include <errno.h>

#include "base/monitor.h"
#include "graph/predicate_cache.h"
#include "graph/storage/literals.h"
#include "graph/storage/name_keys.h"
#include "graph/storage/origins.h"
#include "graph/view/indexes.h"

enum {
    NODES_BETWEEN_REPORTS = 1 << 14
};

typedef struct {
    cg_changes *changes;
    cg_snapshot *snapshot;
    cg_txn *txn;
    cg_predicate_cache predicates;
    bool stale_traits;      /* the stored ones are another profile's */
    cg_traits *new_traits;  /* of the new nodes */
    cg_keys changed_traits; /* of the old ones, for cg_column_patch */
    cg_node_array renamed;  /* the old nodes whose literals changed */
    cg_buffer records;
    cg_chunks_edit links;
    cg_literals_edit literals;
    cg_chunks_edit names;
    cg_name_keys name_keys;
} update;

int cg_gather_link(cg_external_sort *sorter, cg_node node, cg_link link)
{
    const uint64_t order = cg_link_order(link);
    const uint64_t mirrored = cg_link_order(cg_link_mirror(node, link));
    const int failure = cg_external_sort_add(sorter, node, &order, sizeof order);
    return failure ? failure : cg_external_sort_add(sorter, link.node, &mirrored, sizeof mirrored);
}

int cg_gather_literal(cg_external_sort *sorter, cg_node node, const cg_literal *literal,
                      cg_buffer *scratch)
{
    cg_buffer_truncate(scratch, 0);
    cg_literal_put(scratch, literal);
    return scratch->failed ? ENOMEM
                           : cg_external_sort_add(sorter, node, scratch->data, scratch->length);
}

static void require(update *u, bool allocated)
{
    if (!allocated)
        cg_txn_fail(u->txn, ENOMEM);
}

static void report(update *u, const char *stage, cg_node node)
{
    const cg_monitor *monitor = u->snapshot->store->monitor;
    cg_report_progress(monitor, (cg_progress){stage, node, u->snapshot->totals.nodes, NULL});
    if (cg_check_cancel(monitor, NULL) != CG_OK)
        cg_txn_fail(u->txn, ECANCELED);
}

static void add_terms(update *u)
{
    const cg_interner *nodes = &u->changes->nodes;
    cg_snapshot *snapshot = u->snapshot;
    cg_dictionary_extend(u->txn, &snapshot->symbols, &u->changes->symbols);
    cg_dictionary_extend(u->txn, &snapshot->nodes, nodes);
    snapshot->totals.symbols = u->changes->symbols.end;
    snapshot->totals.nodes = nodes->end;

    const size_t count = nodes->end - nodes->first;
    uint32_t *ranks = calloc(count + 1, sizeof *ranks);
    u->new_traits = calloc(count + 1, sizeof *u->new_traits);
    require(u, ranks && u->new_traits);
    for (cg_term term = {0}; ranks && u->new_traits && cg_interner_next_new(nodes, &term);) {
        uint32_t name = 0;
        ranks[term.id - nodes->first] = cg_index_hash(term.text);
        u->new_traits[term.id - nodes->first] =
            cg_profile_iri_traits(u->changes->profile, term.text);
        if (cg_name_key_of_iri(&u->name_keys, term.text, &name))
            require(u, CG_PUSH(&u->names.adds, cg_index_entry(name, term.id)));
    }
    if (ranks)
        cg_column_set(u->txn, CG_TABLE_RANKS, nodes->first, ranks, count);
    free(ranks);
}

static void take_links(update *u, cg_external_sort *sorter, cg_node node, cg_keys *out)
{
    cg_txn_fail(u->txn, cg_external_sort_take(sorter, node, &u->records));
    const size_t count = u->records.length / sizeof *out->items;
    require(u, CG_RESERVE(out, count));
    out->count = u->txn->failure ? 0 : count;
    if (out->count)
        memcpy(out->items, u->records.data, count * sizeof *out->items);
}

static cg_traits update_links(update *u, cg_node node, bool is_new)
{
    take_links(u, &u->changes->links, node, &u->links.adds);
    take_links(u, &u->changes->dropped_links, node, &u->links.drops);
    cg_traits traits = 0;
    for (size_t i = 0; i < u->links.adds.count; i++)
        traits |= cg_predicate_cache_link_traits(&u->predicates,
                                                 cg_link_from_order(u->links.adds.items[i]));
    cg_chunks_apply(u->txn, CG_TABLE_LINKS, node, is_new, &u->links);
    return traits;
}

static cg_traits update_literals(update *u, cg_node node, bool is_new)
{
    cg_txn_fail(u->txn, cg_external_sort_take(&u->changes->literals, node, &u->literals.adds));
    cg_txn_fail(u->txn,
                cg_external_sort_take(&u->changes->dropped_literals, node, &u->literals.drops));
    if (!u->literals.adds.length && !u->literals.drops.length)
        return 0;
    cg_traits traits = 0;
    cg_literal literal;
    for (cg_span rest = cg_buffer_view(&u->literals.adds); cg_literal_take(&rest, &literal);) {
        uint32_t name = 0;
        traits |= cg_predicate_cache_meaning(&u->predicates, literal.predicate).traits;
        if (cg_predicate_cache_names(&u->predicates, literal.predicate) &&
            cg_name_key_of_literal(&u->name_keys, literal.text, &name))
            require(u, CG_PUSH(&u->names.adds, cg_index_entry(name, node)));
    }
    if (cg_literals_apply(u->txn, node, is_new, &u->literals) && !is_new)
        require(u, CG_PUSH(&u->renamed, node));
    return traits;
}

static void update_node(update *u, cg_node node)
{
    const cg_node first_new = u->changes->nodes.first;
    const bool is_new = node >= first_new;
    const uint64_t dropped_before = u->links.dropped + u->literals.dropped;
    const cg_traits gained = update_links(u, node, is_new) | update_literals(u, node, is_new);
    const bool lost_triples = u->links.dropped + u->literals.dropped > dropped_before;
    if (is_new) {
        u->new_traits[node - first_new] |= gained;
    } else if (!u->stale_traits && (gained || lost_triples)) {
        const cg_traits old = cg_column_get(u->txn, &u->snapshot->traits, node);
        const cg_traits now =
            lost_triples ? cg_predicate_cache_node_traits(&u->predicates, node) : old | gained;
        if (now != old)
            require(u, CG_PUSH(&u->changed_traits, (uint64_t)node << 32 | now));
    }
}

static void update_nodes(update *u)
{
    cg_changes *changes = u->changes;
    cg_external_sort *const sorters[] = {&changes->links, &changes->dropped_links,
                                         &changes->literals, &changes->dropped_literals};
    for (size_t i = 0; i < CG_COUNT(sorters); i++)
        cg_txn_fail(u->txn, cg_external_sort_rewind(sorters[i]));
    for (size_t done = 1; !u->txn->failure; done++) {
        cg_node node = CG_NO_ID;
        for (size_t i = 0; i < CG_COUNT(sorters); i++) {
            const cg_node next = cg_external_sort_peek(sorters[i]);
            node = next < node ? next : node;
        }
        if (node == CG_NO_ID)
            break;
        update_node(u, node);
        if (done % NODES_BETWEEN_REPORTS == 0)
            report(u, "storing", node);
    }
}

static void rebuild_old_traits(update *u)
{
    const cg_node end = u->changes->nodes.first;
    for (cg_node first = 0; first < end && !u->txn->failure; first += CG_COLUMN_PAGE) {
        cg_traits page[CG_COLUMN_PAGE];
        size_t count = 0;
        for (; count < CG_COLUMN_PAGE && first + count < end; count++)
            page[count] = cg_predicate_cache_node_traits(&u->predicates, first + (cg_node)count);
        cg_column_set(u->txn, CG_TABLE_TRAITS, first, page, count);
        report(u, "indexing for the profile", first);
    }
}

static void put_meta(update *u, const char *key, const void *value, size_t size)
{
    cg_txn_put(u->txn, CG_TABLE_META, cg_span_of(key), (cg_span){value, size}, false);
}

static void update_notes_and_totals(update *u)
{
    for (size_t i = 0; i < u->changes->notes.count; i++) {
        const cg_note *note = &u->changes->notes.items[i];
        if (note->value.data)
            cg_txn_put(u->txn, note->table, note->key, note->value, false);
        else
            cg_txn_delete(u->txn, note->table, note->key);
    }
    cg_totals *totals = &u->snapshot->totals;
    totals->links = totals->links + u->links.added - u->links.dropped;
    totals->literals = totals->literals + u->literals.added - u->literals.dropped;
    put_meta(u, CG_META_TOTALS, totals, sizeof *totals);
    put_meta(u, CG_META_TRAITS, &u->changes->profile->traits_fingerprint, sizeof(uint64_t));
}

uint64_t cg_changes_apply(cg_changes *changes, cg_snapshot *snapshot)
{
    update u = {.changes = changes,
                .snapshot = snapshot,
                .txn = &snapshot->txn,
                .predicates = {.snapshot = snapshot, .profile = changes->profile},
                .stale_traits =
                    snapshot->traits_fingerprint != changes->profile->traits_fingerprint};
    add_terms(&u);
    update_nodes(&u);
    cg_column_patch(u.txn, CG_TABLE_TRAITS, &u.changed_traits);
    if (u.stale_traits)
        rebuild_old_traits(&u);
    if (u.new_traits)
        cg_column_set(u.txn, CG_TABLE_TRAITS, changes->nodes.first, u.new_traits,
                      changes->nodes.end - changes->nodes.first);
    require(&u, !cg_name_keys_failed(&u.name_keys));
    cg_index_apply(u.txn, CG_TABLE_NAMES, &u.names);
    cg_origins_apply(changes, u.txn);
    update_notes_and_totals(&u);
    snapshot->ranks.length = snapshot->traits.length = snapshot->totals.nodes;
    snapshot->traits_fingerprint = changes->profile->traits_fingerprint;
    const uint64_t added = u.links.added + u.literals.added;
    if (!u.txn->failure)
        cg_indexes_update(snapshot, changes->profile,
                          added || u.links.dropped || u.literals.dropped, &u.renamed,
                          changes->origin != CG_ORIGIN_ENDPOINT);

    free(u.new_traits);
    free(u.changed_traits.items);
    free(u.renamed.items);
    cg_buffer_free(&u.records);
    cg_predicate_cache_free(&u.predicates);
    cg_chunks_edit_free(&u.links);
    cg_literals_edit_free(&u.literals);
    cg_name_keys_free(&u.name_keys);
    return added;
}

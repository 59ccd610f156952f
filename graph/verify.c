#include "graph/verify.h"

#include <errno.h>

#include "base/monitor.h"
#include "base/random.h"
#include "graph/predicate_cache.h"
#include "graph/storage/audit.h"
#include "graph/storage/name_keys.h"
#include "graph/store_private.h"

#define ADVICE "Restore it, or save what can still be read with 'cluegraph recover NEW_FOLDER'"

enum {
    NODES_BETWEEN_REPORTS = 1 << 12
};

typedef struct {
    cg_snapshot *snapshot;
    cg_predicate_cache predicates;
    cg_name_keys name_keys;
    cg_totals counted;
    /* Outgoing entries add their triple's hash and incoming ones take it away. Only when some is
     * left over is each link looked up from its other end, which is far slower. */
    uint64_t imbalance;
} verifier;

/* What is wrong with a node, or NULL. */
typedef const char *(*node_check)(verifier *v, cg_node node);

static bool is_indexed(verifier *v, uint32_t name, cg_node node)
{
    return cg_chunks_has(&v->snapshot->txn, CG_TABLE_NAMES, 0, cg_index_entry(name, node));
}

static const char *check_iri(verifier *v, cg_node node)
{
    uint32_t name = 0;
    const cg_span iri = cg_snapshot_iri(v->snapshot, node);
    if (cg_snapshot_find_node(v->snapshot, iri) != node)
        return "the dictionary does not lead back to";
    if (cg_snapshot_rank(v->snapshot, node) != cg_index_hash(iri))
        return "the rank is wrong for";
    if (cg_name_key_of_iri(&v->name_keys, iri, &name) && !is_indexed(v, name, node))
        return "the name index lacks";
    return NULL;
}

static uint64_t triple_hash(cg_node subject, cg_link outgoing)
{
    return cg_scramble(cg_scramble(subject + 1ULL) ^ cg_link_order(outgoing));
}

static const char *check_links(verifier *v, cg_node node)
{
    const cg_totals totals = v->snapshot->totals;
    uint64_t least = 0;
    for (cg_links run = {0}; cg_snapshot_next_links(v->snapshot, node, &run);) {
        for (size_t i = 0; i < run.count; i++) {
            const cg_link link = run.items[i];
            if (link.node >= totals.nodes || cg_link_predicate(link) >= totals.symbols)
                return "an unknown term is in the links of";
            if (cg_link_order(link) < least)
                return "the order is wrong in the links of";
            least = (cg_link_order(link) | CG_LINK_FETCHED) + 1;
            if (cg_link_incoming(link))
                v->imbalance -= triple_hash(link.node, cg_link_mirror(node, link));
            else
                v->imbalance += triple_hash(node, link);
            v->counted.links += !cg_link_incoming(link);
        }
    }
    return NULL;
}

static const char *check_literals(verifier *v, cg_node node)
{
    const uint64_t symbols = v->snapshot->totals.symbols;
    for (cg_span rest = cg_snapshot_literals(v->snapshot, node); rest.length;) {
        cg_literal literal;
        uint32_t name = 0;
        if (!cg_literal_take(&rest, &literal) || literal.predicate >= symbols ||
            literal.tag >= symbols)
            return "the literals cannot be read for";
        if (cg_predicate_cache_names(&v->predicates, literal.predicate) &&
            cg_name_key_of_literal(&v->name_keys, literal.text, &name) &&
            !is_indexed(v, name, node))
            return "the name index lacks a name of";
        v->counted.literals++;
    }
    return NULL;
}

static const char *check_traits(verifier *v, cg_node node)
{
    cg_snapshot *snapshot = v->snapshot;
    const cg_traits stored = cg_column_get(&snapshot->txn, &snapshot->traits, node);
    if (snapshot->traits_fingerprint != v->predicates.profile->traits_fingerprint)
        return NULL;
    return stored == cg_predicate_cache_node_traits(&v->predicates, node) ? NULL
                                                                          : "the kind is wrong for";
}

static const char *check_node(verifier *v, cg_node node)
{
    static const node_check checks[] = {check_iri, check_links, check_literals, check_traits};
    const char *fault = NULL;
    for (size_t i = 0; i < CG_COUNT(checks) && !fault; i++)
        fault = checks[i](v, node);
    return fault;
}

static const char *check_mirrors(verifier *v, cg_node node)
{
    for (cg_links run = {0}; cg_snapshot_next_links(v->snapshot, node, &run);)
        for (size_t i = 0; i < run.count; i++)
            if (!cg_chunks_has(&v->snapshot->txn, CG_TABLE_LINKS, run.items[i].node,
                               cg_link_order(cg_link_mirror(node, run.items[i]))))
                return "only one direction is stored of a link of";
    return NULL;
}

static cg_status check_nodes(verifier *v, node_check check, cg_error *error)
{
    const cg_monitor *monitor = v->snapshot->store->monitor;
    const uint64_t count = v->snapshot->totals.nodes;
    for (cg_node node = 0; node < count; node++) {
        const char *fault = check(v, node);
        if (cg_name_keys_failed(&v->name_keys))
            cg_txn_fail(&v->snapshot->txn, ENOMEM);
        CG_TRY(cg_snapshot_status(v->snapshot, error));
        if (fault)
            return CG_FAIL(error, CG_NO_RESULT, "the cache is inconsistent: %s <%.200s>. " ADVICE,
                           fault, cg_snapshot_iri(v->snapshot, node).data);
        if (node % NODES_BETWEEN_REPORTS == 0) {
            cg_report_progress(monitor, (cg_progress){"verifying", node, count, NULL});
            CG_TRY(cg_check_cancel(monitor, error));
        }
    }
    return CG_OK;
}

/* How many entries an index has, or UINT64_MAX if one has an id of `end` or more. */
static uint64_t count_entries(cg_snapshot *snapshot, cg_table index, uint64_t end)
{
    uint64_t count = 0;
    for (cg_links run = {0}; cg_chunks_next(&snapshot->txn, index, 0, &run); count += run.count)
        for (size_t i = 0; i < run.count; i++)
            if (cg_index_id(run.items[i]) >= end)
                return UINT64_MAX;
    return count;
}

static const char *check_totals(verifier *v)
{
    cg_snapshot *snapshot = v->snapshot;
    const cg_totals totals = snapshot->totals;
    if (v->imbalance)
        return "the two directions of the links differ";
    if (v->counted.links != totals.links || v->counted.literals != totals.literals)
        return "it does not hold the number of triples that it records";
    if (count_entries(snapshot, CG_TABLE_NODE_INDEX, totals.nodes) != totals.nodes ||
        count_entries(snapshot, CG_TABLE_SYMBOL_INDEX, totals.symbols) != totals.symbols)
        return "the dictionary and its index differ in size";
    if (count_entries(snapshot, CG_TABLE_NAMES, totals.nodes) == UINT64_MAX)
        return "the name index holds an unknown node";
    for (cg_symbol symbol = 0; symbol < totals.symbols; symbol++)
        if (cg_snapshot_find_symbol(snapshot, cg_snapshot_symbol(snapshot, symbol)) != symbol)
            return "the dictionary does not lead back to a predicate";
    return NULL;
}

static cg_status verify(verifier *v, cg_error *error)
{
    const char *part = cg_audit(&v->snapshot->txn, v->snapshot->store->monitor);
    if (part)
        return CG_FAIL(
            error, CG_NO_RESULT,
            "the cache is damaged: a page or a checksum is wrong in its part \"%s\". " ADVICE,
            part);
    CG_TRY(check_nodes(v, check_node, error));
    if (v->imbalance)
        CG_TRY(check_nodes(v, check_mirrors, error));
    const char *fault = check_totals(v);
    CG_TRY(cg_snapshot_status(v->snapshot, error));
    return fault ? CG_FAIL(error, CG_NO_RESULT, "the cache is inconsistent: %s. " ADVICE, fault)
                 : CG_OK;
}

cg_status cg_snapshot_verify(cg_snapshot *snapshot, const cg_profile *profile, cg_error *error)
{
    verifier v = {.snapshot = snapshot, .predicates = {.snapshot = snapshot, .profile = profile}};
    const cg_status status = verify(&v, error);
    cg_predicate_cache_free(&v.predicates);
    cg_name_keys_free(&v.name_keys);
    return status;
}

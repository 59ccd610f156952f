#include "graph/predicate_cache.h"

#include <errno.h>

#include "graph/storage/name_keys.h"
#include "graph/store_private.h"

cg_meaning cg_predicate_cache_learn(cg_predicate_cache *glossary, cg_symbol predicate)
{
    cg_snapshot *snapshot = glossary->snapshot;
    if (!glossary->predicates) {
        glossary->predicates = calloc(snapshot->totals.symbols + 1, sizeof *glossary->predicates);
        glossary->predicate_count = glossary->predicates ? snapshot->totals.symbols : 0;
    }
    if (!glossary->predicates || predicate >= glossary->predicate_count) {
        cg_txn_fail(&snapshot->txn, glossary->predicates ? MDB_CORRUPTED : ENOMEM);
        return (cg_meaning){.relation = -1};
    }
    const cg_span iri = cg_snapshot_symbol(snapshot, predicate);
    const cg_meaning meaning = cg_profile_meaning(glossary->profile, iri);
    glossary->predicates[predicate] =
        (cg_predicate_cache_entry){meaning, true, cg_is_naming_predicate(iri)};
    return meaning;
}

bool cg_predicate_cache_names(cg_predicate_cache *glossary, cg_symbol predicate)
{
    cg_predicate_cache_meaning(glossary, predicate);
    return predicate < glossary->predicate_count && glossary->predicates[predicate].names;
}

static cg_traits type_traits(cg_predicate_cache *glossary, cg_node type)
{
    uint32_t *traits = cg_map_get(&glossary->types, type);
    if (traits)
        return *traits;
    traits = cg_map_put(&glossary->types, type);
    if (!traits) {
        cg_txn_fail(&glossary->snapshot->txn, ENOMEM);
        return 0;
    }
    *traits = cg_profile_type_traits(glossary->profile, cg_snapshot_iri(glossary->snapshot, type));
    return *traits;
}

cg_traits cg_predicate_cache_link_traits(cg_predicate_cache *glossary, cg_link link)
{
    if (cg_link_incoming(link))
        return 0;
    const cg_meaning meaning = cg_predicate_cache_meaning(glossary, cg_link_predicate(link));
    return meaning.traits |
           (meaning.fields & 1U << CG_FIELD_TYPE ? type_traits(glossary, link.node) : 0);
}

cg_traits cg_predicate_cache_node_traits(cg_predicate_cache *glossary, cg_node node)
{
    cg_snapshot *snapshot = glossary->snapshot;
    cg_traits traits = cg_profile_iri_traits(glossary->profile, cg_snapshot_iri(snapshot, node));
    for (cg_links run = {0}; cg_snapshot_next_links(snapshot, node, &run);)
        for (size_t i = 0; i < run.count; i++)
            traits |= cg_predicate_cache_link_traits(glossary, run.items[i]);
    cg_literal literal;
    for (cg_span rest = cg_snapshot_literals(snapshot, node); cg_literal_take(&rest, &literal);)
        traits |= cg_predicate_cache_meaning(glossary, literal.predicate).traits;
    return traits;
}

void cg_predicate_cache_free(cg_predicate_cache *glossary)
{
    free(glossary->predicates);
    cg_map_free(&glossary->types);
}

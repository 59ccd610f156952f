#include "graph/predicate_cache.h"

#include <errno.h>

#include "graph/storage/name_keys.h"
#include "graph/store_private.h"

cg_meaning cg_predicate_cache_learn(cg_predicate_cache *cache, cg_symbol predicate)
{
    cg_snapshot *snapshot = cache->snapshot;
    if (!cache->entries) {
        cache->entries = calloc(snapshot->totals.symbols + 1, sizeof *cache->entries);
        cache->entry_count = cache->entries ? snapshot->totals.symbols : 0;
    }
    if (!cache->entries || predicate >= cache->entry_count) {
        cg_txn_fail(&snapshot->txn, cache->entries ? MDB_CORRUPTED : ENOMEM);
        return (cg_meaning){.relation = -1};
    }
    const cg_span iri = cg_snapshot_symbol(snapshot, predicate);
    const cg_meaning meaning = cg_profile_meaning(cache->profile, iri);
    cache->entries[predicate] =
        (cg_predicate_cache_entry){meaning, true, cg_is_naming_predicate(iri)};
    return meaning;
}

bool cg_predicate_cache_names(cg_predicate_cache *cache, cg_symbol predicate)
{
    cg_predicate_cache_meaning(cache, predicate);
    return predicate < cache->entry_count && cache->entries[predicate].names;
}

static cg_traits type_traits(cg_predicate_cache *cache, cg_node type)
{
    uint32_t *traits = cg_map_get(&cache->types, type);
    if (traits)
        return *traits;
    traits = cg_map_put(&cache->types, type);
    if (!traits) {
        cg_txn_fail(&cache->snapshot->txn, ENOMEM);
        return 0;
    }
    *traits = cg_profile_type_traits(cache->profile, cg_snapshot_iri(cache->snapshot, type));
    return *traits;
}

cg_traits cg_predicate_cache_link_traits(cg_predicate_cache *cache, cg_link link)
{
    if (cg_link_incoming(link))
        return 0;
    const cg_meaning meaning = cg_predicate_cache_meaning(cache, cg_link_predicate(link));
    return meaning.traits |
           (meaning.fields & 1U << CG_FIELD_TYPE ? type_traits(cache, link.node) : 0);
}

cg_traits cg_predicate_cache_node_traits(cg_predicate_cache *cache, cg_node node)
{
    cg_snapshot *snapshot = cache->snapshot;
    cg_traits traits = cg_profile_iri_traits(cache->profile, cg_snapshot_iri(snapshot, node));
    for (cg_links run = {0}; cg_snapshot_next_links(snapshot, node, &run);)
        for (size_t i = 0; i < run.count; i++)
            traits |= cg_predicate_cache_link_traits(cache, run.items[i]);
    cg_literal literal;
    for (cg_span rest = cg_snapshot_literals(snapshot, node); cg_literal_take(&rest, &literal);)
        traits |= cg_predicate_cache_meaning(cache, literal.predicate).traits;
    return traits;
}

void cg_predicate_cache_free(cg_predicate_cache *cache)
{
    free(cache->entries);
    cg_map_free(&cache->types);
}

/* What a snapshot's predicates and types mean under a profile, looked up once each. Start from {0}
 * with the first two fields set. */
#ifndef CG_GRAPH_PREDICATE_CACHE_H
#define CG_GRAPH_PREDICATE_CACHE_H

#include "base/map.h"
#include "graph/profile/profile.h"
#include "graph/snapshot.h"

typedef struct {
    cg_meaning meaning;
    bool known;
    bool names;
} cg_predicate_cache_entry;

typedef struct {
    cg_snapshot *snapshot;
    const cg_profile *profile;
    cg_predicate_cache_entry *entries;
    size_t entry_count;
    cg_map types;
} cg_predicate_cache;

cg_meaning cg_predicate_cache_learn(cg_predicate_cache *cache, cg_symbol predicate);

static inline cg_meaning cg_predicate_cache_meaning(cg_predicate_cache *cache, cg_symbol predicate)
{
    if (predicate < cache->entry_count && cache->entries[predicate].known)
        return cache->entries[predicate].meaning;
    return cg_predicate_cache_learn(cache, predicate);
}

/* Whether the name index holds this predicate's literals. */
bool cg_predicate_cache_names(cg_predicate_cache *cache, cg_symbol predicate);
/* What one entry of a node's list says of that node. */
cg_traits cg_predicate_cache_link_traits(cg_predicate_cache *cache, cg_link link);
/* All that the node's IRI and stored triples say. */
cg_traits cg_predicate_cache_node_traits(cg_predicate_cache *cache, cg_node node);
void cg_predicate_cache_free(cg_predicate_cache *cache);

#endif

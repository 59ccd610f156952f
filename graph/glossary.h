/* What a snapshot's predicates and types mean under a profile, looked up once each. Start from {0}
 * with the first two fields set. */
#ifndef CG_GRAPH_GLOSSARY_H
#define CG_GRAPH_GLOSSARY_H

#include "base/map.h"
#include "graph/profile.h"
#include "graph/snapshot.h"

typedef struct {
    cg_meaning meaning;
    bool known;
    bool names;
} cg_glossary_entry;

typedef struct {
    cg_snapshot *snapshot;
    const cg_profile *profile;
    cg_glossary_entry *predicates;
    size_t predicate_count;
    cg_map types;
} cg_glossary;

cg_meaning cg_glossary_learn(cg_glossary *glossary, cg_symbol predicate);

static inline cg_meaning cg_glossary_meaning(cg_glossary *glossary, cg_symbol predicate)
{
    if (predicate < glossary->predicate_count && glossary->predicates[predicate].known)
        return glossary->predicates[predicate].meaning;
    return cg_glossary_learn(glossary, predicate);
}

/* Whether the name index holds this predicate's literals. */
bool cg_glossary_names(cg_glossary *glossary, cg_symbol predicate);
/* What one entry of a node's list says of that node. */
cg_traits cg_glossary_link_traits(cg_glossary *glossary, cg_link link);
/* All that the node's IRI and stored triples say. */
cg_traits cg_glossary_node_traits(cg_glossary *glossary, cg_node node);
void cg_glossary_free(cg_glossary *glossary);

#endif

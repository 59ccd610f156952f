/* The inside of a cg_profile, shared by the files that build it and those that consult it. */
#ifndef CG_GRAPH_PROFILE_INDEX_H
#define CG_GRAPH_PROFILE_INDEX_H

#include "base/arena.h"
#include "base/array.h"
#include "base/map.h"
#include "graph/profile_patterns.h"

/* Above the public flags, traits hold two sets of kinds: those that a type states, and those that
 * a predicate or a name only hints at. */
#define CG_STATED(kind) ((cg_traits)1 << (4 + (kind)))
#define CG_HINTED(kind) ((cg_traits)1 << (4 + CG_KIND_COUNT + (kind)))
/* A settlement is a city unless it is also a region. */
#define CG_STATED_SETTLEMENT ((cg_traits)1 << (4 + 2 * CG_KIND_COUNT))
#define CG_STATED_REGION (CG_STATED_SETTLEMENT << 1)

/* All that the profile says about one IRI. */
typedef struct {
    cg_span iri;
    cg_meaning as_predicate;
    cg_traits as_type;
    cg_traits as_node;
} cg_term;

struct cg_profile_index {
    cg_arena arena; /* holds all the profile's text and lists */
    CG_ARRAY(cg_term) terms;
    cg_map term_numbers; /* from an IRI's hash, counted from 1 */
    cg_patterns names;
    cg_patterns categories;
};

/* The term of `iri`, which must outlive the profile; it is added if new. The pointer lasts until
 * the next call. NULL when memory runs out. */
cg_term *cg_profile_add_term(cg_profile *profile, const char *iri);

#endif

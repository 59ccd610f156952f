/* The inside of a cg_profile, shared by the files that build it and those that consult it. */
#ifndef CG_GRAPH_PROFILE_PRIVATE_H
#define CG_GRAPH_PROFILE_PRIVATE_H

#include "base/arena.h"
#include "base/array.h"
#include "base/map.h"
#include "graph/profile/patterns.h"

/* Above the public flags, traits hold two sets of kinds: those that a type states, and those that
 * a predicate or a name hints at. Types in open data are often wrong, so the two are weighed. */
#define CG_STATED(kind) ((cg_traits)1 << (4 + (kind)))  /* thing to concept */
#define CG_HINTED(kind) ((cg_traits)1 << (14 + (kind))) /* person to concept, but for two: */
#define CG_LABELLED CG_HINTED(CG_KIND_CITY)     /* a hint at a city counts as a settlement's type */
#define CG_COMMONPLACE CG_HINTED(CG_KIND_AWARD) /* and one at an award as an award's type */
/* A settlement is a city unless it is also a region. */
#define CG_STATED_SETTLEMENT ((cg_traits)1 << 25)
#define CG_STATED_REGION ((cg_traits)1 << 26)
#define CG_HINTED_REGION ((cg_traits)1 << 27)
/* The top bits hold a kind that the IRI alone settles. */
#define CG_SETTLED_SHIFT 28
#define CG_SETTLED(kind) ((cg_traits)((kind) + 1) << CG_SETTLED_SHIFT)
#define CG_SETTLED_BITS ((cg_traits)15 << CG_SETTLED_SHIFT)
/* All of them, so that it survives an OR with any other, and a type or a predicate can give it. */
#define CG_OCCUPATION CG_SETTLED_BITS
/* In the patterns for categories alone: one that is worth a step. */
#define CG_WANTED_CATEGORY CG_STATED(CG_KIND_THING)

/* "*:spouse" stands for that local name in any namespace, whatever its case, _ and -. */
#define CG_WILDCARD "*:"
#define CG_WILDCARD_ROOM 64

cg_span cg_wildcard_of(cg_span name, char room[CG_WILDCARD_ROOM]);

static inline bool cg_is_wildcard(const char *iri)
{
    return iri[0] == CG_WILDCARD[0];
}

/* All that the profile says about one IRI. */
typedef struct {
    cg_span iri;
    cg_meaning as_predicate;
    cg_traits as_type;
    cg_traits as_node;
} cg_profile_term;

struct cg_profile_index {
    cg_arena arena; /* holds all the profile's text and lists */
    CG_ARRAY(cg_profile_term) terms;
    cg_map term_numbers; /* from an IRI's hash, counted from 1 */
    cg_patterns names;
    cg_patterns categories;
    bool requires_labels;
    bool picks_categories; /* those that are neither wanted nor sensitive are junk */
};

/* The term of `iri`, which must outlive the profile; it is added if new. The pointer lasts until
 * the next call. NULL when memory runs out. */
cg_profile_term *cg_profile_add_term(cg_profile *profile, const char *iri);

#endif

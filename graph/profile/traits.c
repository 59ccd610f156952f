/* What a loaded profile says about predicates, types and nodes. */
#include "graph/profile/private.h"

static const cg_profile_term unknown_term = {.as_predicate.relation = -1};

cg_profile_term *cg_profile_add_term(cg_profile *profile, const char *iri)
{
    struct cg_profile_index *index = profile->index;
    cg_profile_term term = unknown_term;
    term.iri = cg_span_of(iri);
    uint32_t *number = cg_map_put(&index->term_numbers, cg_span_hash(term.iri));
    if (!number)
        return NULL;
    if (*number == 0) {
        if (!CG_PUSH(&index->terms, term))
            return NULL;
        *number = (uint32_t)index->terms.count;
    }
    return &index->terms.items[*number - 1];
}

static const cg_profile_term *find_term(const cg_profile *profile, cg_span iri)
{
    const uint32_t *number = cg_map_get(&profile->index->term_numbers, cg_span_hash(iri));
    const cg_profile_term *term = number ? &profile->index->terms.items[*number - 1] : NULL;
    return term && cg_span_equal(term->iri, iri) ? term : &unknown_term;
}

cg_span cg_wildcard_of(cg_span name, char room[CG_WILDCARD_ROOM])
{
    size_t length = strlen(CG_WILDCARD);
    memcpy(room, CG_WILDCARD, sizeof CG_WILDCARD);
    for (size_t i = 0; i < name.length && length + 1 < CG_WILDCARD_ROOM; i++) {
        const char letter = name.data[i];
        if (letter != '_' && letter != '-')
            room[length++] = (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
    }
    room[length] = '\0';
    return (cg_span){room, length};
}

/* "hasSpouse", "is_parent_of" and "wasBornIn" mean what they would without their first word. */
static cg_span without_auxiliary(cg_span name)
{
    static const char *const verbs[] = {"has", "had", "is", "was"};
    for (size_t i = 0; i < CG_COUNT(verbs); i++) {
        const cg_span verb = cg_span_of(verbs[i]);
        if (name.length > verb.length && cg_span_starts(name, verb) && name.data[verb.length] < 'a')
            return cg_span_from(name, verb.length);
    }
    return name;
}

/* A predicate or a type: by its IRI or, if the profile reads other terms, by its local name. */
static const cg_profile_term *find_vocabulary_term(const cg_profile *profile, cg_span iri)
{
    const cg_other_terms *others = &profile->other_terms;
    const cg_profile_term *term = find_term(profile, iri);
    if (term != &unknown_term || !others->read || cg_in_namespaces(others->ignored, iri) ||
        cg_in_namespaces(others->phrases, iri) || cg_in_namespaces(others->attributes, iri))
        return term;
    char room[CG_WILDCARD_ROOM];
    const cg_span name = cg_profile_local_name(profile, iri);
    term = find_term(profile, cg_wildcard_of(name, room));
    return term != &unknown_term
               ? term
               : find_term(profile, cg_wildcard_of(without_auxiliary(name), room));
}

cg_meaning cg_profile_meaning(const cg_profile *profile, cg_span predicate)
{
    return find_vocabulary_term(profile, predicate)->as_predicate;
}

cg_traits cg_profile_type_traits(const cg_profile *profile, cg_span type)
{
    return find_vocabulary_term(profile, type)->as_type;
}

static cg_traits category_traits(const cg_profile *profile, cg_span name)
{
    const cg_traits found = cg_patterns_match(&profile->index->categories, name);
    const bool dropped =
        profile->index->picks_categories && !(found & (CG_WANTED_CATEGORY | CG_TRAIT_SENSITIVE));
    return (found & ~CG_WANTED_CATEGORY) | CG_SETTLED(CG_KIND_CATEGORY) |
           (dropped ? CG_TRAIT_JUNK : 0U);
}

cg_traits cg_profile_iri_traits(const cg_profile *profile, cg_span iri)
{
    if (cg_profile_is_foreign(profile, iri))
        return CG_TRAIT_JUNK;
    const cg_traits listed = find_term(profile, iri)->as_node;
    const cg_span name = cg_profile_local_name(profile, iri);
    const cg_span category = cg_span_of(profile->naming.category);
    if (category.length && cg_span_starts(name, category))
        return (listed & ~CG_SETTLED_BITS) |
               category_traits(profile, cg_span_from(name, category.length));
    const cg_traits named = cg_patterns_match(&profile->index->names, name);
    return listed | (listed & CG_SETTLED_BITS ? named & ~CG_SETTLED_BITS : named);
}

#define TYPED(kind) CG_STATED(CG_KIND_##kind)
#define HINT(kind) CG_HINTED(CG_KIND_##kind)
#define AGREED(kind) (TYPED(kind) | HINT(kind))

/* The first rule that fits gives a node's kind: it has all of `with` and none of `without`. */
static const struct {
    cg_kind kind;
    cg_traits with;
    cg_traits without;
} kind_rules[] = {
    {CG_KIND_THING, TYPED(THING), 0},
    {CG_KIND_PERSON, AGREED(PERSON), HINT(PLACE)},
    {CG_KIND_BUILDING, AGREED(BUILDING), 0},
    /* Countries, regions and cities are often typed as one another. */
    {CG_KIND_COUNTRY, AGREED(COUNTRY), 0},
    {CG_KIND_COUNTRY, TYPED(COUNTRY) | CG_HINTED_REGION, CG_STATED_REGION},
    {CG_KIND_CITY, TYPED(CITY), CG_HINTED_REGION},
    {CG_KIND_PLACE, TYPED(CITY), 0},
    {CG_KIND_PLACE, CG_STATED_REGION, 0},
    {CG_KIND_CITY, CG_STATED_SETTLEMENT, CG_HINTED_REGION | TYPED(COUNTRY)},
    {CG_KIND_PLACE, CG_STATED_SETTLEMENT, 0},
    /* Next, a type that a hint bears out. */
    {CG_KIND_PERSON, AGREED(PERSON), 0},
    {CG_KIND_BUILDING, TYPED(BUILDING) | HINT(PLACE), 0},
    {CG_KIND_BUILDING, TYPED(PLACE) | HINT(BUILDING), 0},
    {CG_KIND_ORGANISATION, AGREED(ORGANISATION), 0},
    {CG_KIND_EVENT, AGREED(EVENT), 0},
    {CG_KIND_WORK, AGREED(WORK), 0},
    /* Then the signs that are seldom wrong, */
    {CG_KIND_PERSON, HINT(PERSON), HINT(PLACE) | TYPED(COUNTRY)},
    {CG_KIND_AWARD, TYPED(AWARD), 0},
    {CG_KIND_CONCEPT, HINT(CONCEPT), HINT(PLACE)},
    {CG_KIND_CONCEPT, TYPED(CONCEPT), HINT(PLACE) | HINT(BUILDING) | HINT(ORGANISATION)},
    /* and last any type, and any hint. A band is often typed as a person too. */
    {CG_KIND_COUNTRY, TYPED(COUNTRY), 0},
    {CG_KIND_BUILDING, TYPED(BUILDING), 0},
    {CG_KIND_ORGANISATION, TYPED(ORGANISATION), 0},
    {CG_KIND_EVENT, TYPED(EVENT), 0},
    {CG_KIND_PLACE, TYPED(PLACE), 0},
    {CG_KIND_WORK, TYPED(WORK), 0},
    {CG_KIND_PERSON, TYPED(PERSON), HINT(ORGANISATION) | HINT(PLACE) | HINT(BUILDING)},
    {CG_KIND_COUNTRY, HINT(COUNTRY), 0},
    {CG_KIND_PLACE, CG_HINTED_REGION, 0},
    {CG_KIND_WORK, HINT(WORK), 0},
    {CG_KIND_EVENT, HINT(EVENT), 0},
    {CG_KIND_BUILDING, HINT(BUILDING), 0},
    {CG_KIND_ORGANISATION, HINT(ORGANISATION), 0},
    {CG_KIND_PLACE, HINT(PLACE), 0},
};

cg_traits cg_kind_traits(cg_kind kind)
{
    return kind == CG_KIND_OCCUPATION ? CG_OCCUPATION : CG_SETTLED(kind);
}

cg_kind cg_traits_kind(cg_traits traits)
{
    const cg_traits settled = traits >> CG_SETTLED_SHIFT;
    if (settled)
        return settled <= CG_KIND_OCCUPATION ? (cg_kind)(settled - 1) : CG_KIND_OCCUPATION;
    for (size_t i = 0; traits >= TYPED(THING) && i < CG_COUNT(kind_rules); i++)
        if ((traits & (kind_rules[i].with | kind_rules[i].without)) == kind_rules[i].with)
            return kind_rules[i].kind;
    return CG_KIND_THING;
}

/* The bare trait is not enough: a person, a place or a work may merely be named or mistyped so. */
static bool is_sensitive(cg_traits traits)
{
    if (!(traits & CG_TRAIT_SENSITIVE))
        return false;
    switch (cg_traits_kind(traits)) {
    case CG_KIND_PERSON:
        return !(traits & (CG_SETTLED_BITS | HINT(PERSON)));
    case CG_KIND_CITY:
        return false;
    case CG_KIND_COUNTRY:
    case CG_KIND_PLACE:
        return !(traits & (CG_SETTLED_BITS | HINT(COUNTRY) | CG_HINTED_REGION | CG_STATED_REGION));
    case CG_KIND_BUILDING:
        return !(traits & HINT(BUILDING));
    case CG_KIND_WORK:
        return !(traits & (CG_SETTLED_BITS | HINT(WORK)));
    default:
        return true;
    }
}

cg_standing cg_profile_standing(const cg_profile *profile, cg_traits traits)
{
    if (traits & CG_TRAIT_DISAMBIGUATION)
        return CG_STANDING_DISAMBIGUATION;
    if (traits & CG_TRAIT_JUNK)
        return CG_STANDING_JUNK;
    if (profile->index->requires_labels && !(traits & CG_LABELLED))
        return CG_STANDING_UNLABELLED;
    return is_sensitive(traits) ? CG_STANDING_SENSITIVE : CG_STANDING_SHOWN;
}

bool cg_traits_commonplace(cg_traits traits)
{
    return traits & CG_COMMONPLACE;
}

const char *cg_kind_name(cg_kind kind)
{
    static const char *const names[CG_KIND_COUNT] = {
        "thing", "person", "country", "city",    "building", "place",     "organisation",
        "work",  "award",  "event",   "concept", "category", "occupation"};
    return names[(unsigned)kind < CG_KIND_COUNT ? kind : CG_KIND_THING];
}

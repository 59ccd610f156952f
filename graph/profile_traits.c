/* What a loaded profile says about predicates, types and nodes. */
#include "graph/profile_index.h"

static const cg_term unknown_term = {.as_predicate.relation = -1};

cg_term *cg_profile_add_term(cg_profile *profile, const char *iri)
{
    struct cg_profile_index *index = profile->index;
    cg_term term = unknown_term;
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

static const cg_term *find_term(const cg_profile *profile, cg_span iri)
{
    const uint32_t *number = cg_map_get(&profile->index->term_numbers, cg_span_hash(iri));
    const cg_term *term = number ? &profile->index->terms.items[*number - 1] : NULL;
    return term && cg_span_equal(term->iri, iri) ? term : &unknown_term;
}

cg_meaning cg_profile_meaning(const cg_profile *profile, cg_span predicate)
{
    return find_term(profile, predicate)->as_predicate;
}

cg_traits cg_profile_type_traits(const cg_profile *profile, cg_span type)
{
    return find_term(profile, type)->as_type;
}

cg_span cg_profile_local_name(const cg_profile *profile, cg_span iri)
{
    for (size_t i = 0; i < profile->resources.count; i++) {
        const cg_span space = cg_span_of(profile->resources.items[i]);
        if (cg_span_starts(iri, space))
            return cg_span_from(iri, space.length);
    }
    size_t start = iri.length;
    while (start > 0 && iri.data[start - 1] != '/' && iri.data[start - 1] != '#')
        start--;
    return start < iri.length ? cg_span_from(iri, start) : iri;
}

static bool is_foreign(const cg_profile *profile, cg_span iri)
{
    for (size_t i = 0; i < profile->resources.count; i++)
        if (cg_span_starts(iri, cg_span_of(profile->resources.items[i])))
            return false;
    return profile->resources.count > 0 && !profile->all_links;
}

cg_traits cg_profile_iri_traits(const cg_profile *profile, cg_span iri)
{
    if (is_foreign(profile, iri))
        return CG_TRAIT_JUNK;
    const cg_traits listed = find_term(profile, iri)->as_node;
    const cg_span name = cg_profile_local_name(profile, iri);
    const cg_span category = cg_span_of(profile->naming.category);
    if (category.length && cg_span_starts(name, category))
        return listed | CG_STATED(CG_KIND_CATEGORY) |
               cg_patterns_match(&profile->index->categories, cg_span_from(name, category.length));
    return listed | cg_patterns_match(&profile->index->names, name);
}

/* A band is often typed as a musician too, and a town after the person it is named for. */
static bool is_stated_person(cg_traits traits)
{
    const cg_traits rivals =
        CG_STATED(CG_KIND_COUNTRY) | CG_STATED(CG_KIND_CITY) | CG_STATED_SETTLEMENT |
        CG_STATED_REGION | CG_STATED(CG_KIND_BUILDING) | CG_STATED(CG_KIND_ORGANISATION) |
        CG_STATED(CG_KIND_WORK) | CG_STATED(CG_KIND_AWARD) | CG_STATED(CG_KIND_EVENT) |
        CG_STATED(CG_KIND_CONCEPT) | CG_HINTED(CG_KIND_ORGANISATION) | CG_HINTED(CG_KIND_PLACE);
    return (traits & CG_STATED(CG_KIND_PERSON)) &&
           ((traits & CG_HINTED(CG_KIND_PERSON)) || !(traits & rivals));
}

/* The first rule whose traits a node has, all of them, gives its kind. */
static const struct {
    cg_traits traits;
    cg_kind kind;
} precedence[] = {
    {CG_STATED(CG_KIND_COUNTRY), CG_KIND_COUNTRY},
    {CG_STATED(CG_KIND_CITY), CG_KIND_CITY},
    {CG_STATED_REGION, CG_KIND_PLACE},
    {CG_STATED_SETTLEMENT, CG_KIND_CITY},
    {CG_STATED(CG_KIND_BUILDING), CG_KIND_BUILDING},
    {CG_STATED(CG_KIND_AWARD), CG_KIND_AWARD},
    {CG_STATED(CG_KIND_PLACE) | CG_HINTED(CG_KIND_BUILDING), CG_KIND_BUILDING},
    {CG_STATED(CG_KIND_PLACE) | CG_HINTED(CG_KIND_COUNTRY), CG_KIND_COUNTRY},
    {CG_STATED(CG_KIND_ORGANISATION), CG_KIND_ORGANISATION},
    {CG_STATED(CG_KIND_EVENT), CG_KIND_EVENT},
    {CG_STATED(CG_KIND_PLACE), CG_KIND_PLACE},
    {CG_STATED(CG_KIND_WORK), CG_KIND_WORK},
    {CG_STATED(CG_KIND_CONCEPT), CG_KIND_CONCEPT},
    {CG_HINTED(CG_KIND_PERSON), CG_KIND_PERSON},
    {CG_HINTED(CG_KIND_CATEGORY), CG_KIND_CATEGORY},
    {CG_HINTED(CG_KIND_COUNTRY), CG_KIND_COUNTRY},
    {CG_HINTED(CG_KIND_AWARD), CG_KIND_AWARD},
    {CG_HINTED(CG_KIND_WORK), CG_KIND_WORK},
    {CG_HINTED(CG_KIND_CONCEPT), CG_KIND_CONCEPT},
    {CG_HINTED(CG_KIND_EVENT), CG_KIND_EVENT},
    {CG_HINTED(CG_KIND_BUILDING), CG_KIND_BUILDING},
    {CG_HINTED(CG_KIND_ORGANISATION), CG_KIND_ORGANISATION},
    {CG_HINTED(CG_KIND_CITY), CG_KIND_CITY},
    {CG_HINTED(CG_KIND_PLACE), CG_KIND_PLACE},
};

cg_kind cg_traits_kind(cg_traits traits)
{
    if (traits & CG_STATED(CG_KIND_CATEGORY))
        return CG_KIND_CATEGORY;
    if (traits < CG_STATED(CG_KIND_THING) || (traits & CG_STATED(CG_KIND_THING)))
        return CG_KIND_THING;
    if (is_stated_person(traits))
        return CG_KIND_PERSON;
    for (size_t i = 0; i < CG_COUNT(precedence); i++)
        if ((traits & precedence[i].traits) == precedence[i].traits)
            return precedence[i].kind;
    return CG_KIND_THING;
}

const char *cg_kind_name(cg_kind kind)
{
    static const char *const names[CG_KIND_COUNT] = {
        "thing",        "person", "country", "city",  "building", "place",
        "organisation", "work",   "award",   "event", "concept",  "category"};
    return names[(unsigned)kind < CG_KIND_COUNT ? kind : CG_KIND_THING];
}

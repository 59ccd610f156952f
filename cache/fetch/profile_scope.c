/* From a profile to the triples that are worth fetching under it. */
#include "cache/fetch/remote.h"

static bool add_all(cg_scope *scope, const char *set, cg_strings members)
{
    bool added = true;
    for (size_t i = 0; added && i < members.count; i++)
        added = cg_scope_add(scope, set, members.items[i]);
    return added;
}

static bool add_links(cg_scope *scope, cg_strings predicates)
{
    return add_all(scope, CG_SCOPE_OWN, predicates) &&
           add_all(scope, CG_SCOPE_INCOMING, predicates);
}

static bool add_field(cg_scope *scope, cg_field field, cg_strings predicates)
{
    switch (field) {
    case CG_FIELD_LABEL:
    case CG_FIELD_ALIAS:
    case CG_FIELD_DESCRIPTION:
        return add_all(scope, CG_SCOPE_WORDED, predicates);
    case CG_FIELD_TYPE:
        return add_all(scope, CG_SCOPE_TYPED, predicates);
    case CG_FIELD_REDIRECT:
        return add_links(scope, predicates) && add_all(scope, CG_SCOPE_REDIRECTS, predicates);
    default:
        return add_all(scope, CG_SCOPE_OWN, predicates);
    }
}

static bool add_meaningful(cg_scope *scope, const cg_profile *profile, bool allow_sensitive)
{
    bool added = add_all(scope, CG_SCOPE_TYPES, profile->trait_types);
    for (unsigned field = 0; added && field < CG_FIELD_COUNT; field++)
        added = add_field(scope, (cg_field)field, profile->fields[field]);
    for (size_t i = 0; added && i < profile->relation_count; i++) {
        const cg_relation *relation = &profile->relations[i];
        if (allow_sensitive || !relation->sensitive)
            added = add_links(scope, relation->predicates) && add_links(scope, relation->inverses);
    }
    for (size_t i = 0; added && i < profile->trait_predicates.count; i++) {
        const char *predicate = profile->trait_predicates.items[i];
        if (!cg_scope_has(scope, CG_SCOPE_WORDED, predicate))
            added = cg_scope_add(scope, CG_SCOPE_OWN, predicate);
    }
    return added;
}

cg_scope *cg_scope_of_profile(const cg_profile *profile, bool allow_sensitive)
{
    cg_scope *scope = cg_scope_new(profile->all_links);
    if (scope && add_all(scope, CG_SCOPE_LANGUAGES, profile->languages) &&
        (profile->all_links || add_meaningful(scope, profile, allow_sensitive)))
        return scope;
    json_decref(scope);
    return NULL;
}

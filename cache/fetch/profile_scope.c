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
    case CG_FIELD_GIVEN_NAME:
    case CG_FIELD_FAMILY_NAME:
        return add_all(scope, CG_SCOPE_WORDED, predicates);
    case CG_FIELD_TYPE:
        return add_all(scope, CG_SCOPE_TYPED, predicates);
    case CG_FIELD_REDIRECT:
        return add_links(scope, predicates) && add_all(scope, CG_SCOPE_REDIRECTS, predicates);
    default:
        return add_all(scope, CG_SCOPE_OWN, predicates);
    }
}

static bool add_relation(cg_scope *scope, const cg_relation *relation)
{
    return add_links(scope, relation->predicates) && add_links(scope, relation->inverses) &&
           (!relation->link || (add_all(scope, CG_SCOPE_STEPS, relation->predicates) &&
                                add_all(scope, CG_SCOPE_STEPS, relation->inverses)));
}

/* Those of the predicates that are not asked for in any other way. */
static bool add_others(cg_scope *scope, const char *set, cg_strings predicates)
{
    bool added = true;
    for (size_t i = 0; added && i < predicates.count; i++) {
        const char *predicate = predicates.items[i];
        if (!cg_scope_has(scope, CG_SCOPE_WORDED, predicate) &&
            !cg_scope_has(scope, CG_SCOPE_TYPED, predicate) &&
            !cg_scope_has(scope, CG_SCOPE_OWN, predicate))
            added = cg_scope_add(scope, set, predicate);
    }
    return added;
}

static bool add_mark_rule(cg_scope *scope, const cg_mark_rule *rule)
{
    for (size_t i = 0; i < rule->predicates.count; i++)
        if (cg_scope_has(scope, CG_SCOPE_TYPED, rule->predicates.items[i]) &&
            !add_all(scope, CG_SCOPE_EXTRA_TYPES, rule->nodes))
            return false;
    return add_others(scope, CG_SCOPE_EXTRA, rule->predicates);
}

static bool add_meaningful(cg_scope *scope, const cg_profile *profile, bool allow_sensitive)
{
    bool added = add_all(scope, CG_SCOPE_TYPES, profile->trait_types);
    for (unsigned field = 0; added && field < CG_FIELD_COUNT; field++)
        added = add_field(scope, (cg_field)field, profile->fields[field]);
    for (size_t i = 0; added && i < profile->relation_count; i++) {
        const cg_relation *relation = &profile->relations[i];
        if (allow_sensitive || !relation->sensitive)
            added = add_relation(scope, relation);
    }
    added = added && add_others(scope, CG_SCOPE_OWN, profile->trait_predicates);
    for (size_t i = 0; added && i < profile->mark_rule_count; i++)
        added = add_mark_rule(scope, &profile->mark_rules[i]);
    return added;
}

cg_scope *cg_scope_of_profile(const cg_profile *profile, bool allow_sensitive)
{
    cg_scope *scope = cg_scope_new(profile->all_links || profile->other_terms.read);
    if (scope && add_all(scope, CG_SCOPE_LANGUAGES, profile->languages) &&
        add_all(scope, CG_SCOPE_LABELS, profile->fields[CG_FIELD_LABEL]) &&
        add_all(scope, CG_SCOPE_ALIASES, profile->fields[CG_FIELD_ALIAS]) &&
        add_all(scope, CG_SCOPE_UNKNOWN, profile->fields[CG_FIELD_DEATH_DATE]) &&
        (profile->all_links || add_meaningful(scope, profile, allow_sensitive)))
        return scope;
    json_decref(scope);
    return NULL;
}

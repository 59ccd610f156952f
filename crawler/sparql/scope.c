#include "crawler/sparql/scope.h"

#include "crawler/sparql/terms.h"

/* Those on which it depends whether one scope covers another. */
static const char *const sets[] = {CG_SCOPE_OWN,      CG_SCOPE_INCOMING, CG_SCOPE_TYPED,
                                   CG_SCOPE_TYPES,    CG_SCOPE_WORDED,   CG_SCOPE_LANGUAGES,
                                   CG_SCOPE_REDIRECTS};

cg_scope *cg_scope_new(bool everything)
{
    cg_scope *scope = json_pack("{sb}", "everything", everything);
    for (size_t i = 0; scope && i < CG_COUNT(sets); i++) {
        if (json_object_set_new(scope, sets[i], json_object()) != 0) {
            json_decref(scope);
            scope = NULL;
        }
    }
    return scope;
}

bool cg_scope_add(cg_scope *scope, const char *set, const char *member)
{
    const cg_span text = cg_span_of(member);
    if (strcmp(set, CG_SCOPE_LANGUAGES) == 0 ? !cg_sparql_is_language(text)
                                             : !cg_sparql_is_iri(text))
        return true;
    if (!json_object_get(scope, set) && json_object_set_new(scope, set, json_object()) != 0)
        return false;
    return json_object_set_new(json_object_get(scope, set), member, json_true()) == 0;
}

bool cg_scope_is_everything(const cg_scope *scope)
{
    return json_is_true(json_object_get(scope, "everything"));
}

bool cg_scope_is_empty(const cg_scope *scope, const char *set)
{
    return json_object_size(json_object_get(scope, set)) == 0;
}

bool cg_scope_has(const cg_scope *scope, const char *set, const char *member)
{
    return json_object_get(json_object_get(scope, set), member) != NULL;
}

static bool provides(const cg_scope *scope, const char *set, const char *member)
{
    const bool narrows_own = strcmp(set, CG_SCOPE_TYPED) == 0 || strcmp(set, CG_SCOPE_WORDED) == 0;
    return cg_scope_has(scope, set, member) ||
           (narrows_own && cg_scope_has(scope, CG_SCOPE_OWN, member)) ||
           (cg_scope_is_everything(scope) && strcmp(set, CG_SCOPE_REDIRECTS) != 0);
}

bool cg_scope_covers(const cg_scope *wide, const cg_scope *narrow)
{
    for (size_t i = 0; i < CG_COUNT(sets); i++) {
        json_t *members = json_object_get(narrow, sets[i]);
        for (void *at = json_object_iter(members); at; at = json_object_iter_next(members, at))
            if (!provides(wide, sets[i], json_object_iter_key(at)))
                return false;
    }
    return cg_scope_is_everything(wide) || !cg_scope_is_everything(narrow);
}

bool cg_scope_wants(const cg_scope *scope, bool incoming, const char *predicate, const char *other)
{
    if (incoming)
        return provides(scope, CG_SCOPE_INCOMING, predicate);
    return provides(scope, CG_SCOPE_OWN, predicate) ||
           cg_scope_has(scope, CG_SCOPE_EXTRA, predicate) ||
           (cg_scope_has(scope, CG_SCOPE_TYPED, predicate) &&
            (cg_scope_has(scope, CG_SCOPE_TYPES, other) ||
             cg_scope_has(scope, CG_SCOPE_EXTRA_TYPES, other)));
}

bool cg_scope_wants_literal(const cg_scope *scope, const char *predicate, const char *tag)
{
    const bool is_readable = tag[0] != '@' || cg_scope_has(scope, CG_SCOPE_LANGUAGES, tag + 1);
    return cg_scope_wants(scope, false, predicate, "") ||
           (is_readable && cg_scope_has(scope, CG_SCOPE_WORDED, predicate));
}

void cg_scope_write_members(cg_buffer *out, const cg_scope *scope, const char *set, char separator)
{
    json_t *members = json_object_get(scope, set);
    const bool languages = strcmp(set, CG_SCOPE_LANGUAGES) == 0;
    void *first = json_object_iter(members);
    for (void *at = first; at; at = json_object_iter_next(members, at)) {
        if (at != first)
            cg_buffer_char(out, separator);
        cg_buffer_format(out, languages ? "\"%s\"" : "<%s>", json_object_iter_key(at));
    }
}

void cg_scope_write_test(cg_buffer *out, const char *expression, const cg_scope *scope,
                         const char *set)
{
    const bool languages = strcmp(set, CG_SCOPE_LANGUAGES) == 0;
    const bool is_empty = cg_scope_is_empty(scope, set);
    if (is_empty && !languages) {
        cg_buffer_text(out, "false");
        return;
    }
    cg_buffer_format(out, "%s IN (", expression);
    cg_scope_write_members(out, scope, set, ',');
    if (languages) /* text in no language is wanted too */
        cg_buffer_text(out, is_empty ? "\"\"" : ",\"\"");
    cg_buffer_char(out, ')');
}

#include "crawler/sparql/rows.h"

#include <inttypes.h>
#include <stdio.h>

void cg_triple_set_free(cg_triple_set *set)
{
    cg_arena_free(&set->text);
    free(set->triples.items);
    *set = (cg_triple_set){0};
}

static void add(cg_triple_set *set, cg_triple triple)
{
    set->text.failed |= !CG_PUSH(&set->triples, triple);
}

/* The server's label for a blank node changes from reply to reply, so one is made from the IRI. */
static bool read_unknown_value(const cg_reply *reply, size_t row, cg_arena *arena,
                               cg_triple *triple)
{
    *triple = (cg_triple){.tag = cg_span_of("")};
    if (!cg_reply_iri(reply, row, "x", arena, &triple->subject) ||
        !cg_reply_iri(reply, row, "p", arena, &triple->predicate))
        return false;
    triple->object =
        cg_span_of(cg_arena_format(arena, "_:unknown%016" PRIx64, cg_span_hash(triple->subject)));
    return true;
}

static bool is_wanted(const cg_scope *scope, cg_side side, const cg_triple *triple)
{
    const char *predicate = triple->predicate.data;
    if (triple->literal)
        return side == CG_SIDE_LABELS || cg_scope_wants_literal(scope, predicate, triple->tag.data);
    return cg_scope_wants(scope, cg_side_is_incoming(side), predicate, triple->object.data);
}

static void add_redirects(cg_triple_set *set, const cg_scope *scope, const cg_reply *reply,
                          size_t row)
{
    json_t *redirects = json_object_get(scope, CG_SCOPE_REDIRECTS);
    unsigned number = 0;
    for (void *at = json_object_iter(redirects); at; at = json_object_iter_next(redirects, at)) {
        char target[16];
        snprintf(target, sizeof target, "t%u", number++);
        cg_triple triple = {.predicate = cg_span_of(json_object_iter_key(at)),
                            .tag = cg_span_of("")};
        if (cg_reply_iri(reply, row, target, &set->text, &triple.object) &&
            cg_reply_iri(reply, row, "y", &set->text, &triple.subject))
            add(set, triple);
    }
}

bool cg_triple_set_add_row(cg_triple_set *set, cg_query_form form, cg_side side,
                           const cg_reply *reply, size_t row)
{
    static const char *const variables[2][3] = {{"x", "p", "y"}, {"y", "p", "x"}};
    cg_triple triple;
    const bool is_legal = side == CG_SIDE_OWN && cg_reply_is_blank(reply, row, "y")
                              ? read_unknown_value(reply, row, &set->text, &triple)
                              : cg_reply_triple(reply, row, variables[cg_side_is_incoming(side)],
                                                &set->text, &triple);
    if (is_legal && (!form.brief || is_wanted(form.scope, side, &triple))) {
        add(set, triple);
        add_redirects(set, form.scope, reply, row);
    }
    return is_legal;
}

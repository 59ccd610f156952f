/* What a node's own triples show about it, by the profile's "marks". */
#include "graph/view/fields.h"
#include "graph/view/private.h"

/* Whether any of `rules`, given as bits, accepts the object of a triple. */
static bool any_accepts(const cg_profile *profile, uint32_t rules, cg_span iri, cg_span text)
{
    for (; rules; rules &= rules - 1)
        if (cg_mark_rule_accepts(&profile->mark_rules[__builtin_ctz(rules)], iri, text))
            return true;
    return false;
}

/* Where names are ids, the words of an object are those of its label. */
static bool accepts_node(cg_view *view, uint32_t rules, cg_node object)
{
    const cg_profile *profile = view->profile;
    cg_span name = {"", 0};
    if (!profile->naming.titles)
        name = cg_view_text(view, cg_view_literals(view, object), CG_FIELD_LABEL, false);
    const cg_span iri = cg_snapshot_iri(view->snapshot, object);
    return any_accepts(profile, rules, iri,
                       name.length ? name : cg_profile_local_name(profile, iri));
}

static bool has_marked_triple(cg_view *view, cg_node node, uint32_t rules)
{
    for (cg_links run = {0}; cg_snapshot_next_links(view->snapshot, node, &run);) {
        for (size_t i = 0; i < run.count; i++) {
            const cg_link link = run.items[i];
            const uint32_t tests =
                cg_view_meaning(view, cg_link_predicate(link)).mark_rules & rules;
            if (tests && !cg_link_incoming(link) && accepts_node(view, tests, link.node))
                return true;
        }
    }
    cg_span rest = cg_view_literals(view, node);
    for (cg_literal literal; cg_literal_take(&rest, &literal);)
        if (any_accepts(view->profile, cg_view_meaning(view, literal.predicate).mark_rules & rules,
                        cg_span_of(""), literal.text))
            return true;
    return false;
}

static bool has_mark(cg_view *view, cg_node node, cg_mark mark)
{
    uint32_t about_triples = 0;
    uint32_t about_node = 0;
    for (size_t i = 0; i < view->profile->mark_rule_count; i++) {
        const cg_mark_rule *rule = &view->profile->mark_rules[i];
        if (rule->mark == mark)
            *(rule->predicates.count ? &about_triples : &about_node) |= 1U << i;
    }
    return (about_node && accepts_node(view, about_node, node)) ||
           (about_triples && has_marked_triple(view, node, about_triples));
}

bool cg_view_marked(cg_view *view, cg_node node, cg_mark mark)
{
    cg_node_memo *memo = cg_view_memo(view, node);
    const uint16_t bit = (uint16_t)(1U << mark);
    if (!(memo->marks_tested & bit) && has_mark(view, node, mark))
        memo->marks |= bit;
    memo->marks_tested |= bit;
    return memo->marks & bit;
}

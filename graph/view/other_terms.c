/* Making sense of a graph in any vocabulary: the kinds of untyped nodes, the nodes that are no
 * things, and the predicates that the profile does not list. */
#include "base/triple.h"
#include "graph/corrections.h"
#include "graph/view/inferences.h"

/* What a node's links, in both directions, imply about it. */
typedef struct {
    cg_kind kind; /* CG_KIND_THING when they imply none */
    bool is_class;
    bool is_page;
    bool has_triples;
} implications;

static void note_link(cg_view *view, cg_link link, implications *found)
{
    const cg_meaning meaning = cg_view_meaning(view, cg_link_predicate(link));
    const bool incoming = cg_link_incoming(link);
    found->has_triples |= !incoming;
    found->is_class |= incoming && meaning.fields & 1U << CG_FIELD_TYPE;
    found->is_page |= incoming && meaning.fields & (1U << CG_FIELD_PAGE | 1U << CG_FIELD_PICTURE);
    if (meaning.relation < 0)
        return;
    const cg_relation *relation = &view->profile->relations[meaning.relation];
    const cg_kind kind =
        incoming != meaning.inverse ? relation->object_kind : relation->subject_kind;
    if (kind && (!found->kind || kind < found->kind)) /* whatever the order of the links */
        found->kind = kind;
}

static bool ends_with(cg_span text, const char *end)
{
    const size_t length = strlen(end);
    return text.length >= length && memcmp(text.data + text.length - length, end, length) == 0;
}

static bool looks_like_page(cg_span iri)
{
    static const char *const ends[] = {"/",    ".html", ".htm", ".php", ".pdf",
                                       ".jpg", ".jpeg", ".png", ".gif", ".svg",
                                       ".rdf", ".ttl",  ".com", ".org", ".net"};
    for (size_t i = 0; i < CG_COUNT(ends); i++)
        if (ends_with(iri, ends[i]))
            return true;
    return cg_span_starts(iri, cg_span_of("mailto:")) || cg_span_starts(iri, cg_span_of("tel:")) ||
           cg_span_starts(iri, cg_span_of("http://www.")) ||
           cg_span_starts(iri, cg_span_of("https://www."));
}

static bool has_name(cg_view *view, cg_node node)
{
    const uint32_t naming = 1U << CG_FIELD_LABEL | 1U << CG_FIELD_ALIAS |
                            1U << CG_FIELD_GIVEN_NAME | 1U << CG_FIELD_FAMILY_NAME;
    cg_span rest = cg_snapshot_literals(view->snapshot, node);
    for (cg_literal literal; cg_literal_take(&rest, &literal);)
        if (cg_view_meaning(view, literal.predicate).fields & naming)
            return true;
    return false;
}

/* A class, a predicate, a web page, or a blank node with no name, such as an address. A person's
 * own IRI may well be a page's too. */
static bool is_no_thing(cg_view *view, cg_node node, cg_kind kind, implications found)
{
    if (found.is_class)
        return true;
    if (kind == CG_KIND_PERSON)
        return false;
    const cg_span iri = cg_snapshot_iri(view->snapshot, node);
    if (cg_is_blank_node(iri))
        return !has_name(view, node);
    if (kind != CG_KIND_THING)
        return false;
    return found.is_page || cg_snapshot_find_symbol(view->snapshot, iri) != CG_NO_ID ||
           (!found.has_triples && looks_like_page(iri) && !has_name(view, node));
}

/* `uses` is by symbol. */
static void note_uses(cg_view *view, cg_node node, cg_kind kind, cg_predicate_use *uses)
{
    for (cg_links run = {0}; cg_snapshot_next_links(view->snapshot, node, &run);) {
        for (size_t i = 0; i < run.count; i++) {
            const cg_symbol predicate = cg_link_predicate(run.items[i]);
            if (predicate < view->snapshot->totals.symbols)
                *(cg_link_incoming(run.items[i]) ? &uses[predicate].object_kinds
                                                 : &uses[predicate].subject_kinds) |=
                    (uint16_t)(1U << kind);
        }
    }
}

static void read_node(cg_view *view, cg_node node, cg_predicate_use *uses)
{
    implications found = {0};
    for (cg_links run = {0}; cg_snapshot_next_links(view->snapshot, node, &run);)
        for (size_t i = 0; i < run.count; i++)
            note_link(view, run.items[i], &found);
    const cg_traits traits = cg_view_traits(view, node);
    const cg_kind stated = cg_traits_kind(traits);
    const cg_kind kind = stated ? stated : found.kind;
    if (traits & CG_TRAIT_JUNK)
        return;
    if (is_no_thing(view, node, kind, found)) {
        cg_inferences_add(view, node, CG_TRAIT_JUNK);
        return;
    }
    if (kind != stated)
        cg_inferences_add(view, node, cg_kind_traits(kind));
    note_uses(view, node, kind, uses);
}

/* A predicate may have no use but in a fact that the user added. */
static void note_added_uses(cg_view *view, cg_predicate_use *uses)
{
    for (cg_correction_record fact = {0}; cg_snapshot_next_correction(view->snapshot, &fact);) {
        const cg_symbol predicate = cg_snapshot_find_symbol(view->snapshot, fact.predicate);
        const cg_node subject = cg_snapshot_find_node(view->snapshot, fact.subject);
        const cg_node object = cg_snapshot_find_node(view->snapshot, fact.object);
        if (fact.action != CG_CORRECT_ADD || predicate >= view->snapshot->totals.symbols ||
            subject == CG_NO_ID || object == CG_NO_ID)
            continue;
        uses[predicate].subject_kinds |=
            (uint16_t)(1U << cg_traits_kind(cg_view_traits(view, subject)));
        uses[predicate].object_kinds |=
            (uint16_t)(1U << cg_traits_kind(cg_view_traits(view, object)));
    }
}

static bool is_unlisted(cg_view *view, cg_symbol predicate)
{
    const cg_meaning meaning = cg_view_meaning(view, predicate);
    return meaning.relation < 0 && !meaning.fields && !meaning.ignored &&
           !cg_in_namespaces(view->profile->other_terms.ignored,
                             cg_snapshot_symbol(view->snapshot, predicate));
}

void cg_infer_other_terms(cg_view *view)
{
    const cg_totals totals = view->snapshot->totals;
    cg_predicate_use *uses = calloc(totals.symbols + 1, sizeof *uses);
    if (!cg_view_require(view, uses != NULL))
        return;
    for (cg_node node = 0; node < totals.nodes && !view->snapshot->txn.failure; node++)
        read_node(view, node, uses);
    note_added_uses(view, uses);
    for (cg_symbol predicate = 0; predicate < totals.symbols; predicate++) {
        uses[predicate].predicate = predicate;
        if (uses[predicate].subject_kinds && uses[predicate].object_kinds &&
            is_unlisted(view, predicate))
            cg_view_require(view, CG_PUSH(&view->inferences.uses, uses[predicate]));
    }
    free(uses);
    cg_inferences_index(view);
}

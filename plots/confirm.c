/* Holds a story's facts to the triples in a cache, whatever the profile makes of them. */
#include "documents/proof/proof_parts.h"

static bool has_link(cg_snapshot *snapshot, cg_node subject, cg_symbol predicate, cg_node object)
{
    for (cg_links run = {0}; cg_snapshot_next_links(snapshot, subject, &run);)
        for (size_t i = 0; i < run.count; i++)
            if (run.items[i].node == object && !cg_link_incoming(run.items[i]) &&
                cg_link_predicate(run.items[i]) == predicate)
                return true;
    return false;
}

static bool is_stored(cg_snapshot *snapshot, const char *subject_iri, const char *predicate_iri,
                      const char *object)
{
    const cg_node subject = cg_snapshot_find_node(snapshot, cg_span_of(subject_iri));
    const cg_symbol predicate = cg_snapshot_find_symbol(snapshot, cg_span_of(predicate_iri));
    if (subject == CG_NO_ID || predicate == CG_NO_ID)
        return false;
    cg_literal literal;
    for (cg_span rest = cg_snapshot_literals(snapshot, subject); cg_literal_take(&rest, &literal);)
        if (literal.predicate == predicate && cg_span_equal(literal.text, cg_span_of(object)))
            return true;
    const cg_node node = cg_snapshot_find_node(snapshot, cg_span_of(object));
    return node != CG_NO_ID && has_link(snapshot, subject, predicate, node);
}

/* Whether the cache says of the culprit what `fact` says of its own person, with `other` as the
 * triple's other end. */
static bool holds_for_culprit(const cg_plot *story, cg_snapshot *snapshot,
                              const cg_plot_fact *fact, const char *other)
{
    const char *culprit = story->suspects[story->culprit].iri;
    if (fact->other == fact->object)
        return is_stored(snapshot, culprit, fact->predicate, other);
    return is_stored(snapshot, other, fact->predicate, culprit);
}

/* A plot could leave out the very fact that spoils its case. */
static void confirm_case(cg_proof *proof, cg_snapshot *snapshot)
{
    const cg_plot *story = proof->story;
    for (size_t i = 0; i < story->evidence_count; i++) {
        const cg_plot_fact *fact = &story->facts[story->evidence[i].fact];
        if (holds_for_culprit(story, snapshot, fact, fact->other))
            CG_FLAW(proof, "In the cache, what evidence[%zu] says is also true of the culprit", i);
    }
    for (size_t i = 0; i < story->claim_count; i++) {
        const cg_plot_claim *claim = &story->claims[i];
        if (!claim->is_true && claim->fact != CG_PLOT_NONE &&
            holds_for_culprit(story, snapshot, &story->facts[claim->fact], claim->object))
            CG_FLAW(proof, "claims[%zu] is no lie: the cache bears it out", i);
    }
}

size_t cg_proof_confirm(cg_proof *proof, cg_snapshot *snapshot)
{
    size_t confirmed = 0;
    for (size_t i = 0; i < proof->story->fact_count; i++) {
        const cg_plot_fact *fact = &proof->story->facts[i];
        if (is_stored(snapshot, fact->subject, fact->predicate, fact->object))
            confirmed++;
        else
            CG_FLAW(proof, "facts[%zu] is not in the cache: %s", i, fact->text);
    }
    confirm_case(proof, snapshot);
    return confirmed;
}

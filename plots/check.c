/* The public check: the proof, the comparison with a cache, and the report. */
#include "cluegraph/check.h"

#include "cache/cache.h"
#include "documents/proof/proof_parts.h"
#include "graph/overlay.h"

static json_t *sentences_json(const cg_sentences *sentences, bool is_wanted)
{
    json_t *array = json_array();
    for (size_t i = 0; is_wanted && i < sentences->count; i++)
        cg_json_push(&array, json_string(sentences->items[i]));
    return array;
}

static json_t *walkthrough_json(const cg_proof *proof)
{
    json_t *array = json_array();
    for (size_t i = 0; i < proof->walkthrough.count; i++) {
        const cg_proof_step *step = &proof->walkthrough.items[i];
        cg_json_push(&array,
                     json_pack("{ss ss sb}", "object", proof->plot->objects[step->object].id,
                               "text", step->text, "pays", step->pays));
    }
    return array;
}

static json_t *counts_json(const cg_proof *proof)
{
    const cg_plot *plot = proof->plot;
    json_int_t locks = 0;
    for (size_t i = 0; i < plot->object_count; i++)
        locks += plot->objects[i].key != CG_PLOT_NONE;
    return json_pack("{sI sI sI sI sI}", "objects", (json_int_t)plot->object_count, "usable",
                     (json_int_t)proof->play.order.count, "locks", locks, "facts",
                     (json_int_t)plot->fact_count, "riddles", (json_int_t)plot->riddle_count);
}

static json_t *report_json(const cg_proof *proof, bool is_winnable, bool is_compared)
{
    const cg_plot *plot = proof->plot;
    json_t *root = json_pack(
        "{ss si ss ss sb sb sb so so so sI so so so}", "format", "cluegraph-check", "version", 1,
        "kind", cg_json_text(plot->root, "kind"), "title", plot->title, "passed",
        proof->flaws.count == 0, "winnable", is_winnable, "compared", is_compared, "counts",
        counts_json(proof), "flaws", sentences_json(&proof->flaws, true), "warnings",
        sentences_json(&proof->warnings, true), "grade", (json_int_t)proof->grade, "walkthrough",
        walkthrough_json(proof), "reasoning", cg_reasoning_json(proof), "deduction",
        sentences_json(&proof->deduction, is_winnable));
    if (proof->hours_of_trying)
        cg_json_put(&root, "hours",
                    json_pack("{sI sI sI}", "limit", (json_int_t)plot->clock.limit, "walkthrough",
                              (json_int_t)proof->hours, "everything",
                              (json_int_t)proof->hours_of_trying));
    return root;
}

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

static bool holds(cg_view *view, const char *subject, const char *predicate, const char *object)
{
    const cg_correction_action corrected =
        cg_view_correction_of(view, cg_span_of(subject), cg_span_of(predicate), cg_span_of(object));
    return corrected ? corrected == CG_CORRECT_ADD
                     : is_stored(cg_view_snapshot(view), subject, predicate, object);
}

/* Whether the cache says of the culprit what `fact` says of its own person, with `other` as the
 * triple's other end. */
static bool holds_for_culprit(const cg_plot *plot, cg_view *view, const cg_plot_fact *fact,
                              const char *other)
{
    const char *culprit = plot->suspects[plot->culprit].iri;
    if (fact->other == fact->object)
        return holds(view, culprit, fact->predicate, other);
    return holds(view, other, fact->predicate, culprit);
}

/* A plot could leave out the very fact that spoils its case. */
static void confirm_case(cg_proof *proof, cg_view *view)
{
    const cg_plot *plot = proof->plot;
    for (size_t i = 0; i < plot->evidence_count; i++) {
        const cg_plot_fact *fact = &plot->facts[plot->evidence[i].fact];
        if (holds_for_culprit(plot, view, fact, fact->other))
            CG_FLAW(proof, "In the cache, what evidence[%zu] says is also true of the culprit", i);
    }
    for (size_t i = 0; i < plot->claim_count; i++) {
        const cg_plot_claim *claim = &plot->claims[i];
        if (!claim->is_true && claim->fact != CG_PLOT_NONE &&
            holds_for_culprit(plot, view, &plot->facts[claim->fact], claim->object))
            CG_FLAW(proof, "claims[%zu] is no lie: the cache bears it out", i);
    }
}

/* Holds the plot's facts to the stored triples and the user's corrections, whatever the profile
 * makes of them, and gives how many are there. */
static size_t confirm_facts(cg_proof *proof, cg_view *view)
{
    size_t confirmed = 0;
    for (size_t i = 0; i < proof->plot->fact_count; i++) {
        const cg_plot_fact *fact = &proof->plot->facts[i];
        if (holds(view, fact->subject, fact->predicate, fact->object))
            confirmed++;
        else
            CG_FLAW(proof, "facts[%zu] is not in the cache: %s", i, fact->text);
    }
    confirm_case(proof, view);
    return confirmed;
}

static cg_status confirm(cg_proof *proof, cg_cache *cache, size_t *confirmed, cg_error *error)
{
    cg_view *view = NULL;
    CG_TRY(cg_cache_view(cache, &view, NULL, error));
    *confirmed = confirm_facts(proof, view);
    return cg_view_status(view, error);
}

static cg_status conclude(cg_proof *proof, cg_cache *cache, cg_document **report, cg_error *error)
{
    const bool is_winnable = proof->flaws.count == 0;
    size_t confirmed = 0;
    if (cache)
        CG_TRY(confirm(proof, cache, &confirmed, error));
    if (report && !proof->arena.failed) {
        json_t *root = report_json(proof, is_winnable, cache != NULL);
        if (cache && json_object_set_new(json_object_get(root, "counts"), "confirmed",
                                         json_integer((json_int_t)confirmed)) != 0) {
            json_decref(root);
            return CG_FAIL_MEMORY(error);
        }
        CG_TRY(cg_document_wrap(root, report, error));
    }
    return cg_proof_verdict(proof, error);
}

cg_status cg_check_plot(const cg_document *document, cg_cache *cache, cg_document **report,
                        cg_error *error)
{
    if (report)
        *report = NULL;
    CG_CACHE_ENTER(cache, error);
    cg_plot plot;
    cg_proof proof;
    CG_TRY(cg_plot_read(document->root, &plot, error));
    cg_status status = cg_proof_make(&plot, &proof, error);
    if (status == CG_OK)
        status = conclude(&proof, cache, report, error);
    cg_proof_free(&proof);
    cg_plot_free(&plot);
    return status;
}

/* Proves that a mystery's evidence leaves exactly one suspect, and that each piece is needed. */
#include "documents/proof/proof_parts.h"

/* A fact as it bears on one person. `other` is NULL when it does not. */
typedef struct {
    const cg_plot_fact *fact;
    const char *other;
    bool is_object; /* the person is the triple's object */
    bool is_worded; /* the fact's topic and value describe this person */
} trait;

static trait trait_of(const cg_plot *plot, size_t index, size_t suspect)
{
    const cg_plot_fact *fact = &plot->facts[index];
    const char *iri = plot->suspects[suspect].iri;
    if (strcmp(fact->about, iri) == 0)
        return (trait){fact, fact->other, fact->other != fact->object, *fact->topic != '\0'};
    if (strcmp(fact->subject, iri) == 0)
        return (trait){fact, fact->object, false, false};
    return (trait){fact, strcmp(fact->object, iri) == 0 ? fact->subject : NULL, true, false};
}

static bool same_predicate(trait a, trait b)
{
    return a.is_object == b.is_object && strcmp(a.fact->predicate, b.fact->predicate) == 0;
}

static bool same_wording(trait a, trait b)
{
    return a.is_worded && b.is_worded && strcmp(a.fact->topic, b.fact->topic) == 0;
}

static bool same_value(trait a, trait b)
{
    return (same_predicate(a, b) && strcmp(a.other, b.other) == 0) ||
           (same_wording(a, b) && *a.fact->value && strcmp(a.fact->value, b.fact->value) == 0);
}

static bool has_value(const cg_plot *plot, size_t suspect, trait wanted)
{
    for (size_t i = 0; i < plot->fact_count; i++) {
        const trait own = trait_of(plot, i, suspect);
        if (own.other && same_value(own, wanted))
            return true;
    }
    return false;
}

/* Without the culprit's own value, the data would merely be silent about the killer. */
static bool contrasts_culprit(const cg_plot *plot, const cg_plot_evidence *piece, trait clearing)
{
    for (size_t i = 0; i < piece->contrast.count; i++) {
        const trait own = trait_of(plot, piece->contrast.items[i], plot->culprit);
        if (own.other && (same_predicate(own, clearing) || same_wording(own, clearing)))
            return true;
    }
    return piece->contrast.count == 0;
}

static void check_piece(cg_proof *proof, size_t index)
{
    const cg_plot *plot = proof->plot;
    const cg_plot_evidence *piece = &plot->evidence[index];
    const char *name = plot->suspects[piece->suspect].name;
    const trait clearing = trait_of(plot, piece->fact, piece->suspect);
    if (!clearing.other) {
        CG_FLAW(proof, "evidence[%zu] does not clear %s: facts[%zu] is about someone else", index,
                name, piece->fact);
        return;
    }
    for (size_t other = 0; other < plot->suspect_count; other++)
        if (other != piece->suspect && has_value(plot, other, clearing))
            CG_FLAW(proof, "evidence[%zu] does not single out %s: the same is true of %s%s", index,
                    name, other == plot->culprit ? "the culprit, " : "",
                    plot->suspects[other].name);
    if (!contrasts_culprit(plot, piece, clearing))
        CG_FLAW(proof, "evidence[%zu].contrast gives the culprit no value on that topic", index);
    if (piece->source != CG_PLOT_NONE)
        cg_proof_need_object(proof, piece->source,
                             cg_arena_format(&proof->arena, "The evidence that clears %s", name));
    cg_proof_need_fact(proof, piece->fact,
                       cg_arena_format(&proof->arena, "The fact that clears %s", name));
    cg_proof_say(proof, &proof->deduction, "%s %s That clears %s", piece->text, clearing.fact->text,
                 name);
}

static void check_suspect(cg_proof *proof, size_t suspect)
{
    const cg_plot *plot = proof->plot;
    const char *name = plot->suspects[suspect].name;
    size_t first = CG_PLOT_NONE;
    for (size_t i = 0; i < plot->evidence_count; i++) {
        if (plot->evidence[i].suspect != suspect)
            continue;
        if (suspect == plot->culprit) {
            CG_FLAW(proof, "evidence[%zu] clears the culprit, %s", i, name);
        } else if (first != CG_PLOT_NONE) {
            CG_FLAW(proof, "evidence[%zu] is not needed: evidence[%zu] already clears %s", i, first,
                    name);
        } else {
            first = i;
            check_piece(proof, i);
        }
    }
    if (first == CG_PLOT_NONE && suspect != plot->culprit)
        CG_FLAW(proof, "The evidence leaves more than one suspect: nothing clears %s", name);
}

void cg_proof_check_evidence(cg_proof *proof)
{
    const cg_plot *plot = proof->plot;
    for (size_t i = 0; i < plot->suspect_count; i++)
        check_suspect(proof, i);
    cg_proof_say(proof, &proof->deduction, "Only %s is left, and must be the killer",
                 plot->suspects[plot->culprit].name);
}

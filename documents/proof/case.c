/* Proves that a mystery's evidence leaves exactly one suspect, and that each piece is needed. */
#include "documents/proof/proof_parts.h"

/* Without the culprit's own value, the data would merely be silent about the killer. A year must
 * lie on the other side of the one that it is compared with. */
static bool contrasts_culprit(const cg_plot *plot, const cg_plot_evidence *piece)
{
    const bool compares = piece->clue.test != CG_PLOT_SAME;
    for (size_t i = 0; i < piece->contrast.count; i++) {
        const size_t own = piece->contrast.items[i];
        if (cg_fact_is_on_topic(plot, own, plot->suspects[plot->culprit].iri, piece->fact,
                                plot->suspects[piece->suspect].iri) &&
            (!compares || plot->facts[own].year != plot->facts[piece->clue.via].year))
            return true;
    }
    return piece->contrast.count == 0 && !compares;
}

static bool is_about_suspect(cg_proof *proof, size_t index)
{
    const cg_plot *plot = proof->plot;
    const cg_plot_evidence *piece = &plot->evidence[index];
    const cg_plot_person *suspect = &plot->suspects[piece->suspect];
    if (!cg_fact_is_on_topic(plot, piece->fact, suspect->iri, piece->fact, suspect->iri)) {
        CG_FLAW(proof, "evidence[%zu] does not clear %s: facts[%zu] is about someone else", index,
                suspect->name, piece->fact);
        return false;
    }
    if (piece->clue.fact == CG_PLOT_NONE)
        return true;
    if (!cg_proof_check_clue(proof, piece->clue, piece->needs,
                             cg_arena_format(&proof->arena, "evidence[%zu]", index)))
        return false;
    if (piece->clue.fact == piece->fact && cg_clue_holds(plot, piece->clue))
        return true;
    CG_FLAW(proof, "evidence[%zu] does not clear %s: its clue does not fit facts[%zu]", index,
            suspect->name, piece->fact);
    return false;
}

static void check_piece(cg_proof *proof, size_t index)
{
    const cg_plot *plot = proof->plot;
    const cg_plot_evidence *piece = &plot->evidence[index];
    const cg_plot_person *cleared = &plot->suspects[piece->suspect];
    const char *name = cleared->name;
    if (!is_about_suspect(proof, index))
        return;
    cg_plot_clue clue = piece->clue;
    clue.fact = piece->fact;
    for (size_t other = 0; other < plot->suspect_count; other++)
        if (other != piece->suspect &&
            cg_clue_fits(plot, clue, cleared->iri, plot->suspects[other].iri))
            CG_FLAW(proof, "evidence[%zu] does not single out %s: the same is true of %s%s", index,
                    name, other == plot->culprit ? "the culprit, " : "",
                    plot->suspects[other].name);
    if (!contrasts_culprit(plot, piece))
        CG_FLAW(proof, "evidence[%zu].contrast gives the culprit no value on that topic", index);
    if (piece->source != CG_PLOT_NONE)
        cg_proof_need_object(proof, piece->source,
                             cg_arena_format(&proof->arena, "The evidence that clears %s", name));
    cg_proof_need_facts(proof, piece->needs,
                        cg_arena_format(&proof->arena, "A fact that evidence[%zu] needs", index));
    cg_proof_need_fact(proof, piece->fact,
                       cg_arena_format(&proof->arena, "The fact that clears %s", name));
    if (proof->grade <= piece->needs.count)
        proof->grade = piece->needs.count + 1;
    cg_proof_say(proof, &proof->deduction, "%s %s%s That clears %s", piece->text,
                 cg_proof_recite(proof, piece->needs), plot->facts[piece->fact].text, name);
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

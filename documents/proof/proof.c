#include "documents/proof/proof_parts.h"

#include "documents/sentences.h"

enum {
    MOST_SENTENCES = 1000
};

void cg_proof_say(cg_proof *proof, cg_sentences *list, const char *format, ...)
{
    if (list->count == MOST_SENTENCES)
        return;
    cg_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    cg_buffer_vformat(&text, format, arguments);
    va_end(arguments);
    cg_prose_stop(&text);
    if (text.failed || !CG_PUSH(list, cg_arena_copy(&proof->arena, cg_buffer_view(&text))))
        proof->arena.failed = true;
    cg_buffer_free(&text);
}

const char *cg_proof_recite(cg_proof *proof, cg_plot_list facts)
{
    cg_buffer text = {0};
    for (size_t i = 0; i < facts.count; i++)
        cg_buffer_format(&text, "%s ", proof->plot->facts[facts.items[i]].text);
    const char *kept = cg_arena_copy(&proof->arena, cg_buffer_view(&text));
    proof->arena.failed |= text.failed;
    cg_buffer_free(&text);
    return kept;
}

static void prove(cg_proof *proof)
{
    const cg_plot *plot = proof->plot;
    cg_proof_check_world(proof);
    cg_proof_check_riddles(proof);
    if (plot->kind == CG_PLOT_ADVENTURE)
        cg_proof_need_person(proof, &plot->focus);
    else if (plot->kind == CG_PLOT_MYSTERY)
        cg_proof_check_evidence(proof);
    else
        cg_proof_check_claims(proof);
    for (size_t i = 0; i < plot->suspect_count; i++)
        cg_proof_need_person(proof, &plot->suspects[i]);
    if (proof->flaws.count || proof->arena.failed)
        return;
    cg_proof_write_walkthrough(proof);
    cg_proof_check_clock(proof);
    if (proof->flaws.count)
        proof->walkthrough.count = 0;
    else
        cg_proof_write_reasoning(proof);
}

cg_status cg_proof_make(const cg_plot *plot, cg_proof *proof, cg_error *error)
{
    *proof = (cg_proof){.plot = plot};
    proof->needed_facts = CG_NEW(&proof->arena, bool, plot->fact_count);
    if (cg_play_run(plot, CG_PLOT_NONE, &proof->arena, &proof->play))
        prove(proof);
    if (!proof->arena.failed)
        return CG_OK;
    cg_proof_free(proof);
    return CG_FAIL_MEMORY(error);
}

void cg_proof_free(cg_proof *proof)
{
    free(proof->flaws.items);
    free(proof->warnings.items);
    free(proof->deduction.items);
    for (size_t i = 0; i < proof->reasoning.count; i++)
        free(proof->reasoning.items[i].hints.items);
    free(proof->reasoning.items);
    free(proof->goals.items);
    free(proof->walkthrough.items);
    cg_arena_free(&proof->arena);
    *proof = (cg_proof){0};
}

cg_status cg_proof_verdict(const cg_proof *proof, cg_error *error)
{
    if (proof->arena.failed)
        return CG_FAIL_MEMORY(error);
    if (proof->flaws.count == 0)
        return CG_OK;
    return CG_FAIL(error, CG_NO_RESULT, "the plot fails its check. %s", proof->flaws.items[0]);
}

/* Proves that each riddle has one answer, by facts that can be learned before it is solved. */
#include "documents/proof/proof_parts.h"

static bool fits_all(const cg_plot *plot, const cg_plot_riddle *riddle, size_t choice)
{
    for (size_t i = 0; i < riddle->clue_count; i++)
        if (!cg_clue_fits(plot, riddle->clues[i], plot->objects[riddle->answer].iri,
                          plot->objects[choice].iri))
            return false;
    return true;
}

size_t cg_riddle_objection(const cg_plot *plot, const cg_plot_riddle *riddle, size_t choice)
{
    const char *answer = plot->objects[riddle->answer].iri;
    const char *person = plot->objects[choice].iri;
    for (size_t i = 0; i < riddle->clue_count; i++) {
        if (cg_clue_fits(plot, riddle->clues[i], answer, person))
            continue;
        for (size_t at = 0; at < riddle->contrast.count; at++)
            if (cg_fact_is_on_topic(plot, riddle->contrast.items[at], person, riddle->clues[i].fact,
                                    answer))
                return riddle->contrast.items[at];
    }
    return CG_PLOT_NONE;
}

static bool check_answer(cg_proof *proof, const cg_plot_riddle *riddle, const char *what)
{
    const cg_plot *plot = proof->plot;
    const cg_plot_object *answer = &plot->objects[riddle->answer];
    const size_t flaws = proof->flaws.count;
    if (!cg_plot_list_has(riddle->choices, riddle->answer))
        CG_FLAW(proof, "The answer to %s is not among its choices", what);
    if (!cg_plot_list_has(plot->objects[riddle->giver].gain.reveals, riddle->answer) ||
        !cg_plot_list_has(riddle->reveals, riddle->answer))
        CG_FLAW(proof, "The answer to %s is not among what it reveals", what);
    bool fits = riddle->clue_count > 0;
    for (size_t i = 0; i < riddle->clue_count; i++) {
        const cg_plot_clue clue = riddle->clues[i];
        if (!cg_proof_check_clue(proof, clue, riddle->needs, what))
            return false;
        fits &= cg_plot_list_has(riddle->needs, clue.fact) && cg_clue_holds(plot, clue) &&
                cg_fact_is_on_topic(plot, clue.fact, answer->iri, clue.fact, answer->iri);
    }
    if (!fits)
        CG_FLAW(proof, "The needs of %s do not show that its answer, %s, fits", what, answer->name);
    return proof->flaws.count == flaws;
}

static void check_choices(cg_proof *proof, const cg_plot_riddle *riddle, const char *what)
{
    const cg_plot *plot = proof->plot;
    for (size_t i = 0; i < riddle->choices.count; i++) {
        const size_t choice = riddle->choices.items[i];
        if (cg_plot_list_has((cg_plot_list){riddle->choices.items, i}, choice))
            CG_FLAW(proof, "%s is offered twice in %s", plot->objects[choice].name, what);
        else if (choice != riddle->answer && fits_all(plot, riddle, choice))
            CG_FLAW(proof, "There is more than one answer to %s: %s fits too", what,
                    plot->objects[choice].name);
    }
}

/* The play has stopped at the riddle, so a fact that it has not learned lies behind it. */
static void check_facts(cg_proof *proof, cg_plot_list facts, const char *what)
{
    for (size_t i = 0; i < facts.count; i++) {
        proof->needed_facts[facts.items[i]] = true;
        if (proof->play.tellers[facts.items[i]] == CG_PLOT_NONE)
            CG_FLAW(proof, "facts[%zu] cannot be learned before %s, which needs it, is solved",
                    facts.items[i], what);
    }
}

static void check_riddle(cg_proof *proof, size_t index)
{
    const cg_plot *plot = proof->plot;
    const cg_plot_riddle *riddle = &plot->riddles[index];
    const cg_plot_object *giver = &plot->objects[riddle->giver];
    const char *what =
        cg_arena_format(&proof->arena, "the riddle of %s (objects[%zu].riddles[%zu])",
                        giver->mention, riddle->giver, index - giver->riddles.items[0]);
    if (check_answer(proof, riddle, what))
        check_choices(proof, riddle, what);
    if (!proof->play.objects[riddle->giver].usable)
        return;
    check_facts(proof, riddle->needs, what);
    check_facts(proof, riddle->contrast, what);
    const cg_play_object *answer = &proof->play.objects[riddle->answer];
    if (answer->known && answer->riddle != index)
        cg_proof_say(proof, &proof->warnings, "The answer to %s is known without it", what);
    if (strstr(riddle->text, plot->objects[riddle->answer].name))
        cg_proof_say(proof, &proof->warnings, "The text of %s names its answer", what);
}

void cg_proof_check_riddles(cg_proof *proof)
{
    for (size_t i = 0; i < proof->plot->riddle_count; i++)
        check_riddle(proof, i);
}

/* Proves that the walkthrough ends in time, and that trying everything does not. */
#include "documents/proof/proof_parts.h"

static size_t city_of(const cg_plot *plot, size_t object)
{
    while (object != CG_PLOT_NONE && plot->objects[object].type != CG_PLOT_CITY)
        object = plot->objects[object].container;
    return object;
}

static size_t cost_of_first_use(const cg_plot *plot, size_t object)
{
    return plot->objects[object].type >= CG_PLOT_PERSON ? plot->clock.visit : 0;
}

/* Marks the objects that it uses. The arrest, which is the last step of a case, is free. */
static size_t time_walkthrough(const cg_proof *proof, bool *used)
{
    const cg_plot *plot = proof->plot;
    size_t hours = 0;
    size_t here = plot->first_city;
    for (size_t i = 0; i < proof->walkthrough.count; i++) {
        const size_t object = proof->walkthrough.items[i].object;
        const size_t city = city_of(plot, object);
        if (used[object])
            continue;
        used[object] = true;
        hours += cost_of_first_use(plot, object);
        if (city != CG_PLOT_NONE && here != CG_PLOT_NONE && city != here)
            hours += plot->clock.travel;
        here = city == CG_PLOT_NONE ? here : city;
    }
    return hours;
}

static size_t time_the_rest(const cg_proof *proof, const bool *used)
{
    const cg_plot *plot = proof->plot;
    size_t hours = 0;
    for (size_t i = 0; i < plot->object_count; i++)
        if (!used[i] && proof->play.objects[i].usable)
            hours += plot->objects[i].type == CG_PLOT_CITY ? plot->clock.travel
                                                           : cost_of_first_use(plot, i);
    for (size_t i = 0; i < plot->riddle_count; i++)
        hours += (plot->riddles[i].choices.count - 1) * plot->clock.mistake;
    for (size_t i = 0; i < plot->claim_count; i++)
        hours += plot->claims[i].is_true * plot->clock.mistake;
    return hours;
}

void cg_proof_check_clock(cg_proof *proof)
{
    const size_t limit = proof->plot->clock.limit;
    bool *used = CG_NEW(&proof->arena, bool, proof->plot->object_count);
    if (!limit || proof->arena.failed)
        return;
    proof->hours = time_walkthrough(proof, used);
    proof->hours_of_trying = proof->hours + time_the_rest(proof, used);
    if (proof->hours > limit)
        CG_FLAW(proof, "The walkthrough takes %zu hours, but the clock allows %zu", proof->hours,
                limit);
    else if (proof->hours_of_trying <= limit)
        cg_proof_say(proof, &proof->warnings,
                     "The clock allows %zu hours, which is enough to try everything", limit);
}

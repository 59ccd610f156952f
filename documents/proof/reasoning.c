/* What the player has to work out, in order, with hints that lead up to each answer. */
#include "documents/proof/proof_parts.h"

#include "documents/sentences.h"

#define HINT(proof, step, ...) cg_proof_say(proof, &(step)->hints, __VA_ARGS__)

static cg_reasoning_step begin(cg_proof *proof, cg_reasoning_kind kind, size_t object, size_t index,
                               cg_plot_list needs, cg_plot_list more)
{
    cg_plot_list facts = {CG_NEW(&proof->arena, size_t, needs.count + more.count), 0};
    for (size_t i = 0; facts.items && i < needs.count + more.count; i++)
        facts.items[facts.count++] = i < needs.count ? needs.items[i] : more.items[i - needs.count];
    return (cg_reasoning_step){.kind = kind, .object = object, .index = index, .facts = facts};
}

static void finish(cg_proof *proof, cg_reasoning_step step, cg_buffer *text)
{
    cg_prose_stop(text);
    step.text = cg_arena_copy(&proof->arena, cg_buffer_view(text));
    proof->arena.failed |= text->failed;
    cg_buffer_free(text);
    if (!CG_PUSH(&proof->reasoning, step)) {
        free(step.hints.items);
        proof->arena.failed = true;
    }
}

static const char *topic_of(const cg_plot *plot, size_t fact)
{
    return *plot->facts[fact].topic ? plot->facts[fact].topic : "past";
}

/* Each fact that a clue goes by: first where to look, and then what is there. */
static void hint_at_clue(cg_proof *proof, cg_reasoning_step *step, cg_plot_clue clue)
{
    const cg_plot_fact *facts = proof->plot->facts;
    if (clue.who != CG_PLOT_NONE)
        HINT(proof, step, "First find out who is meant. %s", facts[clue.who].text);
    if (clue.via == CG_PLOT_NONE)
        return;
    if (clue.who == CG_PLOT_NONE)
        HINT(proof, step, "Look up %s in your notes", facts[clue.via].name);
    HINT(proof, step, "%s Compare that with each person's %s", facts[clue.via].text,
         topic_of(proof->plot, clue.fact));
}

static void explain_riddle(cg_proof *proof, size_t index)
{
    const cg_plot *plot = proof->plot;
    const cg_plot_riddle *riddle = &plot->riddles[index];
    cg_reasoning_step step =
        begin(proof, CG_REASON_RIDDLE, riddle->giver, index, riddle->needs, riddle->contrast);
    cg_buffer text = {0};
    HINT(proof, &step,
         "Take one part at a time, and strike out whoever fails it. Start with the %s",
         topic_of(plot, riddle->clues[0].fact));
    for (size_t i = 0; i < riddle->clue_count; i++)
        if (cg_plot_list_has(riddle->contrast, riddle->clues[i].via)) /* it is of another choice */
            HINT(proof, &step, "Of those who are left, compare each one's %s",
                 topic_of(plot, riddle->clues[i].fact));
        else
            hint_at_clue(proof, &step, riddle->clues[i]);
    for (size_t i = 0; i < riddle->needs.count; i++)
        if (!cg_plot_list_has(riddle->contrast, riddle->needs.items[i]))
            cg_buffer_format(&text, "%s ", plot->facts[riddle->needs.items[i]].text);
    cg_buffer_text(&text, riddle->contrast.count ? "As for the others: " : "");
    for (size_t i = 0; i < riddle->choices.count; i++) {
        const size_t choice = riddle->choices.items[i];
        const size_t objection = cg_riddle_objection(plot, riddle, choice);
        if (objection == CG_PLOT_NONE)
            continue;
        HINT(proof, &step, "One name can be struck out. %s", plot->facts[objection].text);
        cg_buffer_format(&text, "%s ", plot->facts[objection].text);
    }
    cg_buffer_format(&text, "So only %s fits", plot->objects[riddle->answer].mention);
    finish(proof, step, &text);
}

static void explain_evidence(cg_proof *proof, size_t index)
{
    const cg_plot *plot = proof->plot;
    const cg_plot_evidence *piece = &plot->evidence[index];
    size_t fact = piece->fact;
    cg_reasoning_step step = begin(proof, CG_REASON_EVIDENCE, piece->source, index, piece->needs,
                                   (cg_plot_list){&fact, 1});
    cg_buffer text = {0};
    HINT(proof, &step, "%s One suspect's %s is at odds with that", piece->text,
         topic_of(plot, fact));
    hint_at_clue(proof, &step, piece->clue);
    cg_buffer_format(&text, "%s %s%s That clears %s", piece->text,
                     cg_proof_recite(proof, piece->needs), plot->facts[fact].text,
                     plot->suspects[piece->suspect].name);
    finish(proof, step, &text);
}

static void explain_lie(cg_proof *proof, size_t index, size_t liar)
{
    const cg_plot *plot = proof->plot;
    const cg_plot_claim *lie = &plot->claims[index];
    size_t fact = lie->fact;
    cg_reasoning_step step =
        begin(proof, CG_REASON_LIE, liar, index, lie->needs, (cg_plot_list){&fact, 1});
    cg_buffer text = {0};
    HINT(proof, &step,
         "Work out what each claim comes to, and hold it against the witnesses' word");
    HINT(proof, &step, "The lie is about a suspect's %s", topic_of(plot, fact));
    hint_at_clue(proof, &step, lie->clue);
    cg_buffer_format(&text, "%s says: “%s” %sBut: %s So the impostor poses as %s",
                     plot->suspects[lie->suspect].name, lie->text,
                     cg_proof_recite(proof, lie->needs), plot->facts[fact].text,
                     plot->suspects[lie->suspect].name);
    finish(proof, step, &text);
}

void cg_proof_write_reasoning(cg_proof *proof)
{
    const cg_plot *plot = proof->plot;
    const size_t steps = proof->walkthrough.count;
    if (proof->arena.failed)
        return;
    for (size_t i = 0; i < steps - (plot->kind != CG_PLOT_ADVENTURE); i++) {
        const cg_plot_list own = plot->objects[proof->walkthrough.items[i].object].riddles;
        for (size_t at = 0; at < own.count; at++)
            explain_riddle(proof, own.items[at]);
    }
    for (size_t i = 0; i < plot->evidence_count; i++)
        explain_evidence(proof, i);
    for (size_t i = 0; i < plot->claim_count; i++)
        if (!plot->claims[i].is_true)
            explain_lie(proof, i, proof->walkthrough.items[steps - 1].object);
}

static json_t *step_json(const cg_plot *plot, const cg_reasoning_step *step)
{
    static const char *const kinds[] = {"riddle", "evidence", "lie"};
    const cg_plot_object *object =
        step->object == CG_PLOT_NONE ? NULL : &plot->objects[step->object];
    const size_t first = object && step->kind == CG_REASON_RIDDLE ? object->riddles.items[0] : 0;
    json_t *facts = json_array();
    json_t *hints = json_array();
    for (size_t i = 0; i < step->facts.count; i++)
        cg_json_push(&facts, json_integer((json_int_t)step->facts.items[i]));
    for (size_t i = 0; i < step->hints.count; i++)
        cg_json_push(&hints, json_string(step->hints.items[i]));
    json_t *json = json_pack("{ss sI so so ss}", "kind", kinds[step->kind], "index",
                             (json_int_t)(step->index - first), "facts", facts, "hints", hints,
                             "text", step->text);
    if (object)
        cg_json_put(&json, "object", json_string(object->id));
    return json;
}

json_t *cg_reasoning_json(const cg_proof *proof)
{
    json_t *steps = json_array();
    for (size_t i = 0; i < proof->reasoning.count; i++)
        cg_json_push(&steps, step_json(proof->plot, &proof->reasoning.items[i]));
    return steps;
}

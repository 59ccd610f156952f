/* The steps that win a plot, in words. */
#include "documents/proof/proof_parts.h"

#include "documents/sentences.h"

typedef struct {
    cg_proof *proof;
    const bool *planned;
    size_t place;   /* where the player stands */
    bool *answered; /* the riddles whose answer has been given */
    cg_buffer text;
} walk;

static void write_return(walk *w, size_t container)
{
    const cg_plot *plot = w->proof->plot;
    if (cg_plot_is_within(plot, w->place, container))
        return;
    const size_t outer = plot->objects[container].container;
    cg_buffer_format(&w->text, "Go back to %s", plot->objects[container].mention);
    if (!cg_plot_is_within(plot, w->place, outer))
        cg_buffer_format(&w->text, " in %s", plot->objects[outer].mention);
    cg_prose_stop(&w->text);
    cg_buffer_char(&w->text, ' ');
}

static const char *verb_for(const cg_plot *plot, size_t index)
{
    const cg_plot_object *object = &plot->objects[index];
    if (object->type == CG_PLOT_CITY)
        return "Go to";
    if (object->type == CG_PLOT_BUILDING)
        return "Enter";
    if (object->type == CG_PLOT_ITEM)
        return object->is_key ? "Take" : "Examine";
    if (cg_plot_is_target(plot, index))
        return "Meet";
    return object->suspect == CG_PLOT_NONE ? "Talk to" : "Question";
}

/* What is in plain sight is no lead, and where a lead is goes without saying. */
static bool is_lead(const walk *w, size_t from, size_t to)
{
    const cg_plot *plot = w->proof->plot;
    return w->planned[to] && w->proof->play.objects[to].revealer == from &&
           w->proof->play.objects[to].riddle == CG_PLOT_NONE &&
           !cg_plot_is_within(plot, to, from) &&
           !cg_plot_holds_any(plot, to, plot->objects[from].gain.reveals);
}

static void write_leads(walk *w, size_t index)
{
    const cg_proof *proof = w->proof;
    size_t count = 0;
    for (size_t i = 0; i < proof->walkthrough.count; i++)
        count += is_lead(w, index, proof->walkthrough.items[i].object);
    for (size_t i = 0, written = 0; written < count; i++) {
        const size_t lead = proof->walkthrough.items[i].object;
        if (!is_lead(w, index, lead))
            continue;
        cg_buffer_text(&w->text, written ? cg_prose_separator(written, count) : ", and learn of ");
        cg_buffer_text(&w->text, proof->plot->objects[lead].mention);
        written++;
    }
}

/* A riddle is answered just before the first step that it leads to. */
static void write_answer(walk *w, size_t index)
{
    const cg_plot *plot = w->proof->plot;
    const size_t riddle = w->proof->play.objects[index].riddle;
    if (riddle == CG_PLOT_NONE || w->answered[riddle])
        return;
    w->answered[riddle] = true;
    cg_buffer_format(&w->text, "Answer the riddle of %s: %s",
                     plot->objects[plot->riddles[riddle].giver].mention,
                     plot->objects[plot->riddles[riddle].answer].mention);
    cg_prose_stop(&w->text);
    cg_buffer_char(&w->text, ' ');
}

/* Writes what an object gives towards a riddle or the proof, and says whether there is any. */
static bool write_findings(walk *w, size_t index)
{
    const cg_proof *proof = w->proof;
    const cg_plot *plot = proof->plot;
    const cg_plot_object *object = &plot->objects[index];
    const size_t before = w->text.length;
    for (size_t i = 0; i < object->gain.tells.count; i++) {
        const size_t fact = object->gain.tells.items[i];
        if (proof->needed_facts[fact] && proof->play.tellers[fact] == index)
            cg_buffer_format(&w->text, " %s%s",
                             w->text.length > before ? "" : "Note: ", plot->facts[fact].text);
    }
    for (size_t i = 0; i < plot->evidence_count; i++)
        if (plot->evidence[i].source == index)
            cg_buffer_format(&w->text, " Evidence: %s", plot->evidence[i].text);
    for (size_t i = 0; i < object->riddles.count; i++)
        cg_buffer_format(&w->text, " Riddle: %s", plot->riddles[object->riddles.items[i]].text);
    return w->text.length > before ||
           (plot->kind == CG_PLOT_AGENT && object->suspect != CG_PLOT_NONE);
}

static void word_step(walk *w, cg_proof_step *step)
{
    const size_t index = step->object;
    cg_proof *proof = w->proof;
    const cg_plot *plot = proof->plot;
    const cg_plot_object *object = &plot->objects[index];
    cg_buffer_truncate(&w->text, 0);
    write_answer(w, index);
    write_return(w, object->container);
    cg_buffer_format(&w->text, "%s %s", verb_for(plot, index), object->mention);
    if (object->key != CG_PLOT_NONE)
        cg_buffer_format(&w->text, ", using %s", plot->objects[object->key].mention);
    write_leads(w, index);
    cg_prose_stop(&w->text);
    step->pays = write_findings(w, index);
    w->place = object->type < CG_PLOT_PERSON ? index : object->container;
    step->text = cg_arena_copy(&proof->arena, cg_buffer_view(&w->text));
}

static void add_arrest(walk *w)
{
    cg_proof *proof = w->proof;
    const cg_plot *plot = proof->plot;
    size_t culprit = 0;
    while (!w->planned[culprit] || plot->objects[culprit].suspect != plot->culprit)
        culprit++;
    cg_buffer_truncate(&w->text, 0);
    if (!plot->clock.limit)
        write_return(w, plot->objects[culprit].container);
    cg_buffer_format(&w->text,
                     plot->kind == CG_PLOT_AGENT ? "Catch %s in the lie"
                                                 : "Arrest %s, with the evidence",
                     plot->objects[culprit].mention);
    cg_prose_stop(&w->text);
    const cg_proof_step step = {culprit, cg_arena_copy(&proof->arena, cg_buffer_view(&w->text)),
                                true};
    proof->arena.failed |= !CG_PUSH(&proof->walkthrough, step);
}

void cg_proof_write_walkthrough(cg_proof *proof)
{
    walk w = {proof,
              cg_proof_plan(proof),
              CG_PLOT_NONE,
              CG_NEW(&proof->arena, bool, proof->plot->riddle_count),
              {0}};
    if (proof->arena.failed)
        return;
    for (size_t i = 0; i < proof->walkthrough.count; i++)
        word_step(&w, &proof->walkthrough.items[i]);
    if (proof->plot->kind != CG_PLOT_ADVENTURE)
        add_arrest(&w);
    proof->arena.failed |= w.text.failed;
    cg_buffer_free(&w.text);
}

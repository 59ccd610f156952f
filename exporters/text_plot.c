/* A plot as an outline that a writer or a game master could run from. */
#include "exporters/exporter.h"

#include "base/text.h"
#include "documents/paths.h"
#include "documents/sentences.h"
#include "exporters/phrases.h"

enum {
    STEP = 2 /* spaces for each level */
};

/* Empty text is left out. */
static void write_line(cg_buffer *out, int depth, const char *lead, const char *text)
{
    if (*text)
        cg_buffer_format(out, "%*s%s%s\n", depth * STEP, "", lead, text);
}

static void write_heading(cg_buffer *out, const char *heading)
{
    cg_buffer_format(out, "\n%s\n", heading);
    for (const char *at = heading; *at; at++)
        cg_buffer_char(out, '-');
    cg_buffer_char(out, '\n');
}

static void write_opening(cg_buffer *out, const cg_plot *plot)
{
    cg_buffer_format(out, "%s\n\n%s\n", plot->title, plot->notice);
    write_heading(out, "The opening");
    cg_buffer_format(out, "%s\nGoal: %s\nKnown at the start: ", plot->intro, plot->goal);
    for (size_t i = 0, written = 0; i < plot->object_count; i++)
        if (plot->objects[i].known_at_start)
            cg_buffer_format(out, "%s%s", written++ ? "; " : "", plot->objects[i].name);
    cg_buffer_char(out, '\n');
}

static void write_terms(cg_buffer *out, const cg_export_input *input)
{
    const cg_plot *plot = input->plot;
    cg_arena arena = {0};
    write_line(out, 0, "Clock: ", cg_phrase_clock(&arena, plot));
    if (plot->minutes)
        cg_buffer_format(out, "Length: about %zu minutes\n", plot->minutes);
    if (input->proof->grade)
        cg_buffer_format(out, "Grade: %zu (the most facts that one clue combines)\n",
                         input->proof->grade);
    out->failed |= arena.failed;
    cg_arena_free(&arena);
}

static void write_year(cg_buffer *out, const char *lead, int year)
{
    if (year)
        cg_buffer_format(out, "%s%d%s", lead, abs(year), year < 0 ? " BC" : "");
}

static void write_person(cg_buffer *out, const char *lead, const cg_plot_person *person)
{
    cg_buffer_format(out, "%s%s", lead, person->name);
    write_year(out, ", born ", person->born);
    write_year(out, ", died ", person->died);
    cg_buffer_char(out, '\n');
    write_line(out, 1, "", person->description);
}

static void write_facts(cg_buffer *out, const cg_plot *plot, int depth, const char *lead,
                        cg_plot_list facts)
{
    for (size_t i = 0; i < facts.count; i++)
        write_line(out, depth, lead, plot->facts[facts.items[i]].text);
}

static void write_suspect(cg_buffer *out, const cg_plot *plot, size_t index)
{
    const cg_plot_person *suspect = &plot->suspects[index];
    write_person(out, "\nSuspect: ", suspect);
    write_line(out, 1, "Motive: ", suspect->motive);
    for (size_t i = 0; i < plot->claim_count; i++) {
        if (plot->claims[i].suspect != index)
            continue;
        cg_buffer_format(out, "  When questioned: \"%s\"\n", plot->claims[i].text);
        write_facts(out, plot, 2, "Needs: ", plot->claims[i].needs);
    }
}

static void write_cast(cg_buffer *out, const cg_plot *plot)
{
    write_heading(out, "The cast");
    write_person(out, plot->kind == CG_PLOT_ADVENTURE ? "To be found: " : "Victim: ", &plot->focus);
    for (size_t i = 0; i < plot->suspect_count; i++)
        write_suspect(out, plot, i);
}

static void write_lead(cg_buffer *out, const cg_plot *plot, int depth, size_t lead,
                       cg_plot_list revealed)
{
    cg_buffer_format(out, "%*sLeads to: ", depth * STEP, "");
    cg_prose_lead(out, plot, lead, revealed);
    cg_buffer_char(out, '\n');
}

static void write_riddle(cg_buffer *out, const cg_plot *plot, const cg_plot_riddle *riddle,
                         int depth)
{
    cg_arena arena = {0};
    write_line(out, depth++, "Riddle: ", riddle->text);
    write_line(out, depth, "Choices: ", cg_phrase_choices(&arena, plot, riddle));
    write_facts(out, plot, depth, "Needs: ", riddle->needs);
    write_line(out, depth, "If wrong: ", riddle->failed);
    write_line(out, depth, "If right: ", riddle->solved);
    write_lead(out, plot, depth, riddle->answer, riddle->reveals);
    out->failed |= arena.failed;
    cg_arena_free(&arena);
}

/* `spoken` is the text just shown, which a fact need not repeat. */
static void write_gain(cg_buffer *out, const cg_plot *plot, size_t source, const cg_plot_gain *gain,
                       const char *spoken, int depth)
{
    for (size_t i = 0; i < gain->tells.count; i++)
        if (!strstr(spoken, plot->facts[gain->tells.items[i]].text))
            write_line(out, depth, "Fact: ", plot->facts[gain->tells.items[i]].text);
    for (size_t i = 0; i < gain->reveals.count; i++) {
        const size_t lead = gain->reveals.items[i];
        if (plot->objects[lead].container != source &&
            !cg_plot_holds_any(plot, lead, gain->reveals) &&
            cg_plot_withholder(plot, source, lead) == CG_PLOT_NONE)
            write_lead(out, plot, depth, lead, gain->reveals);
    }
}

static void write_dialogue(cg_buffer *out, const cg_plot *plot, size_t person,
                           const cg_plot_line *line, int depth)
{
    if (*line->ask)
        cg_buffer_format(out, "%*sAsked \"%s\": \"%s\"\n", depth * STEP, "", line->ask, line->line);
    else
        cg_buffer_format(out, "%*sSays: \"%s\"\n", depth * STEP, "", line->line);
    depth += *line->ask != '\0';
    write_gain(out, plot, person, &line->gain, line->line, depth);
    for (size_t i = 0; i < line->choice_count; i++)
        write_dialogue(out, plot, person, &line->choices[i], depth);
}

static void write_object_title(cg_buffer *out, const cg_plot *plot, size_t index, int depth)
{
    const cg_plot_object *object = &plot->objects[index];
    const char *sort = *object->role ? object->role : object->item_type;
    const bool is_in_sight = object->container != CG_PLOT_NONE &&
                             cg_plot_list_has(plot->objects[object->container].gain.reveals, index);
    if (strcmp(sort, "bystander") == 0)
        sort = "red herring";
    cg_buffer_format(out, "%*s%s (%s%s%s%s)\n", depth * STEP, "", object->name,
                     *sort ? sort : cg_plot_type_name(object->type),
                     *object->iri ? "" : ", invented", object->visiting ? ", visiting" : "",
                     is_in_sight ? ", in plain sight" : "");
}

static void write_object(cg_buffer *out, const cg_export_input *input, size_t index, int depth)
{
    const cg_plot *plot = input->plot;
    const cg_plot_object *object = &plot->objects[index];
    write_object_title(out, plot, index, depth++);
    if (object->key != CG_PLOT_NONE)
        cg_buffer_format(out, "%*s%s Needs: %s\n", depth * STEP, "",
                         cg_plot_lock_text(object->lock), plot->objects[object->key].name);
    if (object->suspect == CG_PLOT_NONE)
        write_line(out, depth, "", object->description);
    write_line(out, depth, "Reads: ", object->text);
    if (object->dialogue)
        write_dialogue(out, plot, index, object->dialogue, depth);
    write_gain(out, plot, index, &object->unspoken, object->text, depth);
    for (size_t i = 0; i < object->riddles.count; i++)
        write_riddle(out, plot, &plot->riddles[object->riddles.items[i]], depth);
    for (size_t i = 0; i < plot->evidence_count; i++) {
        if (plot->evidence[i].source != index)
            continue;
        write_line(out, depth, "Evidence: ", plot->evidence[i].text);
        write_facts(out, plot, depth + 1, "Needs: ", plot->evidence[i].needs);
    }
    for (size_t lock = input->proof->play.objects[index].first_lock; lock != CG_PLOT_NONE;
         lock = input->proof->play.objects[lock].next_lock)
        write_line(out, depth, "Opens: ", plot->objects[lock].name);
    for (size_t i = 0; i < object->contents.count; i++)
        write_object(out, input, object->contents.items[i], depth);
}

static void write_world(cg_buffer *out, const cg_export_input *input)
{
    write_heading(out, "The places");
    cg_buffer_text(out, "Players see what is in plain sight; all else needs a lead first.\n");
    for (size_t i = 0; i < input->plot->outermost.count; i++) {
        cg_buffer_char(out, '\n');
        write_object(out, input, input->plot->outermost.items[i], 0);
    }
}

/* The plot's own sentence for a step has the articles and letter case that a bare label lacks. */
static const char *step_as_fact(const cg_plot *plot, cg_route_step step)
{
    for (const cg_plot_fact *fact = plot->facts; fact < plot->facts + plot->fact_count; fact++)
        if (cg_json_text_is(step.subject, "iri", fact->subject) &&
            cg_json_text_is(step.link, "predicate", fact->predicate) &&
            cg_json_text_is(step.object, "iri", fact->object))
            return fact->text;
    return NULL;
}

static void write_trails(cg_buffer *out, const cg_plot *plot, const json_t *paths)
{
    if (json_array_size(paths))
        write_heading(out, "The real links behind the story");
    for (size_t i = 0; i < json_array_size(paths); i++) {
        const json_t *path = json_array_get(paths, i);
        for (size_t step = 0; step < cg_route_length(path); step++) {
            cg_buffer_text(out, step ? "  " : "- ");
            const char *fact = step_as_fact(plot, cg_route_step_at(path, step));
            if (fact)
                cg_text_clean(out, cg_span_of(fact));
            else
                cg_prose_step(out, path, step);
            cg_buffer_char(out, '\n');
        }
    }
}

static void write_solution(cg_buffer *out, const cg_plot *plot, const cg_proof *proof)
{
    if (plot->riddle_count)
        write_heading(out, "The riddles, worked out");
    for (size_t i = 0; i < proof->reasoning.count; i++)
        if (proof->reasoning.items[i].kind == CG_REASON_RIDDLE)
            write_line(out, 0, "- ", proof->reasoning.items[i].text);
    if (proof->deduction.count)
        write_heading(out, "The solution");
    for (size_t i = 0; i < proof->deduction.count; i++)
        write_line(out, 0, "", proof->deduction.items[i]);
    write_heading(out, "The ending");
    write_line(out, 0, "On winning: ", plot->win);
    write_line(out, 0, "On losing: ", plot->lose);
    write_line(out, 0, "On running out of time: ", plot->clock.limit ? plot->late : "");
    write_heading(out, "A way to win");
    if (plot->clock.limit)
        cg_buffer_format(out, "It takes %zu of the %zu hours.\n", proof->hours, plot->clock.limit);
    for (size_t i = 0; i < proof->walkthrough.count; i++)
        cg_buffer_format(out, "%2zu. %s\n", i + 1, proof->walkthrough.items[i].text);
}

static void write_footer(cg_buffer *out, const json_t *root)
{
    const json_t *warnings = json_object_get(root, "warnings");
    if (json_array_size(warnings))
        write_heading(out, "Notes for the author");
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        cg_text_clean(out, cg_span_of(json_string_value(json_array_get(warnings, i))));
        cg_buffer_char(out, '\n');
    }
    if (json_array_size(json_object_get(root, "credits"))) {
        cg_buffer_char(out, '\n');
        cg_prose_credits(out, root);
        cg_buffer_char(out, '\n');
    }
}

cg_status cg_export_plot_text(const cg_export_input *input, cg_buffer *out, cg_error *error)
{
    write_opening(out, input->plot);
    write_terms(out, input);
    write_cast(out, input->plot);
    write_world(out, input);
    write_solution(out, input->plot, input->proof);
    write_trails(out, input->plot, json_object_get(input->root, "paths"));
    write_footer(out, input->root);
    return cg_buffer_status(out, error);
}

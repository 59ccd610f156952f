/* A brief's sheets for characters, and cards for items and places. Only the culprit's own sheet
 * tells of guilt, so each can be handed to a different player or model. */
#include "exporters/brief/sheets.h"

static const char *quoted(cg_brief *brief, const char *words)
{
    return cg_phrase_quoted(&brief->arena, words);
}

static void write_whereabouts(cg_brief *brief, size_t index)
{
    const cg_plot_object *objects = brief->plot->objects;
    if (objects[index].container == CG_PLOT_NONE)
        return;
    cg_brief_write(brief, "\n**Where:** ");
    for (size_t at = objects[index].container; at != CG_PLOT_NONE; at = objects[at].container)
        cg_brief_write(brief, at == objects[index].container ? "%s" : ", %s", objects[at].name);
    cg_brief_write(brief, objects[index].visiting ? " (only visiting)\n" : "\n");
}

static void write_facts(cg_brief *brief, const char *heading, cg_plot_list facts)
{
    if (facts.count)
        cg_brief_write(brief, "\n**%s**\n\n", heading);
    for (size_t i = 0; i < facts.count; i++)
        cg_brief_write(brief, "- %s\n", brief->plot->facts[facts.items[i]].text);
}

/* What an object makes known without a riddle. */
static void write_leads(cg_brief *brief, const char *heading, size_t source)
{
    const cg_plot *plot = brief->plot;
    const cg_plot_list revealed = plot->objects[source].gain.reveals;
    for (size_t i = 0, written = 0; i < revealed.count; i++) {
        const size_t lead = revealed.items[i];
        if (cg_plot_withholder(plot, source, lead) != CG_PLOT_NONE ||
            cg_plot_holds_any(plot, lead, revealed))
            continue;
        if (written++ == 0)
            cg_brief_write(brief, "\n**%s**\n\n", heading);
        cg_brief_write(brief, "- %s\n", cg_phrase_lead(&brief->arena, plot, lead, revealed));
    }
}

static void write_riddles(cg_brief *brief, cg_plot_list riddles)
{
    for (size_t i = 0; i < riddles.count; i++) {
        const cg_plot_riddle *riddle = &brief->plot->riddles[riddles.items[i]];
        cg_brief_write(brief,
                       "\n**Riddle.** %s\n\n- Offer these: %s\n- After a wrong pick: %s\n"
                       "- After the right one: %s\n",
                       riddle->text, cg_phrase_choices(&brief->arena, brief->plot, riddle),
                       riddle->failed, riddle->solved);
    }
}

static void write_answers(cg_brief *brief, const cg_plot_line *line, size_t depth)
{
    for (size_t i = 0; i < line->choice_count; i++) {
        const cg_plot_line *next = &line->choices[i];
        cg_buffer_format(brief->out, "%*s", (int)depth * 2, "");
        cg_brief_write(brief, "- Asked %s: %s\n", quoted(brief, next->ask),
                       quoted(brief, next->line));
        write_answers(brief, next, depth + 1);
    }
}

static void write_speech(cg_brief *brief, const cg_plot_object *person)
{
    const cg_plot *plot = brief->plot;
    if (person->dialogue) {
        cg_brief_write(brief, "\n**Says**\n\n- At first: %s\n",
                       quoted(brief, person->dialogue->line));
        write_answers(brief, person->dialogue, 0);
    }
    for (size_t i = 0, written = 0; i < plot->claim_count; i++) {
        if (plot->claims[i].suspect != person->suspect)
            continue;
        if (written++ == 0)
            cg_brief_write(brief, "\n**Claims, when questioned**\n\n");
        cg_brief_write(brief, "- %s\n", quoted(brief, plot->claims[i].text));
    }
}

static void write_answers_withheld(cg_brief *brief, cg_plot_list riddles)
{
    for (size_t i = 0; i < riddles.count; i++) {
        const cg_plot_riddle *riddle = &brief->plot->riddles[riddles.items[i]];
        cg_brief_write(brief, "- The riddle's answer, until the players pick it: %s\n",
                       cg_phrase_lead(&brief->arena, brief->plot, riddle->answer, riddle->reveals));
    }
}

static void write_guilt(cg_brief *brief, size_t suspect)
{
    const cg_plot *plot = brief->plot;
    if (suspect != plot->culprit) {
        cg_brief_write(brief, "- Which clue clears them: they are innocent, but the players must "
                              "prove it. They do not know who is guilty.\n");
        return;
    }
    cg_brief_write(brief, plot->kind == CG_PLOT_AGENT
                              ? "- That this is the impostor, in disguise.\n"
                              : "- That they are the killer. They tell no lie about their life.\n");
    for (size_t i = 0; i < plot->claim_count; i++)
        if (!plot->claims[i].is_true)
            cg_brief_write(brief, "- That %s is false. They say it as calmly as the rest.\n",
                           quoted(brief, plot->claims[i].text));
}

static const char *role_of(const cg_plot *plot, size_t index)
{
    const cg_plot_object *person = &plot->objects[index];
    if (person->suspect != CG_PLOT_NONE)
        return "suspect";
    if (cg_plot_is_target(plot, index))
        return "the person to find";
    if (strcmp(person->role, "bystander") == 0)
        return "red herring";
    return *person->role ? person->role : "witness";
}

static void write_character(cg_brief *brief, size_t index)
{
    const cg_plot *plot = brief->plot;
    const cg_plot_object *person = &plot->objects[index];
    const bool is_suspect = person->suspect != CG_PLOT_NONE;
    cg_brief_write(brief, "\n### %s\n", person->name);
    const bool is_marked = *person->iri || strstr(person->description, "invented");
    cg_brief_write(brief, "\n**Role:** %s%s\n", role_of(plot, index),
                   is_marked ? "" : ", an invented character");
    cg_brief_paragraph(brief, "", person->description);
    write_whereabouts(brief, index);
    cg_brief_paragraph(brief, "**Motive:** ",
                       is_suspect ? plot->suspects[person->suspect].motive : "");
    write_facts(brief, "Knows", person->gain.tells);
    write_leads(brief, "Points the players to", index);
    write_speech(brief, person);
    write_riddles(brief, person->riddles);
    cg_brief_write(brief, "\n**Must not reveal**\n\n");
    if (is_suspect)
        write_guilt(brief, person->suspect);
    write_answers_withheld(brief, person->riddles);
    cg_brief_write(brief, "- Any fact that is not on this sheet.\n");
}

void cg_brief_add_characters(cg_brief *brief)
{
    const cg_plot_list order = brief->proof->play.order;
    cg_brief_write(brief, "\n---\n\n## The characters\n");
    for (size_t i = 0; i < order.count; i++)
        if (brief->plot->objects[order.items[i]].type == CG_PLOT_PERSON)
            write_character(brief, order.items[i]);
}

static void write_prop(cg_brief *brief, size_t index)
{
    const cg_plot *plot = brief->plot;
    const cg_plot_object *object = &plot->objects[index];
    const cg_play_object *states = brief->proof->play.objects;
    cg_brief_write(brief, "\n### %s\n", object->name);
    cg_brief_paragraph(brief, "", object->description);
    write_whereabouts(brief, index);
    if (object->key != CG_PLOT_NONE)
        cg_brief_write(brief, "\n**Locked.** %s It takes %s.\n", cg_plot_lock_text(object->lock),
                       plot->objects[object->key].mention);
    for (size_t lock = states[index].first_lock; lock != CG_PLOT_NONE;
         lock = states[lock].next_lock)
        cg_brief_paragraph(brief, "**Opens:** ", plot->objects[lock].name);
    cg_brief_paragraph(brief, "**Reads:** ", object->text);
    for (size_t i = 0; i < plot->evidence_count; i++)
        if (plot->evidence[i].source == index)
            cg_brief_paragraph(brief, "**Evidence:** ", plot->evidence[i].text);
    write_facts(brief, "Teaches", object->gain.tells);
    write_leads(brief, object->type == CG_PLOT_ITEM ? "Points the players to" : "In plain sight",
                index);
    write_riddles(brief, object->riddles);
    if (object->riddles.count)
        cg_brief_write(brief, "\n**Must not reveal**\n\n");
    write_answers_withheld(brief, object->riddles);
}

void cg_brief_add_props(cg_brief *brief)
{
    const cg_plot_list order = brief->proof->play.order;
    cg_brief_write(brief, "\n---\n\n## The places and items\n");
    for (size_t i = 0; i < order.count; i++) {
        const cg_plot_object *object = &brief->plot->objects[order.items[i]];
        const bool is_bare_city = object->type == CG_PLOT_CITY && !object->gain.reveals.count &&
                                  !object->gain.tells.count && object->key == CG_PLOT_NONE;
        if (object->type != CG_PLOT_PERSON && !is_bare_city)
            write_prop(brief, order.items[i]);
    }
}

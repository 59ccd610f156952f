/* A gamebook's places, people and items. */
#include "exporters/gamebook/parts.h"

static bool is_in_sight(const cg_plot *plot, size_t object, size_t from)
{
    const size_t container = plot->objects[object].container;
    return container == from ||
           (container != CG_PLOT_NONE && container == plot->objects[from].container);
}

/* Whether the player is sent to an object, rather than past it. */
static bool is_lead(const cg_book *book, size_t object)
{
    const cg_plot *plot = book->plot;
    const size_t source = book->proof->play.objects[object].revealer;
    return source != CG_PLOT_NONE && !is_in_sight(plot, object, source) &&
           !cg_plot_holds_any(plot, object, plot->objects[source].gain.reveals);
}

static void say_lead(cg_book *book, const char *heading, size_t lead, cg_plot_list revealed)
{
    cg_book_say(book, "%s: %s", heading, cg_phrase_lead(&book->arena, book->plot, lead, revealed));
}

static void say_open_leads(cg_book *book)
{
    for (size_t i = 0; i < book->plot->object_count; i++) {
        if (!is_lead(book, i))
            continue;
        const size_t source = book->proof->play.objects[i].revealer;
        say_lead(book, "To follow up", i, book->plot->objects[source].gain.reveals);
        cg_book_only_if(book, "knows", i, true);
        cg_book_only_if(book, "used", i, false);
    }
}

void cg_book_reveal(cg_book *book, size_t source, cg_plot_list revealed, bool withheld)
{
    for (size_t i = 0; i < revealed.count; i++) {
        const size_t lead = revealed.items[i];
        if ((cg_plot_withholder(book->plot, source, lead) != CG_PLOT_NONE) != withheld)
            continue;
        if (!is_in_sight(book->plot, lead, source) &&
            !cg_plot_holds_any(book->plot, lead, revealed)) {
            say_lead(book, "New lead", lead, revealed);
            cg_book_only_if(book, "knows", lead, false);
        }
        cg_book_set(book, cg_book_name(book, "knows", lead));
    }
}

/* A speaker puts a fact in their own words, but names its value. */
static bool is_said(const cg_plot_fact *fact, const char *spoken)
{
    return strstr(spoken, fact->text) || (*fact->value && strstr(spoken, fact->value));
}

/* `spoken` is the text already shown, which a note need not repeat. */
static void add_gain(cg_book *book, size_t source, const cg_plot_gain *gain, const char *spoken)
{
    for (size_t i = 0; i < gain->tells.count; i++) {
        const size_t fact = gain->tells.items[i];
        if (!is_said(&book->plot->facts[fact], spoken)) {
            cg_book_say(book, "You note: %s", book->plot->facts[fact].text);
            cg_book_only_if(book, "fact", fact, false);
        }
        cg_book_set(book, cg_book_name(book, "fact", fact));
    }
    cg_book_reveal(book, source, gain->reveals, false);
}

static const char *verb_for(const cg_plot_object *object)
{
    static const char *const verbs[] = {"Travel to", "Enter", "Talk to", "Examine"};
    return object->is_key ? "Take" : verbs[object->type];
}

static void offer_object(cg_book *book, size_t index, const char *passage, bool has_key)
{
    const cg_plot_object *object = &book->plot->objects[index];
    cg_book_offer(book, passage, "%s %s", verb_for(object), object->mention);
    cg_book_only_if(book, "knows", index, true);
    if (object->is_key)
        cg_book_only_if(book, "used", index, false);
    if (object->key != CG_PLOT_NONE)
        cg_book_only_if(book, "used", object->key, has_key);
}

static void offer_contents(cg_book *book, cg_plot_list contents)
{
    for (size_t i = 0; i < contents.count; i++) {
        const size_t index = contents.items[i];
        offer_object(book, index, cg_book_passage_of(book, index), true);
        cg_book_time_choice(book, index);
        if (book->plot->objects[index].key != CG_PLOT_NONE)
            offer_object(book, index, cg_book_name(book, "locked", index), false);
    }
}

static void offer_way_out(cg_book *book, const cg_plot_object *object)
{
    if (object->container != CG_PLOT_NONE)
        cg_book_offer(book, cg_book_passage_of(book, object->container), "Back to %s",
                      book->plot->objects[object->container].mention);
    cg_book_offer(book, "map", "Open the map");
}

void cg_book_offer_way_back(cg_book *book, size_t object)
{
    const cg_plot *plot = book->plot;
    const size_t room = plot->objects[object].container;
    if (room != CG_PLOT_NONE) {
        const size_t outer = plot->objects[room].container;
        const size_t city = outer == CG_PLOT_NONE ? room : outer;
        cg_book_offer(book, cg_book_passage_of(book, room), "Back to %s",
                      plot->objects[room].mention);
        if (plot->clock.limit && plot->objects[city].type == CG_PLOT_CITY)
            cg_book_compare(book, CG_BOOK_CITY, CG_BOOK_EQUALS, city);
    }
    cg_book_offer(book, "map", "Open the map");
}

/* A line's passage is named after the way to it: person_3, person_3_0, person_3_0_1. */
static void offer_questions(cg_book *book, const cg_plot_line *line, const char *passage)
{
    for (size_t i = 0; i < line->choice_count; i++)
        cg_book_offer(book, cg_book_name(book, passage, i), "%s",
                      cg_book_quoted(book, line->choices[i].ask));
}

/* After an answer comes the next question, so that one choice after another hears them all. */
static void offer_next_question(cg_book *book, const cg_plot_line *line, const char *passage,
                                size_t asked)
{
    if (asked + 1 < line->choice_count)
        cg_book_offer(book, cg_book_name(book, passage, asked + 1), "%s",
                      cg_book_quoted(book, line->choices[asked + 1].ask));
}

static void say_line(cg_book *book, size_t person, const cg_plot_line *line)
{
    cg_book_quote(book, person, line->line);
    add_gain(book, person, &line->gain, line->line);
    if (line->riddle != CG_PLOT_NONE)
        cg_book_pose(book, line->riddle, line->line);
}

static void add_answers(cg_book *book, size_t person, const cg_plot_line *line, const char *parent)
{
    for (size_t i = 0; i < line->choice_count; i++) {
        const cg_plot_line *answer = &line->choices[i];
        const char *passage = cg_book_name(book, parent, i);
        cg_book_open(book, passage, "", person);
        say_line(book, person, answer);
        offer_questions(book, answer, passage);
        offer_next_question(book, line, parent, i);
        if (answer->riddle != CG_PLOT_NONE)
            cg_book_offer_riddles(book, person);
        cg_book_offer(book, cg_book_passage_of(book, person), "Ask about something else");
        offer_way_out(book, &book->plot->objects[person]);
        add_answers(book, person, answer, passage);
    }
}

static void say_evidence(cg_book *book, size_t index)
{
    const cg_plot *plot = book->plot;
    for (size_t i = 0; i < plot->evidence_count; i++) {
        if (plot->evidence[i].source != index)
            continue;
        if (!strstr(plot->objects[index].text, plot->evidence[i].text))
            cg_book_say(book, "%s", plot->evidence[i].text);
        cg_book_say(book, "This is evidence, and it goes in your notebook.");
        cg_book_set(book, cg_book_name(book, "evidence", i));
    }
}

static void add_scene(cg_book *book, size_t index)
{
    const cg_plot_object *object = &book->plot->objects[index];
    cg_book_open(book, cg_book_passage_of(book, index), object->name, index);
    cg_book_charge_entry(book, index);
    if (object->key != CG_PLOT_NONE)
        cg_book_say(book, "You get in with %s.", book->plot->objects[object->key].mention);
    cg_book_say(book, "%s", object->description);
    cg_book_say(book, "%s", object->text);
    if (object->dialogue)
        say_line(book, index, object->dialogue);
    add_gain(book, index, &object->unspoken, object->text);
    say_evidence(book, index);
    for (size_t i = 0; i < object->riddles.count; i++)
        if (cg_riddle_is_posed_at_once(book->plot, object->riddles.items[i]))
            cg_book_pose(book, object->riddles.items[i], object->text);
    if (object->is_key)
        cg_book_say(book, "You take it with you.");
    if (object->is_key || book->plot->clock.limit || is_lead(book, index))
        cg_book_set(book, cg_book_name(book, "used", index));
    if (object->type < CG_PLOT_PERSON)
        cg_book_say_time(book);
}

static void add_object(cg_book *book, size_t index)
{
    const cg_plot_object *object = &book->plot->objects[index];
    const char *passage = cg_book_passage_of(book, index);
    add_scene(book, index);
    if (object->dialogue)
        offer_questions(book, object->dialogue, passage);
    cg_book_offer_riddles(book, index);
    if (cg_plot_is_target(book->plot, index))
        cg_book_offer(book, "won", "End the search");
    if (book->plot->kind == CG_PLOT_AGENT && object->suspect != CG_PLOT_NONE)
        cg_book_offer(book, cg_book_name(book, "questioning", object->suspect),
                      "Question the suspect");
    offer_contents(book, object->contents);
    offer_way_out(book, object);
    if (object->dialogue)
        add_answers(book, index, object->dialogue, passage);
}

static void add_lock(cg_book *book, size_t index)
{
    const cg_plot_object *object = &book->plot->objects[index];
    cg_book_open(book, cg_book_name(book, "locked", index), object->name, index);
    cg_book_say(book, "%s You need %s.", cg_plot_lock_text(object->lock),
                book->plot->objects[object->key].mention);
    offer_way_out(book, object);
}

void cg_book_add_world(cg_book *book)
{
    cg_book_open(book, "map", "The map", CG_PLOT_NONE);
    cg_book_say_time(book);
    say_open_leads(book);
    cg_book_offer_case(book);
    cg_book_offer_riddles(book, CG_PLOT_NONE);
    offer_contents(book, book->plot->outermost);
    for (size_t i = 0; i < book->plot->object_count; i++) {
        add_object(book, i);
        if (book->plot->objects[i].key != CG_PLOT_NONE)
            add_lock(book, i);
    }
}

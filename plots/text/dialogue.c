#include "plots/text/dialogue.h"

#include "plots/cast/attributes.h"
#include "plots/text/lives.h"

enum {
    SIDE_BRANCHES = 2,
    ASKING_TRIES = 8,
    MOST_SIDE_TOPICS = 16
};

static cg_object *greet(cg_game *game, cg_object *person, const char *role)
{
    person->role = role;
    person->opening.text = cg_say_for(game->context, "greeting", role);
    return person;
}

cg_object *cg_add_real_person(cg_game *game, cg_node node, const char *role, cg_object *in)
{
    return greet(game, cg_game_real(game, CG_PERSON, node, in), role);
}

cg_object *cg_add_invented_person(cg_game *game, const char *symbol, const char *role,
                                  cg_object *in)
{
    cg_object *person = cg_game_invent(game, CG_PERSON, symbol, in);
    person->description = cg_say(game->context, "invented_person");
    return greet(game, person, role);
}

cg_line *cg_add_small_talk(cg_game *game, cg_line *parent, const char *topic)
{
    const char *ask = cg_say_for(game->context, "ask", topic);
    return cg_game_line(game, parent, "smalltalk", ask, cg_say_for(game->context, "answer", topic));
}

void cg_add_bystander(cg_game *game, cg_object *building)
{
    cg_object *person = cg_add_invented_person(game, "bystander", "bystander", building);
    cg_game_put_in_sight(game, person);
    cg_add_gossip(game, person);
}

void cg_add_gossip(cg_game *game, cg_object *person)
{
    cg_plot_context *context = game->context;
    if (game->suspect_count) {
        const cg_node suspect =
            game->suspects[cg_random_below(&context->plot_random, game->suspect_count)];
        cg_bind(context, "suspect", cg_record_of(context, suspect)->mention);
    }
    const char *topic = person->node == CG_NO_ID ? "rumour" : "no_news";
    cg_add_small_talk(game, &person->opening, game->suspect_count ? topic : "sighting");
}

static bool tells(const cg_line *line, size_t fact)
{
    for (size_t i = 0; i < line->tell_count; i++)
        if (line->tells[i] == fact)
            return true;
    for (const cg_line *choice = line->choices; choice; choice = choice->next)
        if (tells(choice, fact))
            return true;
    return false;
}

bool cg_object_tells(cg_game *game, const cg_object *object, cg_statement statement)
{
    return tells(&object->opening, cg_game_fact(game, statement));
}

/* Words the whole line anew, so that the fact takes its place among the others. */
static void append_fact(cg_game *game, const cg_object *teller, cg_line *line, cg_statement fact)
{
    cg_plot_context *context = game->context;
    if (!tells(line, cg_game_fact(game, fact)))
        cg_line_tell(game, line, fact);
    if (context->arena.failed)
        return;
    cg_statement facts[CG_LINE_TELLS];
    for (size_t i = 0; i < line->tell_count; i++)
        facts[i] = game->shown.items[line->tells[i]].statement;
    line->text = cg_word_lives(context, facts, line->tell_count,
                               teller->type == CG_PERSON ? teller->node : CG_NO_ID);
    if (line->preface)
        line->text = cg_arena_format(&context->arena, "%s %s", line->preface, line->text);
}

static bool is_asked(const cg_line *line, const char *ask)
{
    for (const cg_line *choice = line->choices; choice; choice = choice->next)
        if ((choice->ask && strcmp(choice->ask, ask) == 0) || is_asked(choice, ask))
            return true;
    return false;
}

const char *cg_new_question(cg_game *game, const cg_object *person, const char *symbol)
{
    const char *ask = cg_say(game->context, symbol);
    for (int tries = 1; tries < ASKING_TRIES && is_asked(&person->opening, ask); tries++)
        ask = cg_say(game->context, symbol);
    return ask;
}

cg_line *cg_add_facts(cg_game *game, cg_object *teller, const char *ask, const cg_statement *facts,
                      size_t count)
{
    cg_line *line = cg_game_line(game, &teller->opening, "fact", ask, "");
    for (size_t i = 0; i < count; i++)
        append_fact(game, teller, line, facts[i]);
    return line;
}

static cg_line *start_hearsay(cg_game *game, cg_object *teller, cg_node subject)
{
    cg_plot_context *context = game->context;
    cg_line *line = cg_game_line(game, &teller->opening, "fact", NULL, "");
    line->subject = subject;
    line->is_hearsay = true;
    if (teller->type == CG_ITEM)
        return line;
    if (subject == CG_NO_ID) {
        line->ask = cg_new_question(game, teller, "ask_about_others");
        line->preface = cg_say(context, "answer_about_others");
        return line;
    }
    cg_bind(context, "who", cg_record_of(context, subject)->mention);
    line->ask = cg_new_question(game, teller, teller->node == subject ? "ask_self" : "ask_about");
    return line;
}

void cg_add_hearsay(cg_game *game, cg_object *teller, cg_statement statement)
{
    if (cg_object_tells(game, teller, statement))
        return;
    /* A player can ask by name only about those whom the story has already named. */
    const cg_node person = statement.about;
    const bool is_named = person == teller->node ||
                          cg_is_among(game->parts.items, game->parts.count > 0, person) ||
                          cg_is_among(game->suspects, game->suspect_count, person);
    const cg_node subject = is_named && teller->type == CG_PERSON ? person : CG_NO_ID;
    cg_line *line = teller->opening.choices;
    while (line &&
           (!line->is_hearsay || line->subject != subject || line->tell_count == CG_LINE_TELLS))
        line = line->next;
    teller->load++;
    append_fact(game, teller, line ? line : start_hearsay(game, teller, subject), statement);
}

cg_line *cg_add_clue(cg_game *game, cg_object *giver, cg_statement link, const char *way)
{
    cg_plot_context *context = game->context;
    const bool is_own = giver->type == CG_PERSON && giver->node == link.about;
    const char *voice = is_own ? "own" : "witness";
    if (giver->type == CG_ITEM)
        voice = "written";
    else if (giver->speaks_for == CG_NO_ID)
        voice = "household";
    cg_line *parent = &giver->opening;
    if (is_own && !parent->choices && cg_random_below(&context->plot_random, 2))
        parent = cg_add_small_talk(game, parent, game->kind);
    cg_bind(context, "fact",
            is_own ? cg_word_admission(context, link) : cg_word_sentence(context, link));
    cg_bind(context, "thing", cg_record_of(context, link.about)->mention);
    cg_bind(context, "way", way);
    const char *symbol = cg_symbol_for(context, "ask_clue", voice);
    const char *ask = cg_new_question(game, giver, symbol ? symbol : "ask_clue");
    cg_line *line = cg_game_line(game, parent, "clue", ask, cg_say_for(context, "clue", voice));
    cg_line_tell(game, line, link);
    return line;
}

static bool has_told(cg_game *game, const cg_line *line, cg_statement statement)
{
    for (size_t i = 0; i < line->tell_count && line->tells[i] < game->shown.count; i++)
        if (cg_same_topic(game->context, game->shown.items[line->tells[i]].statement, statement))
            return true;
    for (const cg_line *choice = line->choices; choice; choice = choice->next)
        if (has_told(game, choice, statement))
            return true;
    return false;
}

/* The best-known value on each topic that people chat about. */
static size_t list_side_facts(cg_plot_context *context, cg_node person, cg_statement *found)
{
    const cg_attributes *attributes = cg_attributes_of(context, person);
    const cg_links facts = cg_record_facts(context, person);
    size_t count =
        cg_attributes_values(context, attributes, (cg_topic){CG_BY_BIRTH_YEAR, 0}, found, 1);
    count = count && cg_statement_is_small_talk(context, found[0]);
    for (size_t i = 0; i < facts.count && count < MOST_SIDE_TOPICS; i++) {
        const cg_link step = facts.items[i];
        const cg_topic topic = {CG_BY_LINK, cg_link_predicate(step)};
        found[count] = (cg_statement){person, step, CG_BY_LINK};
        if ((i > 0 && facts.items[i - 1].label == step.label) ||
            !cg_statement_is_small_talk(context, found[count]))
            continue;
        count += !cg_relation_of(context, step)->characteristic ||
                 cg_attributes_values(context, attributes, topic, &found[count], 1);
    }
    return count;
}

static void add_life_story(cg_game *game, cg_object *person)
{
    cg_statement facts[MOST_SIDE_TOPICS];
    const size_t count = list_side_facts(game->context, person->node, facts);
    cg_random_shuffle(&game->context->plot_random, facts, count, sizeof *facts);
    size_t added = 0;
    for (size_t i = 0; i < count && added < SIDE_BRANCHES; i++) {
        if (has_told(game, &person->opening, facts[i]) || !cg_game_may_show(game, facts[i]))
            continue;
        cg_bind(game->context, "topic", cg_statement_topic(game->context, facts[i]));
        cg_add_facts(game, person,
                     cg_say_for(game->context, "ask", cg_statement_key(game->context, facts[i])),
                     &facts[i], 1);
        added++;
    }
    if (!added)
        cg_add_small_talk(game, &person->opening, "mood");
}

void cg_add_side_branches(cg_game *game)
{
    for (cg_object *person = game->first; person; person = person->next) {
        if (person->type != CG_PERSON || person->speaks_for == CG_NO_ID)
            continue;
        if (strcmp(person->role, "contact") == 0)
            add_life_story(game, person);
        else if (strcmp(person->role, "witness") == 0)
            cg_add_small_talk(game, &person->opening, "work");
    }
}

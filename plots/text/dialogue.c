#include "plots/text/dialogue.h"

#include "plots/cast/attributes.h"

enum {
    SIDE_BRANCHES = 2,
    FACTS_A_SENTENCE = 3,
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

/* Whether a fact can follow an "and" in a sentence about `person`. */
static bool joins(cg_plot_context *context, cg_statement fact, cg_node person, bool is_own)
{
    return fact.about == person && cg_statement_fits_its_person(context, fact) &&
           !(is_own && cg_statement_is_about_death(context, fact));
}

/* One sentence for `count` facts about one person: "I was born in Ulm, and studied at ETH Zurich."
 */
static const char *word_together(cg_game *game, const size_t *facts, size_t count, bool is_own)
{
    cg_plot_context *context = game->context;
    const cg_statement first = game->shown.items[facts[0]].statement;
    if (count == 1)
        return is_own ? cg_word_admission(context, first) : cg_word_sentence(context, first);
    cg_buffer deeds = {0};
    for (size_t i = 0; i + 1 < count; i++)
        cg_buffer_format(&deeds, "%s%s", i ? ", " : "",
                         cg_word_deed(context, game->shown.items[facts[i]].statement));
    cg_bind(context, "other_deed",
            cg_word_deed(context, game->shown.items[facts[count - 1]].statement));
    cg_bind(context, "deed", cg_plot_context_keep(context, &deeds));
    cg_bind(context, "doer",
            is_own ? cg_say(context, "first_person") : cg_record_of(context, first.about)->mention);
    return cg_say(context, "sentence_of_two");
}

static const char *word_facts(cg_game *game, const cg_object *teller, const cg_line *line)
{
    cg_buffer text = {0};
    for (size_t i = 0, count; i < line->tell_count && !game->context->arena.failed; i += count) {
        const cg_statement first = game->shown.items[line->tells[i]].statement;
        const bool is_own = teller->type == CG_PERSON && teller->node == first.about;
        count = 1;
        while (i + count < line->tell_count && count < FACTS_A_SENTENCE &&
               joins(game->context, first, first.about, is_own) &&
               joins(game->context, game->shown.items[line->tells[i + count]].statement,
                     first.about, is_own))
            count++;
        cg_buffer_format(&text, "%s%s", i ? " " : "",
                         word_together(game, line->tells + i, count, is_own));
    }
    return cg_plot_context_keep(game->context, &text);
}

static void append_fact(cg_game *game, const cg_object *teller, cg_line *line, cg_statement fact)
{
    if (!tells(line, cg_game_fact(game, fact)))
        cg_line_tell(game, line, fact);
    line->text = word_facts(game, teller, line);
}

cg_line *cg_add_facts(cg_game *game, cg_object *teller, const char *ask, const cg_statement *facts,
                      size_t count)
{
    cg_line *line = cg_game_line(game, &teller->opening, "fact", ask, "");
    for (size_t i = 0; i < count; i++)
        append_fact(game, teller, line, facts[i]);
    return line;
}

void cg_add_hearsay(cg_game *game, cg_object *teller, cg_statement statement)
{
    cg_plot_context *context = game->context;
    if (tells(&teller->opening, cg_game_fact(game, statement)))
        return;
    teller->load++;
    cg_line *line = teller->opening.choices;
    while (line && (line->subject != statement.about || line->tell_count == CG_LINE_TELLS))
        line = line->next;
    if (!line) {
        cg_bind(context, "who", cg_record_of(context, statement.about)->mention);
        const char *ask =
            cg_say(context, teller->node == statement.about ? "ask_self" : "ask_about");
        line =
            cg_game_line(game, &teller->opening, "fact", teller->type == CG_ITEM ? NULL : ask, "");
        line->subject = statement.about;
    }
    append_fact(game, teller, line, statement);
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
    const char *ask = cg_say_for(context, "ask_clue", voice);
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

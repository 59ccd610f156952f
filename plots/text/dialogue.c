#include "plots/text/dialogue.h"

#include "plots/cast/attributes.h"

enum {
    SIDE_BRANCHES = 2,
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
    cg_plot_context *context = game->context;
    cg_object *person = cg_add_invented_person(game, "bystander", "bystander", building);
    cg_game_put_in_sight(game, person);
    if (game->suspect_count) {
        const cg_node suspect =
            game->suspects[cg_random_below(&context->plot_random, game->suspect_count)];
        cg_bind(context, "suspect", cg_record_of(context, suspect)->mention);
    }
    cg_add_small_talk(game, &person->opening, game->suspect_count ? "rumour" : "sighting");
}

size_t cg_add_own_fact(cg_game *game, cg_line *parent, cg_statement statement)
{
    cg_plot_context *context = game->context;
    cg_bind(context, "topic", cg_statement_topic(context, statement));
    const char *ask = cg_say_for(context, "ask", cg_statement_key(context, statement));
    cg_line *line = cg_game_line(game, parent, "fact", ask, cg_word_admission(context, statement));
    return cg_line_tell(game, line, statement);
}

size_t cg_add_hearsay(cg_game *game, cg_object *teller, cg_statement statement)
{
    cg_plot_context *context = game->context;
    cg_bind(context, "topic", cg_statement_topic(context, statement));
    cg_bind(context, "suspect", cg_record_of(context, statement.about)->mention);
    cg_bind(context, "fact", cg_word_sentence(context, statement));
    const char *ask = cg_say_for(context, "ask_about", cg_statement_key(context, statement));
    const char *text = cg_say(context, teller->type == CG_ITEM ? "written_hearsay" : "hearsay");
    return cg_line_tell(game, cg_game_line(game, &teller->opening, "fact", ask, text), statement);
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
    const char *topic = cg_statement_topic(game->context, statement);
    for (size_t i = 0; i < line->tell_count; i++) {
        const char *told = cg_json_text(json_array_get(game->facts, line->tells[i]), "topic");
        if (told && strcmp(told, topic) == 0)
            return true;
    }
    for (const cg_line *choice = line->choices; choice; choice = choice->next)
        if (has_told(game, choice, statement))
            return true;
    return false;
}

static bool is_side_topic(cg_plot_context *context, cg_statement statement)
{
    return cg_statement_is_listed(context, statement, "relations_for_side_branches");
}

/* The best-known value on each topic that the grammar lets people chat about. */
static size_t list_side_facts(cg_plot_context *context, cg_node person, cg_statement *found)
{
    const cg_attributes attributes = cg_attributes_read(context, person);
    const cg_links facts = cg_record_facts(context, person);
    size_t count =
        cg_attributes_values(context, &attributes, (cg_topic){CG_BY_BIRTH_YEAR, 0}, found, 1);
    count = count && is_side_topic(context, found[0]);
    for (size_t i = 0; i < facts.count && count < MOST_SIDE_TOPICS; i++) {
        const cg_link step = facts.items[i];
        const cg_topic topic = {CG_BY_LINK, cg_link_predicate(step)};
        found[count] = (cg_statement){person, step, CG_BY_LINK};
        if ((i > 0 && facts.items[i - 1].label == step.label) ||
            !is_side_topic(context, found[count]))
            continue;
        count += !cg_relation_of(context, step)->characteristic ||
                 cg_attributes_values(context, &attributes, topic, &found[count], 1);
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
        if (!has_told(game, &person->opening, facts[i])) {
            cg_add_own_fact(game, &person->opening, facts[i]);
            added++;
        }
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

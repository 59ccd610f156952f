#include "plots/text/dialogue.h"

#include "plots/cast/attributes.h"

enum {
    SIDE_BRANCHES = 2,
    MOST_SIDE_TOPICS = 16
};

static cg_object *greet(cg_game *world, cg_object *person, const char *role)
{
    person->role = role;
    person->opening.text = cg_say_for(world->author, "greeting", role);
    return person;
}

cg_object *cg_add_real_person(cg_game *world, cg_node node, const char *role, cg_object *in)
{
    return greet(world, cg_game_real(world, CG_PERSON, node, in), role);
}

cg_object *cg_add_invented_person(cg_game *world, const char *symbol, const char *role,
                                  cg_object *in)
{
    cg_object *person = cg_game_invent(world, CG_PERSON, symbol, in);
    person->description = cg_say(world->author, "invented_person");
    return greet(world, person, role);
}

cg_line *cg_add_small_talk(cg_game *world, cg_line *parent, const char *topic)
{
    const char *ask = cg_say_for(world->author, "ask", topic);
    return cg_game_line(world, parent, "smalltalk", ask,
                        cg_say_for(world->author, "answer", topic));
}

void cg_add_bystander(cg_game *world, cg_object *building)
{
    cg_plot_context *author = world->author;
    cg_object *person = cg_add_invented_person(world, "bystander", "bystander", building);
    cg_game_put_in_sight(world, person);
    if (world->suspect_count) {
        const cg_node suspect =
            world->suspects[cg_random_below(&author->dice, world->suspect_count)];
        cg_bind(author, "suspect", cg_record_of(author, suspect)->mention);
    }
    cg_add_small_talk(world, &person->opening, world->suspect_count ? "rumour" : "sighting");
}

size_t cg_add_own_fact(cg_game *world, cg_line *parent, cg_statement statement)
{
    cg_plot_context *author = world->author;
    cg_bind(author, "topic", cg_statement_topic(author, statement));
    const char *ask = cg_say_for(author, "ask", cg_statement_key(author, statement));
    cg_line *line = cg_game_line(world, parent, "fact", ask, cg_word_admission(author, statement));
    return cg_line_tell(world, line, statement);
}

size_t cg_add_hearsay(cg_game *world, cg_object *teller, cg_statement statement)
{
    cg_plot_context *author = world->author;
    cg_bind(author, "topic", cg_statement_topic(author, statement));
    cg_bind(author, "suspect", cg_record_of(author, statement.about)->mention);
    cg_bind(author, "fact", cg_word_sentence(author, statement));
    const char *ask = cg_say_for(author, "ask_about", cg_statement_key(author, statement));
    const char *text = cg_say(author, teller->type == CG_ITEM ? "written_hearsay" : "hearsay");
    return cg_line_tell(world, cg_game_line(world, &teller->opening, "fact", ask, text), statement);
}

cg_line *cg_add_clue(cg_game *world, cg_object *giver, cg_statement link, const char *way)
{
    cg_plot_context *author = world->author;
    const bool is_own = giver->type == CG_PERSON && giver->node == link.about;
    const char *voice = is_own ? "own" : "witness";
    if (giver->type == CG_ITEM)
        voice = "written";
    else if (giver->speaks_for == CG_NO_ID)
        voice = "household";
    cg_line *parent = &giver->opening;
    if (is_own && !parent->choices && cg_random_below(&author->dice, 2))
        parent = cg_add_small_talk(world, parent, world->kind);
    cg_bind(author, "fact",
            is_own ? cg_word_admission(author, link) : cg_word_sentence(author, link));
    cg_bind(author, "thing", cg_record_of(author, link.about)->mention);
    cg_bind(author, "way", way);
    const char *ask = cg_say_for(author, "ask_clue", voice);
    cg_line *line = cg_game_line(world, parent, "clue", ask, cg_say_for(author, "clue", voice));
    cg_line_tell(world, line, link);
    return line;
}

static bool has_told(cg_game *world, const cg_line *line, cg_statement statement)
{
    const char *topic = cg_statement_topic(world->author, statement);
    for (size_t i = 0; i < line->tell_count; i++) {
        const char *told = cg_json_text(json_array_get(world->facts, line->tells[i]), "topic");
        if (told && strcmp(told, topic) == 0)
            return true;
    }
    for (const cg_line *choice = line->choices; choice; choice = choice->next)
        if (has_told(world, choice, statement))
            return true;
    return false;
}

static bool is_side_topic(cg_plot_context *author, cg_statement statement)
{
    return cg_statement_is_listed(author, statement, "relations_for_side_branches");
}

/* The best-known value on each topic that the grammar lets people chat about. */
static size_t list_side_facts(cg_plot_context *author, cg_node person, cg_statement *found)
{
    const cg_attributes dossier = cg_attributes_read(author, person);
    const cg_links facts = cg_record_facts(author, person);
    size_t count =
        cg_attributes_values(author, &dossier, (cg_topic){CG_BY_BIRTH_YEAR, 0}, found, 1);
    count = count && is_side_topic(author, found[0]);
    for (size_t i = 0; i < facts.count && count < MOST_SIDE_TOPICS; i++) {
        const cg_link step = facts.items[i];
        const cg_topic topic = {CG_BY_LINK, cg_link_predicate(step)};
        found[count] = (cg_statement){person, step, CG_BY_LINK};
        if ((i > 0 && facts.items[i - 1].label == step.label) ||
            !is_side_topic(author, found[count]))
            continue;
        count += !cg_relation_of(author, step)->characteristic ||
                 cg_attributes_values(author, &dossier, topic, &found[count], 1);
    }
    return count;
}

static void add_life_story(cg_game *world, cg_object *person)
{
    cg_statement facts[MOST_SIDE_TOPICS];
    const size_t count = list_side_facts(world->author, person->node, facts);
    cg_random_shuffle(&world->author->dice, facts, count, sizeof *facts);
    size_t added = 0;
    for (size_t i = 0; i < count && added < SIDE_BRANCHES; i++) {
        if (!has_told(world, &person->opening, facts[i])) {
            cg_add_own_fact(world, &person->opening, facts[i]);
            added++;
        }
    }
    if (!added)
        cg_add_small_talk(world, &person->opening, "mood");
}

void cg_add_side_branches(cg_game *world)
{
    for (cg_object *person = world->first; person; person = person->next) {
        if (person->type != CG_PERSON || person->speaks_for == CG_NO_ID)
            continue;
        if (strcmp(person->role, "contact") == 0)
            add_life_story(world, person);
        else if (strcmp(person->role, "witness") == 0)
            cg_add_small_talk(world, &person->opening, "work");
    }
}

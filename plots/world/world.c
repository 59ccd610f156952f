#include "plots/world/world.h"

enum {
    NAMING_TRIES = 20
};

static cg_object *add_object(cg_game *game, cg_object_type type, cg_object *in)
{
    cg_arena *arena = &game->context->arena;
    cg_object *object = CG_NEW(arena, cg_object, 1);
    if (!object) {
        object = &game->spare;
    } else {
        *(game->last ? &game->last->next : &game->first) = object;
        game->last = object;
    }
    *object = (cg_object){.type = type, .node = CG_NO_ID, .speaks_for = CG_NO_ID, .in = in};
    object->name = object->mention = "";
    object->id = cg_arena_format(arena, "%c%zu", "cbpi"[type], ++game->counts[type]);
    return object;
}

cg_object *cg_game_real(cg_game *game, cg_object_type type, cg_node node, cg_object *in)
{
    for (cg_object *object = game->first; object; object = object->next)
        if (object->node == node && object->type == type)
            return object;
    const cg_plot_record *record = cg_record_of(game->context, node);
    cg_object *object = add_object(game, type, in);
    object->node = node;
    object->name = record->name;
    object->mention = record->mention;
    return object;
}

static bool is_taken(const cg_game *game, const char *mention)
{
    for (const cg_object *object = game->first; object; object = object->next)
        if (strcmp(object->mention, mention) == 0)
            return true;
    return false;
}

cg_object *cg_game_invent(cg_game *game, cg_object_type type, const char *symbol, cg_object *in)
{
    const char *mention = cg_say(game->context, symbol);
    for (int tries = 1; tries < NAMING_TRIES && is_taken(game, mention); tries++)
        mention = cg_say(game->context, symbol);
    cg_object *object = add_object(game, type, in);
    object->mention = mention;
    cg_bind(game->context, "mention", mention);
    object->name = cg_say(game->context, "heading");
    return object;
}

cg_line *cg_game_line(cg_game *game, cg_line *parent, const char *kind, const char *ask,
                      const char *text)
{
    cg_line *line = CG_NEW(&game->context->arena, cg_line, 1);
    cg_line **end = &parent->choices;
    while (*end)
        end = &(*end)->next;
    if (line)
        *end = line;
    else
        line = &game->spare.opening;
    *line = (cg_line){.kind = kind, .ask = ask, .text = text, .subject = CG_NO_ID};
    return line;
}

void cg_line_reveal(cg_line *line, cg_object *object)
{
    if (line->reveal_count < CG_LINE_REVEALS)
        line->reveals[line->reveal_count++] = object;
}

/* The number of facts, if the statement is not among them. */
static size_t find_fact(const cg_game *game, cg_statement statement)
{
    for (size_t i = 0; i < game->shown.count; i++) {
        const cg_statement shown = game->shown.items[i].statement;
        if (shown.about == statement.about && shown.form == statement.form &&
            (shown.form != CG_BY_LINK ||
             cg_link_order(shown.step) == cg_link_order(statement.step)))
            return i;
    }
    return game->shown.count;
}

bool cg_game_shows(const cg_game *game, cg_statement statement)
{
    return find_fact(game, statement) < game->shown.count;
}

size_t cg_game_fact(cg_game *game, cg_statement statement)
{
    cg_plot_context *context = game->context;
    statement = cg_statement_facing_forward(context, statement);
    const size_t known = find_fact(game, statement);
    if (known < game->shown.count)
        return known;
    if (!cg_plot_context_require(context,
                                 CG_PUSH(&game->shown, (cg_shown_fact){.statement = statement})))
        return 0;
    cg_append(context, game->facts, cg_fact_json(context, statement));
    return game->shown.count - 1;
}

bool cg_game_may_show(cg_game *game, cg_statement statement)
{
    for (size_t i = 0; i < game->shown.count; i++) {
        const cg_shown_fact *shown = &game->shown.items[i];
        const bool is_same_person = shown->statement.about == statement.about;
        if ((is_same_person ? shown->is_only_value : shown->is_only_person) &&
            cg_same_topic(game->context, shown->statement, statement) &&
            cg_same_value(game->context, shown->statement, statement) != is_same_person)
            return false;
    }
    return true;
}

void cg_game_give_part(cg_game *game, cg_node node)
{
    cg_plot_context_require(game->context, CG_PUSH(&game->parts, node));
}

bool cg_game_has_part(cg_game *game, cg_node node)
{
    for (size_t i = 0; i < game->parts.count; i++)
        if (cg_are_twins(game->context, game->parts.items[i], node))
            return true;
    return false;
}

bool cg_game_meets(const cg_game *game, cg_node person)
{
    for (size_t i = 0; i < game->shown.count; i++)
        if (game->shown.items[i].is_asked && game->shown.items[i].statement.about == person)
            return true;
    for (const cg_object *object = game->first; object; object = object->next)
        if (object->node == person && !cg_is_bystander(object))
            return true;
    return false;
}

bool cg_game_may_meet(cg_game *game, cg_node person, cg_node city)
{
    if (city == CG_NO_ID || !game->hides_origins ||
        !cg_is_among(game->suspects, game->suspect_count, person))
        return city != CG_NO_ID;
    const cg_links facts = cg_record_facts(game->context, person);
    for (size_t i = 0; i < facts.count; i++) {
        const cg_relation *relation = cg_relation_of(game->context, facts.items[i]);
        if (facts.items[i].node == city &&
            (cg_has_role(relation, "birth_place") || cg_has_role(relation, "death_place")))
            return false;
    }
    return true;
}

size_t cg_line_tell(cg_game *game, cg_line *line, cg_statement statement)
{
    const size_t fact = cg_game_fact(game, statement);
    if (line->tell_count < CG_LINE_TELLS)
        line->tells[line->tell_count++] = fact;
    return fact;
}

void cg_game_put_in_sight(cg_game *game, cg_object *object)
{
    cg_line_reveal(cg_game_line(game, &object->in->opening, NULL, NULL, NULL), object);
}

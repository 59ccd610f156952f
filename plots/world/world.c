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
    const cg_record *record = cg_record_of(game->context, node);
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
    *line = (cg_line){.kind = kind, .ask = ask, .text = text};
    return line;
}

void cg_line_reveal(cg_line *line, cg_object *object)
{
    if (line->reveal_count < CG_LINE_REVEALS)
        line->reveals[line->reveal_count++] = object;
}

size_t cg_line_tell(cg_game *game, cg_line *line, cg_statement statement)
{
    const size_t fact = cg_fact_index(game->context, game->facts, statement);
    if (line->tell_count < CG_LINE_TELLS)
        line->tells[line->tell_count++] = fact;
    return fact;
}

void cg_game_put_in_sight(cg_game *game, cg_object *object)
{
    cg_line_reveal(cg_game_line(game, &object->in->opening, NULL, NULL, NULL), object);
}

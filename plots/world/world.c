#include "plots/world/world.h"

enum {
    NAMING_TRIES = 20
};

static cg_object *add_object(cg_game *world, cg_object_type type, cg_object *in)
{
    cg_arena *arena = &world->author->arena;
    cg_object *object = CG_NEW(arena, cg_object, 1);
    if (!object) {
        object = &world->spare;
    } else {
        *(world->last ? &world->last->next : &world->first) = object;
        world->last = object;
    }
    *object = (cg_object){.type = type, .node = CG_NO_ID, .speaks_for = CG_NO_ID, .in = in};
    object->name = object->mention = "";
    object->id = cg_arena_format(arena, "%c%zu", "cbpi"[type], ++world->counts[type]);
    return object;
}

cg_object *cg_game_real(cg_game *world, cg_object_type type, cg_node node, cg_object *in)
{
    for (cg_object *object = world->first; object; object = object->next)
        if (object->node == node && object->type == type)
            return object;
    const cg_record *record = cg_record_of(world->author, node);
    cg_object *object = add_object(world, type, in);
    object->node = node;
    object->name = record->name;
    object->mention = record->mention;
    return object;
}

static bool is_taken(const cg_game *world, const char *mention)
{
    for (const cg_object *object = world->first; object; object = object->next)
        if (strcmp(object->mention, mention) == 0)
            return true;
    return false;
}

cg_object *cg_game_invent(cg_game *world, cg_object_type type, const char *symbol, cg_object *in)
{
    const char *mention = cg_say(world->author, symbol);
    for (int tries = 1; tries < NAMING_TRIES && is_taken(world, mention); tries++)
        mention = cg_say(world->author, symbol);
    cg_object *object = add_object(world, type, in);
    object->mention = mention;
    cg_bind(world->author, "mention", mention);
    object->name = cg_say(world->author, "heading");
    return object;
}

cg_line *cg_game_line(cg_game *world, cg_line *parent, const char *kind, const char *ask,
                      const char *text)
{
    cg_line *line = CG_NEW(&world->author->arena, cg_line, 1);
    cg_line **end = &parent->choices;
    while (*end)
        end = &(*end)->next;
    if (line)
        *end = line;
    else
        line = &world->spare.opening;
    *line = (cg_line){.kind = kind, .ask = ask, .text = text};
    return line;
}

void cg_line_reveal(cg_line *line, cg_object *object)
{
    if (line->reveal_count < CG_LINE_REVEALS)
        line->reveals[line->reveal_count++] = object;
}

size_t cg_line_tell(cg_game *world, cg_line *line, cg_statement statement)
{
    const size_t fact = cg_fact_index(world->author, world->facts, statement);
    if (line->tell_count < CG_LINE_TELLS)
        line->tells[line->tell_count++] = fact;
    return fact;
}

void cg_game_put_in_sight(cg_game *world, cg_object *object)
{
    cg_line_reveal(cg_game_line(world, &object->in->opening, NULL, NULL, NULL), object);
}

/* Locks and keys. A play without locks gives each building a depth, and every key lies at a lesser
 * depth than its lock. So, depth by depth, every building can still be opened. */
#include "plots/world/builder.h"

enum {
    KEY_REACH = 3 /* a key lies at most this many depths before its lock */
};

/* A round is one clue followed. What is in plain sight takes no further round. */
static void reach(const cg_line *line, size_t depth)
{
    for (size_t i = 0; i < line->reveal_count; i++) {
        cg_object *object = line->reveals[i];
        if (object->depth && object->depth <= depth)
            continue;
        object->depth = depth;
        if (object->type == CG_CITY || object->type == CG_BUILDING)
            reach(&object->opening, depth);
    }
    for (const cg_line *choice = line->choices; choice; choice = choice->next)
        reach(choice, depth);
}

static size_t simulate_play(cg_game *game)
{
    reach(&game->start, 1);
    size_t depth = 1;
    for (bool any = true; any; depth++) {
        any = false;
        for (cg_object *object = game->first; object; object = object->next) {
            if (object->depth == depth && (object->type == CG_PERSON || object->type == CG_ITEM)) {
                reach(&object->opening, depth + 1);
                any = true;
            }
        }
    }
    return depth - 2;
}

/* A building on a trail, with no lock yet, whose depth is in the range; or NULL. */
static cg_object *draw_building(cg_game *game, size_t least, size_t most)
{
    cg_object *drawn = NULL;
    size_t seen = 0;
    for (cg_object *giver = game->first; giver; giver = giver->next) {
        cg_object *building = giver->in;
        if (giver->speaks_for != CG_NO_ID && !building->key && building->depth >= least &&
            building->depth <= most && cg_random_below(&game->context->plot_random, ++seen) == 0)
            drawn = building;
    }
    return drawn;
}

static bool is_peopled(const cg_game *game, const cg_object *building)
{
    for (const cg_object *object = game->first; object; object = object->next)
        if (object->in == building && object->type == CG_PERSON)
            return true;
    return false;
}

static bool has_lock(const cg_game *game, const char *lock)
{
    for (const cg_object *object = game->first; object; object = object->next)
        if (object->lock && strcmp(object->lock, lock) == 0)
            return true;
    return false;
}

/* Any crowbar would break any chain, so there is only one, and one torch. Keys have labels. */
void cg_add_lock(cg_game *game, cg_object *building, cg_object *hiding_place)
{
    static const struct {
        const char *lock;
        const char *key;
    } kinds[] = {{"door", "key"}, {"chain", "crowbar"}, {"dark", "torch"}};
    size_t kind = /* nobody sits in the dark */
        !is_peopled(game, building) + cg_random_below(&game->context->plot_random, 2);
    if (has_lock(game, kinds[kind].lock))
        kind = 0;
    cg_bind(game->context, "building", building->mention);
    cg_object *key = cg_game_invent(game, CG_ITEM, kinds[kind].key, hiding_place);
    key->role = kinds[kind].key;
    key->description = cg_say_for(game->context, "look", key->role);
    cg_game_put_in_sight(game, key);
    if (building->node == CG_NO_ID)
        building->description = cg_say(game->context, "scene_unlocked");
    building->key = key;
    building->lock = kinds[kind].lock;
}

void cg_build_locks(cg_game *game, size_t count)
{
    if (game->context->arena.failed)
        return;
    const size_t deepest = simulate_play(game);
    for (size_t i = 0; i < count && deepest > 1; i++) {
        const size_t least = 2 + i * (deepest - 1) / count;
        const size_t most = 1 + (i + 1) * (deepest - 1) / count;
        cg_object *building = draw_building(game, least, most > least ? most : least);
        if (!building)
            continue;
        const size_t before = building->depth - 1;
        cg_object *hiding_place =
            draw_building(game, before > KEY_REACH ? before + 1 - KEY_REACH : 1, before);
        cg_add_lock(game, building, hiding_place ? hiding_place : game->start.reveals[1]);
    }
}

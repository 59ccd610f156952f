/* Places that must have a given terrain: a lake beside a temple, or a peak above a town. */
#include <strings.h>

#include "generators/map/world.h"
#include "generators/noise.h"

#define PATCH_RADIUS 2

bool cg_place_is_scenery(const cg_place *place)
{
    const char *terrain = place->terrain_name;
    return terrain &&
           strncasecmp(place->label ? place->label : place->name, terrain, strlen(terrain)) == 0;
}

/* The table's count when it has no such terrain. Atlas Chronicle calls the sea "water". */
static uint8_t terrain_named(const cg_terrain_table *table, const char *name)
{
    for (uint8_t i = 0; i < table->count; i++)
        if (strcasecmp(table->terrains[i].name, name) == 0)
            return i;
    return strcasecmp(name, "water") == 0      ? CG_SEA
           : strcasecmp(name, "mountain") == 0 ? CG_MOUNTAIN
                                               : table->count;
}

static cg_status refuse(const cg_terrain_table *table, const cg_place *place, cg_error *error)
{
    cg_buffer names = {0};
    for (size_t i = 0; i < table->count; i++)
        cg_buffer_format(&names, ", %s", table->terrains[i].name);
    cg_error_set(error, CG_BAD_INPUT,
                 "in the story, the terrain of %s is \"%s\"; choose from water%s", place->name,
                 place->terrain_name, cg_buffer_string(&names));
    cg_buffer_free(&names);
    return CG_BAD_INPUT;
}

cg_status cg_world_match_terrains(cg_world *world, cg_error *error)
{
    const cg_terrain_table *table = &world->table;
    for (size_t i = 0; i < world->story.place_count; i++) {
        cg_place *place = &world->story.places[i];
        if (!place->terrain_name)
            continue;
        if ((place->terrain = terrain_named(table, place->terrain_name)) == table->count)
            return refuse(table, place, error);
        place->impassable = !table->terrains[place->terrain].walkable;
        if (place->terrain >= CG_FIRST_BIOME)
            place->climate = table->terrains[place->terrain].climate;
    }
    return CG_OK;
}

static void cover(cg_tile *tile, uint8_t terrain)
{
    tile->terrain = terrain;
    tile->biome = terrain >= CG_FIRST_BIOME ? terrain : tile->biome;
}

static void lay_patch(cg_world *world, cg_point centre, uint8_t terrain)
{
    const cg_noise outline = cg_noise_start(world->seed, "patches", 2);
    for (int dy = -PATCH_RADIUS; dy <= PATCH_RADIUS; dy++)
        for (int dx = -PATCH_RADIUS; dx <= PATCH_RADIUS; dx++) {
            const cg_point at = {centre.x + dx, centre.y + dy};
            const uint32_t index = cg_world_index_at(world, at);
            if (index != CG_NO_TILE && !world->tiles[index].reserved &&
                hypot(dx, dy) <= PATCH_RADIUS + cg_noise_at(outline, at))
                cover(&world->tiles[index], terrain);
        }
}

/* Whether a way runs over a tile or along its side. */
static bool is_by_road(const cg_world *world, cg_point at)
{
    for (int i = 0; i < 5; i++) {
        const cg_point step = (cg_point[]){{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}}[i];
        const uint32_t index = cg_world_index_at(world, (cg_point){at.x + step.x, at.y + step.y});
        if (index != CG_NO_TILE && world->tiles[index].road)
            return true;
    }
    return false;
}

/* The places' own tiles come last, since patches overlap. A walkable way always wins. */
void cg_world_lay_fixed_terrains(cg_world *world)
{
    const cg_place *places = world->story.places;
    const cg_point *at = world->layout.places;
    for (size_t i = 0; i < world->story.place_count; i++)
        if (places[i].terrain_name)
            lay_patch(world, at[i], places[i].terrain);
    for (size_t i = 0; i < world->story.place_count; i++)
        if (places[i].terrain_name && !(places[i].impassable && is_by_road(world, at[i])))
            cover(&world->tiles[cg_world_index_at(world, at[i])], places[i].terrain);
}

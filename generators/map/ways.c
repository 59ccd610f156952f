/* The straight ways that must stay walkable. */
#include "generators/map/world.h"

size_t cg_world_way(const cg_world *world, const cg_restriction *restriction, cg_point *steps)
{
    const cg_point from = world->layout.places[restriction->first];
    const cg_point to = world->layout.places[restriction->second];
    cg_point at = from;
    size_t count = 0;
    steps[count++] = at;
    while (at.x != to.x || at.y != to.y)
        steps[count++] = at = cg_line_step(from, to, at);
    return count;
}

/* Taking the neighbours too leaves a way walkable however a game draws its line. */
static void reserve_around(cg_world *world, cg_point at, int most_steps)
{
    for (int dy = -1; dy <= 1; dy++)
        for (int dx = -1; dx <= 1; dx++) {
            const uint32_t index = cg_world_index_at(world, (cg_point){at.x + dx, at.y + dy});
            if (index != CG_NO_TILE && dx * dx + dy * dy <= most_steps)
                world->tiles[index].reserved = true;
        }
}

void cg_world_reserve_ways(cg_world *world)
{
    const cg_atlas *story = &world->story;
    for (size_t i = 0; i < story->place_count; i++) {
        cg_tile *tile = &world->tiles[cg_world_index_at(world, world->layout.places[i])];
        tile->town |= !cg_place_is_scenery(&story->places[i]);
        reserve_around(world, world->layout.places[i], story->places[i].impassable ? 0 : 2);
    }
    for (size_t i = 0; i < story->restriction_count; i++) {
        cg_point steps[CG_LONGEST_WAY];
        const cg_restriction *way = &story->restrictions[i];
        const size_t count = way->walkable ? cg_world_way(world, way, steps) : 0;
        for (size_t j = 0; j < count; j++) {
            world->tiles[cg_world_index_at(world, steps[j])].road = true;
            reserve_around(world, steps[j], 1);
        }
    }
}

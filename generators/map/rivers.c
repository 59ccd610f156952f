/* Rivers rise at the foot of mountains and take the easiest way to the sea. A way crosses one by a
 * ford, so that tile stays walkable. */
#include <stdlib.h>

#include "generators/map/flood.h"

#define TILES_PER_RIVER 330
#define TRIES_PER_RIVER 60
#define SHORTEST_RIVER 6
#define DRIEST_SOURCE 0.25

static void seed_drainage(const cg_world *world, cg_flooded *drainage)
{
    for (uint32_t i = 0; i < world->tile_count; i++) {
        const cg_tile *tile = &world->tiles[i];
        if (tile->terrain == CG_SEA)
            cg_flood_seed(drainage, i, 0, 0);
        drainage[i].slowness *= tile->terrain == CG_MOUNTAIN ? 12.0F : tile->reserved ? 3.0F : 1.0F;
    }
    for (size_t i = 0; i < world->story.place_count; i++)
        drainage[cg_world_index_at(world, world->layout.places[i])].slowness = 1000;
}

/* The tiles of new river that a source would make; 0 when it is no fit source. */
static int merit(const cg_world *world, uint32_t source)
{
    const cg_tile *tiles = world->tiles;
    if (tiles[source].reserved ||
        world->table.terrains[tiles[source].biome].climate.humidity < DRIEST_SOURCE)
        return 0;
    int length = 0;
    for (uint32_t at = source; tiles[at].downstream != CG_NO_TILE && !tiles[at].flow;
         at = tiles[at].downstream) {
        if (at != source && tiles[at].terrain == CG_MOUNTAIN)
            return 0;
        length++;
    }
    return length < SHORTEST_RIVER ? 0 : length * (tiles[source].terrain == CG_MOUNTAIN ? 3 : 1);
}

static void submerge(cg_tile *tile)
{
    if (tile->terrain >= CG_FIRST_BIOME && !tile->reserved)
        tile->terrain = CG_RIVER;
}

/* A step across a corner wets a tile beside it too, so that the river has no gaps. */
static void wet_step(cg_world *world, uint32_t from)
{
    const uint32_t to = world->tiles[from].downstream;
    submerge(&world->tiles[from]);
    if (to == CG_NO_TILE)
        return;
    const cg_point corner = {cg_world_point(world, to).x, cg_world_point(world, from).y};
    submerge(&world->tiles[cg_world_index_at(world, corner)]);
}

static void add_river(cg_world *world, cg_random *random)
{
    uint32_t source = CG_NO_TILE;
    int best = 0;
    for (int i = 0; i < TRIES_PER_RIVER; i++) {
        const uint32_t tile = (uint32_t)cg_random_below(random, world->tile_count);
        const int score = merit(world, tile);
        if (score > best) {
            best = score;
            source = tile;
        }
    }
    uint32_t added = 0;
    for (uint32_t at = source; at != CG_NO_TILE; at = world->tiles[at].downstream) {
        cg_tile *tile = &world->tiles[at];
        added += !tile->flow;
        tile->flow += added;
        wet_step(world, at);
    }
}

bool cg_world_run_rivers(cg_world *world)
{
    cg_flooded *drainage = cg_flood_new(world, cg_noise_start(world->seed, "valleys", 4), 2.5);
    if (!drainage)
        return false;
    seed_drainage(world, drainage);
    const bool fine = cg_flood_run(world, drainage);
    for (uint32_t i = 0; i < world->tile_count; i++)
        world->tiles[i].downstream = drainage[i].previous;
    free(drainage);
    cg_random random = cg_random_start(world->seed, "rivers");
    const double river_count = fmin((double)world->tile_count / TILES_PER_RIVER, 60);
    for (int i = 0; fine && i < (int)river_count; i++)
        add_river(world, &random);
    return fine;
}

/* A map in the making, and the steps that make and write it. */
#ifndef CG_GENERATORS_MAP_WORLD_H
#define CG_GENERATORS_MAP_WORLD_H

#include "generators/map/layout/layout.h"
#include "generators/tiles/tile_map.h"

/* The markers of the layer of roads, as a tile numbers them. */
enum {
    CG_ROAD_MARKER = 1,
    CG_TOWN_MARKER
};

struct cg_world {
    cg_arena arena;
    uint64_t seed;
    cg_atlas story;
    cg_terrain_table table;
    cg_layout layout;
    cg_tile *tiles; /* row by row */
    uint32_t tile_count;
    cg_tile_map map; /* once it is finished */
};

/* CG_NO_TILE beyond the edge. */
static inline uint32_t cg_world_index(const cg_world *world, long x, long y)
{
    const cg_layout *layout = &world->layout;
    return x < 0 || y < 0 || x >= layout->width || y >= layout->height
               ? CG_NO_TILE
               : (uint32_t)(y * layout->width + x);
}

static inline uint32_t cg_world_index_at(const cg_world *world, cg_point at)
{
    return cg_world_index(world, lround(at.x), lround(at.y));
}

static inline cg_point cg_world_point(const cg_world *world, uint32_t index)
{
    const uint32_t width = (uint32_t)world->layout.width;
    const uint32_t row = index / width;
    return (cg_point){index % width, row};
}

/* The steps, in order. The first refuses a terrain that the table lacks; the others that can fail
 * give false when memory runs out. */
cg_status cg_world_match_terrains(cg_world *world, cg_error *error);
void cg_world_reserve_ways(cg_world *world);
bool cg_world_raise_land(cg_world *world);
void cg_world_spread_climate(cg_world *world);
void cg_world_lay_fixed_terrains(cg_world *world);
bool cg_world_run_rivers(cg_world *world);

/* A place that is named after its fixed terrain, such as "water01", is no town and has no label. */
bool cg_place_is_scenery(const cg_place *place);

/* The most tiles in a way, which steps north, south, east or west from end to end. */
#define CG_LONGEST_WAY (2 * CG_WORLD_MAX_SIDE)
size_t cg_world_way(const cg_world *world, const cg_restriction *restriction, cg_point *steps);

/* Sets out->failed when memory runs out. */
void cg_world_json(const cg_world *world, cg_buffer *out);

#endif

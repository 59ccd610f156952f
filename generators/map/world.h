/* A map in the making, and the steps that make and write it. */
#ifndef CG_GENERATORS_MAP_WORLD_H
#define CG_GENERATORS_MAP_WORLD_H

#include "generators/map/layout/layout.h"
#include "generators/map/terrain.h"

#define CG_NO_TILE UINT32_MAX

typedef struct {
    uint8_t terrain;
    uint8_t biome; /* what its climate grows, even under a mountain or a river */
    bool reserved; /* by a place or a walkable way, so it must stay walkable */
    bool road;
    bool town;
    uint32_t flow;       /* how many tiles of river drain through it */
    uint32_t downstream; /* the next tile towards the sea, or CG_NO_TILE */
} cg_tile;

struct cg_world {
    cg_arena arena;
    uint64_t seed;
    cg_atlas story;
    cg_terrain_table table;
    cg_layout layout;
    cg_tile *tiles; /* row by row */
    uint32_t tile_count;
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

/* The steps, in order. Those that can fail give false when memory runs out. */
void cg_world_reserve_ways(cg_world *world);
bool cg_world_raise_land(cg_world *world);
void cg_world_spread_climate(cg_world *world);
bool cg_world_run_rivers(cg_world *world);

/* The most tiles in a way, which steps north, south, east or west from end to end. */
#define CG_LONGEST_WAY (2 * CG_WORLD_MAX_SIDE)
size_t cg_world_way(const cg_world *world, const cg_restriction *restriction, cg_point *steps);

/* The written forms. Each sets out->failed when memory runs out. */
void cg_world_json(const cg_world *world, cg_buffer *out);
void cg_world_svg(const cg_world *world, cg_buffer *out);

#endif

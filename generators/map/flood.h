/* A flood fill from many seeds at once, which crosses some tiles faster than others. */
#ifndef CG_GENERATORS_MAP_FLOOD_H
#define CG_GENERATORS_MAP_FLOOD_H

#include "generators/map/world.h"
#include "generators/noise.h"

typedef struct {
    float time;        /* when the flood arrives; about the distance in tiles */
    float slowness;    /* the time that it takes to cross the tile */
    uint32_t owner;    /* of the seed that it came from */
    uint32_t previous; /* the tile that it came from, or CG_NO_TILE */
} cg_flooded;

/* A grid that the flood has not reached, of random slowness; the higher `roughness`, the more it
 * varies. To be freed with free(); NULL when memory runs out. */
cg_flooded *cg_flood_new(const cg_world *world, cg_noise noise, double roughness);
void cg_flood_seed(cg_flooded *flood, uint32_t tile, double time, size_t owner);
/* Steps in eight directions. False when memory runs out. */
bool cg_flood_run(const cg_world *world, cg_flooded *flood);

#endif

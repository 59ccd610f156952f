/* The map for the Tiled editor: a terrain layer, a layer of roads and towns, and the places as
 * named points. Each writer sets out->failed when memory runs out. */
#ifndef CG_GENERATORS_MAP_WRITE_TILED_H
#define CG_GENERATORS_MAP_WRITE_TILED_H

#include "generators/map/world.h"

enum {
    CG_TILE_PIXELS = 16
};

/* These follow the terrains in the tile set. */
enum {
    CG_ROAD_TILE,
    CG_TOWN_TILE,
    CG_EXTRA_TILES
};

/* `image` is the tile set's file name. */
void cg_world_tmx(const cg_world *world, const char *image, cg_buffer *out);
void cg_world_tmj(const cg_world *world, const char *image, cg_buffer *out);
/* A PNG with one row of tiles. */
void cg_world_tileset(const cg_world *world, cg_buffer *out);

#endif

/* A map for the Tiled editor: a layer of terrain, the layers of markers, and the towns as named
 * points. Each writer sets out->failed when memory runs out. */
#ifndef CG_GENERATORS_TILES_TILED_H
#define CG_GENERATORS_TILES_TILED_H

#include "generators/tiles/tile_map.h"

enum {
    CG_TILE_PIXELS = 16
};

/* The tile set holds the terrains and then the markers. */
static inline int cg_tileset_size(const cg_tile_map *map)
{
    return map->table->count + (int)map->marker_count;
}

/* `image` is the tile set's file name. */
void cg_tiled_xml(const cg_tile_map *map, const char *image, cg_buffer *out);
void cg_tiled_json(const cg_tile_map *map, const char *image, cg_buffer *out);
/* A PNG with one row of tiles. */
void cg_tileset_png(const cg_tile_map *map, cg_buffer *out);

#endif

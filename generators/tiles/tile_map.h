/* A finished grid of terrain, as any generator hands it over to be drawn or saved for Tiled. */
#ifndef CG_GENERATORS_TILES_TILE_MAP_H
#define CG_GENERATORS_TILES_TILE_MAP_H

#include "cluegraph/generators.h"
#include "generators/tiles/terrain.h"

#define CG_NO_TILE UINT32_MAX

enum {
    CG_MARKER_LAYERS = 3,
    CG_MAX_MARKERS = 32,
    CG_MAX_TOWNS = 300
};

typedef struct {
    uint8_t terrain;
    uint8_t biome; /* what its climate grows, even under a mountain or a river */
    uint8_t markers[CG_MARKER_LAYERS]; /* 0 for none, else 1 + the marker's index */
    bool reserved;                     /* by a place or a walkable way, so it must stay walkable */
    bool road;
    bool town;
    uint32_t flow;       /* how many tiles of river drain through it */
    uint32_t downstream; /* the next tile towards the sea, or CG_NO_TILE */
} cg_tile;

/* Something that lies on top of a tile's terrain, such as a resource. */
typedef struct {
    const char *name;  /* may be NULL */
    uint32_t color;    /* 0xRRGGBB */
    uint64_t sprite;   /* for Tiled: 8 by 8 bits, a byte a row, from the top */
    const char *shape; /* for the picture: SVG path data within 8 of the origin; may be NULL */
    const char *key;   /* its entry in the picture's key, if it is to have one */
} cg_marker;

typedef enum {
    CG_TOWN_PLAIN,
    CG_TOWN_GUESSED, /* a real place whose position is unknown */
    CG_TOWN_START    /* a player's; the picture numbers these, and leaves out their names */
} cg_town_kind;

typedef struct {
    const char *name;
    cg_point at;
    cg_town_kind kind;
} cg_town;

typedef struct {
    cg_point from;
    cg_point to;
} cg_road;

/* Everything is borrowed. */
typedef struct {
    uint64_t seed;       /* of the picture's irregularities */
    const char *title;   /* may be NULL */
    const char *note;    /* a paragraph under the picture's key; may be NULL */
    const char *credits; /* may be empty */
    int width;
    int height;
    const cg_tile *tiles; /* row by row */
    const cg_terrain_table *table;
    const char *layers[CG_MARKER_LAYERS]; /* the names of those in use, then NULL */
    const cg_marker *markers;
    size_t marker_count;
    const cg_town *towns;
    size_t town_count;
    const cg_road *roads;
    size_t road_count;
} cg_tile_map;

static inline uint32_t cg_tile_count(const cg_tile_map *map)
{
    return (uint32_t)(map->width * map->height);
}

/* CG_NO_TILE beyond the edge. */
static inline uint32_t cg_tile_index(const cg_tile_map *map, long x, long y)
{
    return x < 0 || y < 0 || x >= map->width || y >= map->height ? CG_NO_TILE
                                                                 : (uint32_t)(y * map->width + x);
}

static inline cg_point cg_tile_point(const cg_tile_map *map, uint32_t index)
{
    const uint32_t row = index / (uint32_t)map->width;
    return (cg_point){index % (uint32_t)map->width, row};
}

/* The terrains' names, as tiles[y][x]. NULL when memory runs out. */
json_t *cg_tile_map_names(const cg_tile_map *map);

/* Sets out->failed when memory runs out. */
void cg_tile_map_svg(const cg_tile_map *map, cg_buffer *out);

/* Appends the map in any format but JSON. A Tiled map needs the `path` that it will be saved under,
 * and its tile set is saved beside that at once; otherwise `path` may be NULL.
 * Errors: CG_BAD_INPUT, CG_WRITE_FAILED. */
cg_status cg_tile_map_render(const cg_tile_map *map, cg_world_format format, const char *path,
                             cg_buffer *out, cg_error *error);

#endif

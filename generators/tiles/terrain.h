/* The terrain table: what each climate grows, and how it looks. */
#ifndef CG_GENERATORS_TILES_TERRAIN_H
#define CG_GENERATORS_TILES_TERRAIN_H

#include "base/json_reader.h"
#include "generators/geometry.h"

typedef struct {
    double temperature;
    double humidity;
} cg_climate;

/* The first three terrains come from the lie of the land, and the rest from the climate. */
enum {
    CG_SEA,
    CG_MOUNTAIN,
    CG_RIVER,
    CG_FIRST_BIOME,
    CG_MAX_TERRAINS = 64
};

typedef enum {
    CG_GLYPH_NONE,
    CG_GLYPH_GRASS,
    CG_GLYPH_TREE,
    CG_GLYPH_PINE,
    CG_GLYPH_PALM,
    CG_GLYPH_DUNE,
    CG_GLYPH_REED,
    CG_GLYPH_ROCK,
    CG_GLYPH_PEAK,
    CG_GLYPH_WAVE,
    CG_GLYPH_HILL,
    CG_GLYPH_COUNT
} cg_glyph;

typedef struct {
    const char *name;
    cg_climate climate;
    uint32_t color; /* 0xRRGGBB */
    cg_glyph symbol;
    bool walkable;
    bool water; /* the picture draws a coast around it */
} cg_terrain;

typedef struct {
    cg_terrain terrains[CG_MAX_TERRAINS];
    uint8_t count;
} cg_terrain_table;

/* Errors: CG_BAD_INPUT, CG_LIMIT. */
cg_status cg_terrain_read(json_t *root, cg_arena *arena, const cg_monitor *monitor,
                          cg_terrain_table *table, cg_error *error);

/* Replaces the biomes with the "terrain-types" of an Atlas Chronicle story. One that has the name
 * of a biome keeps that biome's symbol. */
void cg_terrain_read_types(cg_json_field types, cg_terrain_table *table);
/* `usual` supplies what the field, which may be absent, leaves out. */
cg_climate cg_climate_read(cg_json_field field, cg_climate usual);

/* The biome nearest to a climate, among all or among the walkable ones. */
uint8_t cg_terrain_nearest(const cg_terrain_table *table, cg_climate climate, bool walkable);

const char *cg_glyph_name(cg_glyph symbol);
/* A colour darkened to `percent` of itself. */
uint32_t cg_color_shade(uint32_t color, uint32_t percent);

#endif

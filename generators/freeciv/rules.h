/* Freeciv's terrains and resources, which its rulesets "classic" and "civ2civ3" share. */
#ifndef CG_GENERATORS_FREECIV_RULES_H
#define CG_GENERATORS_FREECIV_RULES_H

#include "generators/tiles/tile_map.h"

/* No tile has the terrain CG_RIVER: a river runs over another. */
enum {
    CG_OCEAN = CG_SEA,
    CG_MOUNTAINS = CG_MOUNTAIN,
    CG_GLACIER = CG_FIRST_BIOME,
    CG_TUNDRA,
    CG_DESERT,
    CG_PLAINS,
    CG_GRASSLAND,
    CG_FOREST,
    CG_JUNGLE,
    CG_SWAMP,
    CG_HILLS,
    CG_DEEP_OCEAN,
    CG_LAKE,
    CG_FREECIV_TERRAINS
};

/* What Freeciv calls extras, numbered as a tile's markers. Those up to CG_GEMS lie where they
 * really do; the rest are scattered. */
enum {
    CG_COAL = 1,
    CG_OIL,
    CG_GOLD,
    CG_IRON,
    CG_GEMS,
    CG_MINERALS = CG_GEMS,
    CG_RESOURCES = 20,
    CG_RIVER_EXTRA,
    CG_FREECIV_EXTRAS = CG_RIVER_EXTRA
};

/* A tile's layers of markers. */
enum {
    CG_RIVER_LAYER,
    CG_RESOURCE_LAYER
};

extern const cg_terrain_table cg_freeciv_terrains;
extern const cg_marker cg_freeciv_extras[CG_FREECIV_EXTRAS];

/* A terrain's letter in a saved game. */
char cg_freeciv_letter(uint8_t terrain);
/* Whether a resource has its effect on a terrain. */
bool cg_freeciv_suits(uint8_t resource, uint8_t terrain);
/* The food that a tile gives a city, with its resource. Plains count as irrigated. */
int cg_freeciv_food(const cg_tile *tile);

static inline bool cg_freeciv_is_land(const cg_tile *tile)
{
    return !cg_freeciv_terrains.terrains[tile->terrain].water;
}

#endif

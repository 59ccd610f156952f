#include "generators/freeciv/rules.h"

#define LAND(name, color, glyph)                                                                   \
    {                                                                                              \
        name, {0, 0}, color, CG_GLYPH_##glyph, true, false                                         \
    }
#define WATER(name, color, glyph)                                                                  \
    {                                                                                              \
        name, {0, 0}, color, CG_GLYPH_##glyph, false, true                                         \
    }

const cg_terrain_table cg_freeciv_terrains = {
    .count = CG_FREECIV_TERRAINS,
    .terrains = {
        [CG_OCEAN] = WATER("Ocean", 0x8fb8cc, WAVE),
        [CG_MOUNTAINS] = LAND("Mountains", 0xb3a590, PEAK),
        [CG_RIVER] = WATER("River", 0x3f83b5, WAVE),
        [CG_GLACIER] = LAND("Glacier", 0xf4f6f6, NONE),
        [CG_TUNDRA] = LAND("Tundra", 0xcdd1bb, ROCK),
        [CG_DESERT] = LAND("Desert", 0xf0dca6, DUNE),
        [CG_PLAINS] = LAND("Plains", 0xdad692, GRASS),
        [CG_GRASSLAND] = LAND("Grassland", 0xb7d38c, GRASS),
        [CG_FOREST] = LAND("Forest", 0x8db478, TREE),
        [CG_JUNGLE] = LAND("Jungle", 0x69a566, PALM),
        [CG_SWAMP] = LAND("Swamp", 0x8fab98, REED),
        [CG_HILLS] = LAND("Hills", 0xc3bb84, HILL),
        [CG_DEEP_OCEAN] = WATER("Deep Ocean", 0x7aa6c0, WAVE),
        [CG_LAKE] = WATER("Lake", 0x9cc6d6, NONE),
    }};

#define DOT "M-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0"
#define SCATTERED(name, color, key)                                                                \
    {                                                                                              \
        name, color, 0x0000183c3c180000, DOT, key                                                  \
    }

const cg_marker cg_freeciv_extras[CG_FREECIV_EXTRAS] = {
    {"Coal", 0x24211f, 0x007e7e7e7e7e7e00, "M-4.5-4.5h9v9h-9z", "Coal"},
    {"Oil", 0x4b2a6b, 0x1818183c7e7e7e3c, "M0-7.5l4.2 7a5 5 0 1 1-8.4 0z", "Oil"},
    {"Gold", 0xe0a000, 0x003c7e7e7e7e3c00,
     "M0-7.5l2.2 4.8l5 .6l-3.7 3.5l1 5.1l-4.5-2.6l-4.5 2.6l1-5.1l-3.7-3.5l5-.6z", "Gold"},
    {"Iron", 0xb2402a, 0x0018183c3c7e7eff, "M0-6l6 10.5h-12z", "Iron"},
    {"Gems", 0xd6308f, 0x183c7effff7e3c18, "M0-7l5.5 7l-5.5 7l-5.5-7z", "Gems"},
    SCATTERED("Fish", 0x2f6690, "at sea: Fish, Whales"),
    SCATTERED("Whales", 0x2f6690, NULL),
    SCATTERED("Wheat", 0x3d7a2a, "food"),
    SCATTERED("Oasis", 0x3d7a2a, NULL),
    SCATTERED("Game", 0x3d7a2a, NULL),
    SCATTERED("Pheasant", 0x3d7a2a, NULL),
    SCATTERED("Fruit", 0x3d7a2a, NULL),
    SCATTERED("Spice", 0x3d7a2a, NULL),
    SCATTERED("Buffalo", 0x8a6234, "other goods"),
    SCATTERED("Resources", 0x8a6234, NULL),
    SCATTERED("Peat", 0x8a6234, NULL),
    SCATTERED("Furs", 0x8a6234, NULL),
    SCATTERED("Ivory", 0x8a6234, NULL),
    SCATTERED("Silk", 0x8a6234, NULL),
    SCATTERED("Wine", 0x8a6234, NULL),
    {"River", 0x3f83b5, 0x181818ffff181818, NULL, NULL},
};

#define ON(terrain) (1 << (terrain))

/* In the order of the extras. */
static const struct {
    uint16_t terrains;
    uint8_t food;
} resources[CG_RESOURCES] = {
    {ON(CG_HILLS), 0},                   /* Coal */
    {ON(CG_DESERT) | ON(CG_GLACIER), 0}, /* Oil */
    {ON(CG_MOUNTAINS), 0},               /* Gold */
    {ON(CG_MOUNTAINS), 0},               /* Iron */
    {ON(CG_JUNGLE), 0},                  /* Gems */
    {ON(CG_OCEAN) | ON(CG_LAKE), 2},     /* Fish */
    {ON(CG_OCEAN), 1},                   /* Whales */
    {ON(CG_PLAINS), 2},                  /* Wheat */
    {ON(CG_DESERT), 3},                  /* Oasis */
    {ON(CG_TUNDRA), 2},                  /* Game */
    {ON(CG_FOREST), 2},                  /* Pheasant */
    {ON(CG_JUNGLE), 3},                  /* Fruit */
    {ON(CG_SWAMP), 2},                   /* Spice */
    {ON(CG_PLAINS), 0},                  /* Buffalo */
    {ON(CG_GRASSLAND), 0},               /* Resources */
    {ON(CG_SWAMP), 0},                   /* Peat */
    {ON(CG_TUNDRA), 1},                  /* Furs */
    {ON(CG_GLACIER), 1},                 /* Ivory */
    {ON(CG_FOREST), 0},                  /* Silk */
    {ON(CG_HILLS), 0},                   /* Wine */
};

static const struct {
    char letter;
    uint8_t food;
} terrains[CG_FREECIV_TERRAINS] = {
    [CG_OCEAN] = {' ', 1},     [CG_MOUNTAINS] = {'m', 0}, [CG_GLACIER] = {'a', 0},
    [CG_TUNDRA] = {'t', 1},    [CG_DESERT] = {'d', 0},    [CG_PLAINS] = {'p', 2},
    [CG_GRASSLAND] = {'g', 2}, [CG_FOREST] = {'f', 1},    [CG_JUNGLE] = {'j', 1},
    [CG_SWAMP] = {'s', 1},     [CG_HILLS] = {'h', 1},     [CG_DEEP_OCEAN] = {':', 1},
    [CG_LAKE] = {'+', 1}};

char cg_freeciv_letter(uint8_t terrain)
{
    return terrains[terrain].letter;
}

bool cg_freeciv_suits(uint8_t resource, uint8_t terrain)
{
    return resources[resource - 1].terrains & ON(terrain);
}

int cg_freeciv_food(const cg_tile *tile)
{
    const uint8_t resource = tile->markers[CG_RESOURCE_LAYER];
    return terrains[tile->terrain].food + (resource ? resources[resource - 1].food : 0);
}

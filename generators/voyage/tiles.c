/* The voyage as a grid of terrain, for a picture or for Tiled. */
#include "generators/common.h"
#include "generators/voyage/voyage.h"

enum {
    SUPPLY_LAYER,
    CURRENT_LAYER,
    WIND_LAYER
};
enum {
    FIRST_CURRENT = CG_WOOD + 1,
    FIRST_WIND = FIRST_CURRENT + CG_DIRECTIONS,
    MARKERS = FIRST_WIND + CG_DIRECTIONS - 1
};

/* The table's first three places are those of the sea, mountains and rivers. */
static const uint8_t terrain_of[CG_CELL_KINDS] = {[CG_FLAT] = CG_SEA, [CG_INLAND] = CG_MOUNTAIN,
                                                  [CG_BEACH] = 3,     [CG_HILL] = 4,
                                                  [CG_CLIFF] = 5,     [CG_START] = 6,
                                                  [CG_END] = 7,       [CG_WAVY] = 8,
                                                  [CG_STORMY] = 9,    [CG_WINDY] = 10};

static const cg_terrain_table table = {
    .count = 11,
    .terrains = {{"flat", .color = 0xa9d3e0, .walkable = true, .water = true},
                 {"mountain", .color = 0xbfb29b, .symbol = CG_GLYPH_PEAK},
                 {"river", .color = 0x5f9bbd, .water = true},
                 {"plains", .color = 0xc9d98f, .symbol = CG_GLYPH_GRASS},
                 {"hills", .color = 0x9dbb74, .symbol = CG_GLYPH_HILL},
                 {"cliff", .color = 0x8d8378, .symbol = CG_GLYPH_ROCK},
                 {"start", .color = 0xf0dca6},
                 {"end", .color = 0xeab876},
                 {"wavy", .color = 0x8fc0d6, .walkable = true, .water = true},
                 {"stormy", .color = 0x5d7f9e, .walkable = true, .water = true},
                 {"windy", .color = 0x8fcfc8, .walkable = true, .water = true}}};

/* An arrow's head, as 8 by 8 bits. */
static uint64_t arrow_sprite(cg_point towards)
{
    uint64_t bits = 0;
    for (int i = 0; i < 64; i++) {
        const int row = i / 8;
        const cg_point at = {i % 8 - 3.5, row - 3.5};
        const double ahead = at.x * towards.x + at.y * towards.y;
        const double aside = fabs(at.x * towards.y - at.y * towards.x);
        bits = bits << 1 | (ahead > -2.2 && aside < (3.8 - ahead) * 0.4);
    }
    return bits;
}

static cg_marker arrow(bool is_wind, int direction, cg_arena *arena)
{
    static const char *const names[] = {"north", "north-east", "east", "south-east",
                                        "south", "south-west", "west", "north-west"};
    const cg_point step = cg_direction_step(direction);
    const cg_point to = {step.x / hypot(step.x, step.y), step.y / hypot(step.x, step.y)};
    const char *shape =
        cg_arena_format(arena, "M%ld %ldL%ld %ldL%ld %ldz", lround(6 * to.x), lround(6 * to.y),
                        lround(-3 * to.x - 2 * to.y), lround(-3 * to.y + 2 * to.x),
                        lround(-3 * to.x + 2 * to.y), lround(-3 * to.y - 2 * to.x));
    const char *noun = is_wind ? "wind" : "current";
    return (cg_marker){cg_arena_format(arena, "%s %s", noun, names[direction]),
                       is_wind ? 0xd98a1f : 0x1d3f66, arrow_sprite(to), shape,
                       direction == 2 ? noun : NULL};
}

static cg_marker *markers_new(cg_arena *arena)
{
    static const cg_marker supplies[] = {
        {"fresh water", 0x2277cc, 0x1818183c7e7e7e3c, "M0-7.5l4.2 7a5 5 0 1 1-8.4 0z",
         "fresh water"},
        {"food", 0xc8402e, 0x08107e7e7e7e3c00, "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0", "food"},
        {"wood", 0x6b4423, 0x0000ffff00ffff00, "M-6-3h12v6h-12z", "wood"}};
    cg_marker *markers = CG_NEW(arena, cg_marker, MARKERS);
    for (int i = 0; markers && i < MARKERS; i++)
        markers[i] = i + 1 < FIRST_CURRENT ? supplies[i]
                                           : arrow(i + 1 >= FIRST_WIND,
                                                   (i + 1 - FIRST_CURRENT) % CG_DIRECTIONS, arena);
    return markers;
}

/* A current or a wind is marked only where it can move a ship. */
static cg_tile tile_of(const cg_chart_cell *cell)
{
    const int *weights = cg_drift_weights[cg_is_water(cell) ? cell->kind : CG_FLAT];
    const uint8_t terrain = terrain_of[cell->kind];
    return (cg_tile){terrain,
                     cg_is_water(cell) || cell->kind == CG_INLAND ? CG_FIRST_BIOME : terrain,
                     {[SUPPLY_LAYER] = cell->supply,
                      [CURRENT_LAYER] = (uint8_t)(weights[1] ? FIRST_CURRENT + cell->current : 0),
                      [WIND_LAYER] = (uint8_t)(weights[2] ? FIRST_WIND + cell->wind : 0)},
                     .downstream = CG_NO_TILE};
}

bool cg_voyage_draw(cg_voyage *voyage)
{
    const cg_chart *chart = &voyage->chart;
    const json_t *root = voyage->document->root;
    cg_tile *tiles = CG_NEW(&voyage->arena, cg_tile, cg_chart_size(chart));
    cg_town *towns = CG_NEW(&voyage->arena, cg_town, chart->port_count);
    if (!tiles || !towns)
        return false;
    for (uint32_t i = 0; i < cg_chart_size(chart); i++)
        tiles[i] = tile_of(&chart->cells[i]);
    for (size_t i = 0; i < chart->port_count; i++) {
        const char *name = cg_json_text(json_array_get(json_object_get(root, "ports"), i), "name");
        towns[i] = (cg_town){name ? name
                             : i  ? "End"
                                  : "Start",
                             cg_chart_point(chart, chart->ports[i]), CG_TOWN_PLAIN};
    }
    voyage->map = (cg_tile_map){.title = cg_json_text(root, "title"),
                                .credits = cg_credits_of(root, &voyage->arena),
                                .width = chart->frame.width,
                                .height = chart->frame.height,
                                .tiles = tiles,
                                .table = &table,
                                .layers = {"resources", "currents", "winds"},
                                .markers = markers_new(&voyage->arena),
                                .marker_count = MARKERS,
                                .towns = towns,
                                .town_count = chart->port_count};
    return !voyage->arena.failed;
}

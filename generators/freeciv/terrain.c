/* The Earth resampled to Freeciv's terrains. None of it depends on the seed. */
#include <stdlib.h>

#include "base/data.h"
#include "base/text.h"
#include "generators/freeciv/scenario.h"
#include "generators/noise.h"

#define LAND_PERCENT 44 /* a little under half, which keeps more islands and isthmuses */
#define LARGEST_LAKE 14 /* in tiles; Freeciv takes any smaller sea for a lake */
#define RIVER_FLOW 5    /* how wide the picture draws one */
#define RELIEF_CELL (5.0 / 60)
#define NOISE_SPREAD 0.36 /* the standard deviation of cg_noise_at */
#define HIGHEST_SWAMP 300 /* in metres */
/* Roughness at which hills and mountains begin, unless that gives too many or too few. */
#define HILLS 310
#define LOWEST_HILLS 45
#define MOUNTAINS 620
/* The sizes of a tile, in degrees, between which straits are kept open by a line of sea. */
#define NARROWEST_STRAIT 0.02
#define WIDEST_STRAIT 2.0
#define TREE_LINE 70.5 /* the climate grid has forest further north than it grows */
#define MOST_CLIMATES 32

/* A climate's terrains, as 100 slots from the driest to the wettest. */
typedef struct {
    uint8_t slots[100];
} mixture;

typedef struct {
    cg_freeciv *scenario;
    cg_arena arena;
    cg_earth_grid relief;
    cg_earth_grid climate;
    mixture mixtures[MOST_CLIMATES];
    uint8_t *land;
    const uint8_t *lakes;
} sources;

/* The first entry of the table whose key starts the climate's name. */
static void read_mixture(json_t *table, const char *climate, mixture *out)
{
    const char *key = NULL;
    json_t *shares = NULL;
    json_object_foreach (table, key, shares)
        if (strncmp(climate, key, strlen(key)) == 0)
            break;
    size_t filled = 0;
    json_t *share = NULL;
    json_object_foreach (shares, key, share)
        for (uint8_t terrain = 0; terrain < cg_freeciv_terrains.count; terrain++)
            if (strcmp(key, cg_freeciv_terrains.terrains[terrain].name) == 0)
                for (json_int_t i = 0; i < json_integer_value(share) && filled < 100; i++)
                    out->slots[filled++] = terrain;
}

static bool read_mixtures(sources *s)
{
    json_t *names = NULL;
    json_t *table = NULL;
    const bool read = cg_json_parse(cg_data("earth/climates.json"), "", &names, NULL) == CG_OK &&
                      cg_json_parse(cg_data("freeciv/climates.json"), "", &table, NULL) == CG_OK;
    for (size_t i = 0; read && i < json_array_size(names) && i < MOST_CLIMATES; i++)
        read_mixture(table, json_string_value(json_array_get(names, i)), &s->mixtures[i]);
    json_decref(names);
    json_decref(table);
    return read;
}

static uint8_t *cover_of(const char *name, const json_t *tags, const cg_frame *frame,
                         cg_arena *arena)
{
    cg_arena scratch = {0};
    cg_earth_shapes rings;
    uint8_t *cover = cg_earth_shapes_read(name, &scratch, &rings)
                         ? cg_earth_cover(&rings, tags, frame, arena)
                         : NULL;
    cg_arena_free(&scratch);
    return cover;
}

static cg_position position_of(const sources *s, uint32_t tile, double east, double south)
{
    const cg_point at = cg_tile_point(&s->scenario->map, tile);
    return cg_frame_position(&s->scenario->frame, (cg_point){at.x + east, at.y + south});
}

static double metres_at(const sources *s, cg_position at)
{
    const double root = fmax(cg_earth_value(&s->relief, at) - 1, 0) / 2;
    return root * root;
}

/* A point off by up to half a grid's cell, smoothly, so that the cells' edges do not show. */
static cg_position blurred(cg_position at, double cell)
{
    const cg_point where = {at.longitude, at.latitude};
    return (cg_position){at.latitude + cell * cg_noise_at((cg_noise){1, cell}, where),
                         at.longitude + cell * cg_noise_at((cg_noise){2, cell}, where)};
}

/* The rise within about 10 km of a point, with some of its height added, in metres. */
static double roughness_at(const sources *s, cg_position at)
{
    double lowest = INFINITY;
    double highest = 0;
    for (int i = 0; i < 9; i++) {
        const int row = i / 3 - 1;
        const double metres = metres_at(s, (cg_position){at.latitude + row * RELIEF_CELL,
                                                         at.longitude + (i % 3 - 1) * RELIEF_CELL});
        lowest = fmin(lowest, metres);
        highest = fmax(highest, metres);
    }
    const double here = metres_at(s, at);
    return 0.7 * (highest - lowest) + 0.6 * (here - lowest) + 0.08 * here +
           0.12 * fmax(0, here - 1800);
}

static float roughness_of(const sources *s, uint32_t tile)
{
    const cg_frame *frame = &s->scenario->frame;
    const double cells = (frame->bounds.north - frame->bounds.south) / frame->height / RELIEF_CELL;
    if (cells < 1)
        return (float)roughness_at(s, blurred(position_of(s, tile, 0, 0), RELIEF_CELL));
    const int side = (int)fmin(ceil(cells / 2), 4);
    double sum = 0;
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++)
            sum += roughness_at(
                s, position_of(s, tile, (x + 0.5) / side - 0.5, (y + 0.5) / side - 0.5));
    return (float)(sum / (side * side));
}

/* Within a climate, patches of its terrains follow a fixed noise. */
static uint8_t biome_of(const sources *s, uint32_t tile)
{
    const cg_position at = position_of(s, tile, 0, 0);
    const mixture *mix = &s->mixtures[cg_earth_value(&s->climate, blurred(at, 0.5))];
    const double noise = cg_noise_at((cg_noise){3, 2.5}, cg_tile_point(&s->scenario->map, tile));
    int slot = (int)(49.99 * (1 + erf(noise / NOISE_SPREAD / M_SQRT2)));
    while (mix->slots[slot] == CG_SWAMP && metres_at(s, at) > HIGHEST_SWAMP)
        slot--;
    const bool frozen = at.latitude > TREE_LINE && mix->slots[slot] != CG_GLACIER;
    return frozen ? CG_TUNDRA : mix->slots[slot];
}

static bool is_coastal(const cg_freeciv *scenario, uint32_t tile)
{
    for (int place = 0; place < 9; place++) {
        const uint32_t next = cg_freeciv_beside(scenario, tile, place);
        if (next != CG_NO_TILE && cg_freeciv_is_land(&scenario->tiles[next]))
            return true;
    }
    return false;
}

/* Gives the count of land tiles. Water beside land has a biome too, for the picture's shores. */
static size_t spread_land_and_sea(const sources *s)
{
    cg_freeciv *scenario = s->scenario;
    const uint32_t count = cg_tile_count(&scenario->map);
    size_t land = 0;
    for (uint32_t i = 0; i < count; i++) {
        const bool dry = s->land[i] - s->lakes[i] >= LAND_PERCENT;
        const uint8_t water = s->lakes[i] > 100 - s->land[i] ? CG_LAKE : CG_OCEAN;
        scenario->tiles[i] =
            (cg_tile){.terrain = dry ? CG_PLAINS : water, .downstream = CG_NO_TILE};
        land += dry;
    }
    for (uint32_t i = 0; i < count; i++) {
        cg_tile *tile = &scenario->tiles[i];
        if (is_coastal(scenario, i))
            tile->biome = biome_of(s, i);
        else if (tile->terrain == CG_OCEAN && !cg_earth_value(&s->relief, position_of(s, i, 0, 0)))
            tile->terrain = CG_DEEP_OCEAN;
        if (cg_freeciv_is_land(tile))
            tile->terrain = tile->biome;
    }
    return land;
}

static int compare_floats(const void *a, const void *b)
{
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

/* A flat country gets hills on its roughest ground, and an alpine one keeps its valleys. */
static bool raise_hills(sources *s, size_t land)
{
    cg_freeciv *scenario = s->scenario;
    const uint32_t count = cg_tile_count(&scenario->map);
    float *roughness = CG_NEW(&s->arena, float, count);
    float *sorted = CG_NEW(&s->arena, float, land);
    if (!roughness || !sorted)
        return false;
    for (uint32_t i = 0, found = 0; i < count; i++)
        if (cg_freeciv_is_land(&scenario->tiles[i]))
            sorted[found++] = roughness[i] = roughness_of(s, i);
    qsort(sorted, land, sizeof *sorted, compare_floats);
    const double hills =
        fmax(LOWEST_HILLS, cg_clamp(HILLS, sorted[land * 58 / 100], sorted[land * 93 / 100]));
    const double mountains = fmax(MOUNTAINS, sorted[land * 82 / 100]);
    for (uint32_t i = 0; i < count; i++) {
        cg_tile *tile = &scenario->tiles[i];
        if (roughness[i] <= hills || tile->terrain == CG_GLACIER)
            continue;
        tile->terrain = roughness[i] > mountains ? CG_MOUNTAINS : CG_HILLS;
        tile->biome = CG_HILLS;
    }
    return true;
}

/* A river waters the desert that it crosses. */
static void flow_between(void *user, uint32_t from, uint32_t to)
{
    cg_tile *tiles = user;
    const uint32_t ends[] = {from, to};
    for (size_t i = 0; i < CG_COUNT(ends); i++) {
        cg_tile *tile = &tiles[ends[i]];
        if (!cg_freeciv_is_land(tile) || tile->terrain == CG_GLACIER)
            continue;
        tile->markers[CG_RIVER_LAYER] = CG_RIVER_EXTRA;
        tile->flow = RIVER_FLOW;
        if (tile->terrain == CG_DESERT)
            tile->terrain = tile->biome = CG_PLAINS;
    }
    if (tiles[from].downstream == CG_NO_TILE && tiles[to].downstream != from)
        tiles[from].downstream = to;
}

/* Freeciv turns a small body of water into a lake when it loads a map, so the map agrees with it.
 */
static bool name_lakes(sources *s)
{
    cg_freeciv *scenario = s->scenario;
    const uint32_t count = cg_tile_count(&scenario->map);
    uint32_t *bodies = CG_NEW(&s->arena, uint32_t, count);
    uint32_t *sizes = cg_freeciv_bodies(scenario, &s->arena, bodies);
    for (uint32_t i = 0; sizes && i < count; i++)
        if (!cg_freeciv_is_land(&scenario->tiles[i]) && sizes[bodies[i]] <= LARGEST_LAKE)
            scenario->tiles[i].terrain = CG_LAKE;
    return sizes != NULL;
}

uint32_t *cg_freeciv_bodies(const cg_freeciv *scenario, cg_arena *arena, uint32_t *bodies)
{
    const uint32_t count = cg_tile_count(&scenario->map);
    uint32_t *sizes = CG_NEW(arena, uint32_t, count + 1);
    uint32_t *queue = CG_RAW(arena, uint32_t, count);
    if (!sizes || !queue || !bodies)
        return NULL;
    for (uint32_t first = 0, body = 0; first < count; first++) {
        if (bodies[first])
            continue;
        const bool land = cg_freeciv_is_land(&scenario->tiles[first]);
        bodies[first] = ++body;
        queue[sizes[body]++] = first;
        for (uint32_t i = 0; i < sizes[body]; i++)
            for (int place = 0; place < 9; place++) {
                const uint32_t next = cg_freeciv_beside(scenario, queue[i], place);
                if (next != CG_NO_TILE && !bodies[next] &&
                    cg_freeciv_is_land(&scenario->tiles[next]) == land) {
                    bodies[next] = body;
                    queue[sizes[body]++] = next;
                }
            }
    }
    return sizes;
}

static void open_strait(void *land, uint32_t from, uint32_t to)
{
    ((uint8_t *)land)[from] = ((uint8_t *)land)[to] = 0;
}

static cg_status lay(sources *s, cg_error *error)
{
    cg_freeciv *scenario = s->scenario;
    const json_t *countries = scenario->region.countries;
    cg_earth_shapes rivers;
    cg_earth_shapes straits;
    if (!(s->land = cover_of("land", NULL, &scenario->frame, &s->arena)) ||
        !(s->lakes = cover_of("lakes", NULL, &scenario->frame, &s->arena)) ||
        (countries && !(scenario->outline = cover_of("countries", countries, &scenario->frame,
                                                     &scenario->arena))) ||
        !cg_earth_grid_read("relief", &s->arena, &s->relief) ||
        !cg_earth_grid_read("climate", &s->arena, &s->climate) ||
        !cg_earth_shapes_read("rivers", &s->arena, &rivers) ||
        !cg_earth_shapes_read("straits", &s->arena, &straits) || !read_mixtures(s))
        return CG_FAIL_MEMORY(error);
    const cg_bounds *box = &scenario->frame.bounds;
    const double degrees = (box->north - box->south) / scenario->frame.height;
    if (degrees > NARROWEST_STRAIT && degrees < WIDEST_STRAIT)
        cg_earth_trace(&straits, &scenario->frame, open_strait, s->land);
    const size_t land = spread_land_and_sea(s);
    if (!land)
        return CG_FAIL(error, CG_NO_RESULT,
                       "the region is all sea, with no land as large as a tile; choose one with "
                       "land. A box is south,west,north,east, with south and west negative");
    if (!raise_hills(s, land) || !name_lakes(s))
        return CG_FAIL_MEMORY(error);
    cg_earth_trace(&rivers, &scenario->frame, flow_between, scenario->tiles);
    return CG_OK;
}

cg_status cg_freeciv_lay_terrain(cg_freeciv *scenario, cg_error *error)
{
    sources s = {.scenario = scenario};
    const cg_status status = lay(&s, error);
    cg_arena_free(&s.arena);
    return status;
}

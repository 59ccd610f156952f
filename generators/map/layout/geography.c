#include "generators/map/layout/geography.h"

#include <stdlib.h>

#define CLOSEST_TILES 5.0
#define ROOMY_TILES 10.0
#define SHORTEST_SCALE_KM 50.0 /* or two suburbs would lie at the ends of the map */
#define DEFAULT_LATITUDE 45.0

double cg_geography_km(const cg_geography *geography, size_t a, size_t b)
{
    return cg_geo_km(geography->positions[a], geography->positions[b]);
}

static double longest_tiles(const cg_geography *geography)
{
    return 14 + 17 * sqrt((double)geography->count);
}

double cg_geography_tiles(const cg_geography *geography, size_t a, size_t b)
{
    const double share = cg_geography_km(geography, a, b) / geography->longest_km;
    return CLOSEST_TILES + (longest_tiles(geography) - CLOSEST_TILES) * sqrt(share);
}

static cg_status list_cities(const cg_plot *plot, cg_geography *geography, cg_error *error)
{
    for (const cg_plot_object *it = plot->objects; it < plot->objects + plot->object_count; it++) {
        if (it->type != CG_PLOT_CITY)
            continue;
        if (geography->count == CG_WORLD_MAX_PLACES)
            return CG_FAIL(error, CG_LIMIT, "the plot has more than a map's limit of %d cities",
                           CG_WORLD_MAX_PLACES);
        geography->cities[geography->count] = it;
        geography->positions[geography->count] = cg_geo_position_of(it);
        geography->anchors[geography->count] = geography->count;
        geography->count++;
    }
    if (!geography->count)
        return CG_FAIL(error, CG_NO_RESULT, "the plot has no city to put on a map");
    return CG_OK;
}

/* Gives the count of cities for an object that is in none. */
static size_t city_of(const cg_plot *plot, const cg_geography *geography, size_t object)
{
    const cg_plot_object *wanted = cg_geo_city_of(plot, object);
    size_t city = 0;
    while (city < geography->count && geography->cities[city] != wanted)
        city++;
    return city;
}

static void follow_clues(const cg_plot *plot, cg_geography *geography)
{
    for (size_t i = 0; i < plot->object_count; i++) {
        const cg_plot_list *reveals = &plot->objects[i].gain.reveals;
        const size_t from = city_of(plot, geography, i);
        for (size_t j = 0; j < reveals->count && from < geography->count; j++) {
            const size_t to = city_of(plot, geography, reveals->items[j]);
            if (to < geography->count && to != from)
                geography->clue[from][to] = geography->clue[to][from] = true;
        }
    }
}

static void share_anchor(cg_geography *geography, size_t city, size_t other)
{
    geography->positions[city] = geography->positions[other];
    geography->anchors[city] = geography->anchors[other];
}

/* Coordinates spread along the clues, breadth first. A city that they never reach gets the first
 * located city's. */
static void fill_in_coordinates(cg_geography *geography)
{
    size_t queue[CG_WORLD_MAX_PLACES];
    bool queued[CG_WORLD_MAX_PLACES] = {0};
    size_t length = 0;
    for (size_t i = 0; i < geography->count; i++)
        if ((queued[i] = geography->cities[i]->located))
            queue[length++] = i;
    const size_t first = length ? queue[0] : 0;
    if (!length)
        geography->positions[first] = (cg_position){.latitude = DEFAULT_LATITUDE};
    for (size_t i = 0; i < geography->count; i++)
        if (!queued[i])
            share_anchor(geography, i, first);
    for (size_t next = 0; next < length; next++)
        for (size_t i = 0; i < geography->count; i++)
            if (!queued[i] && geography->clue[queue[next]][i]) {
                share_anchor(geography, i, queue[next]);
                queued[i] = true;
                queue[length++] = i;
            }
}

static void project(cg_geography *geography)
{
    const double west = cg_geo_western_edge(geography->positions, geography->count);
    const double scale =
        longest_tiles(geography) * CG_EARTH_RADIUS_KM * CG_RADIANS / geography->longest_km;
    double latitude = 0;
    for (size_t i = 0; i < geography->count; i++)
        latitude += geography->positions[i].latitude / (double)geography->count;
    for (size_t i = 0; i < geography->count; i++) {
        const cg_position *city = &geography->positions[i];
        const double east = cg_geo_degrees_east(west, city->longitude) * cos(latitude * CG_RADIANS);
        geography->bodies[i].at = (cg_point){scale * east, -scale * city->latitude};
    }
}

/* Gentle springs keep the bearings of the projection. */
static cg_spring scaled_spring(const cg_geography *geography, uint16_t a, uint16_t b)
{
    const bool known = geography->cities[a]->located && geography->cities[b]->located;
    const double tiles = cg_geography_tiles(geography, a, b);
    return (cg_spring){a, b, {tiles, tiles}, known ? fmin(1, ROOMY_TILES / tiles) : 0};
}

/* Cities without coordinates keep their distance, and stay near those that they link to. */
static cg_spring unlocated_spring(const cg_geography *geography, uint16_t a, uint16_t b)
{
    const bool linked = geography->clue[a][b];
    return (cg_spring){a, b, {ROOMY_TILES, linked ? ROOMY_TILES : INFINITY}, linked ? 0.2 : 1};
}

static cg_spring separating_spring(const cg_geography *geography, uint16_t a, uint16_t b)
{
    (void)geography;
    return (cg_spring){a, b, {CLOSEST_TILES, INFINITY}, 1};
}

typedef cg_spring spring_fn(const cg_geography *geography, uint16_t a, uint16_t b);

static void settle(cg_geography *geography, spring_fn *between, cg_spring *springs,
                   cg_settling settling)
{
    cg_random random = cg_random_start(0, "geography");
    size_t count = 0;
    for (uint16_t a = 0; a < (uint16_t)geography->count; a++)
        for (uint16_t b = 0; b < a; b++)
            springs[count++] = between(geography, a, b);
    cg_springs_settle(geography->bodies, geography->count, springs, count, &settling, &random);
}

/* Cities with coordinates settle first, so that the others cannot drag them from their places. */
static cg_status relax(cg_geography *geography, cg_error *error)
{
    cg_spring *springs = calloc(geography->count * geography->count, sizeof *springs);
    if (!springs)
        return CG_FAIL_MEMORY(error);
    settle(geography, scaled_spring, springs, (cg_settling){200, 0.05, 0.02, 1, NULL});
    for (size_t i = 0; i < geography->count; i++) {
        geography->bodies[i].at = geography->bodies[geography->anchors[i]].at;
        geography->bodies[i].pinned = geography->cities[i]->located;
    }
    settle(geography, unlocated_spring, springs, (cg_settling){200, 0.5, 0.1, 1, NULL});
    for (size_t i = 0; i < geography->count; i++)
        geography->bodies[i].pinned = false;
    settle(geography, separating_spring, springs, (cg_settling){60, 1, 1, 1, NULL});
    free(springs);
    geography->size = cg_bodies_centre(geography->bodies, geography->count);
    return CG_OK;
}

cg_status cg_geography_from_plot(const cg_plot *plot, cg_geography *geography, cg_error *error)
{
    CG_TRY(list_cities(plot, geography, error));
    follow_clues(plot, geography);
    fill_in_coordinates(geography);
    geography->longest_km = SHORTEST_SCALE_KM;
    for (size_t a = 0; a < geography->count; a++)
        for (size_t b = 0; b < a; b++)
            geography->longest_km = fmax(geography->longest_km, cg_geography_km(geography, a, b));
    project(geography);
    return relax(geography, error);
}

/* The Atlas Chronicle story of a plot. Each range covers both the scaled real distance and the one
 * on a map that has been laid out already, so they can all hold together. */
#include <stdlib.h>

#include "generators/common.h"
#include "generators/map/layout/atlas.h"
#include "generators/map/layout/geography.h"

#define MARGIN 13.0
#define SHORTEST_SIDE 36.0
#define FIELD_KM 450.0      /* cities nearer than this share a field, */
#define CONTINENT_KM 3000.0 /* and than this a continent */

typedef struct {
    cg_geography geography;
    const char *names[CG_WORLD_MAX_PLACES];
    size_t nearest[CG_WORLD_MAX_PLACES];
    cg_point size;
    cg_arena arena;
} draft;

/* Every ten degrees from the equator: rain forests, the desert belt, the wet west winds, ice. */
static cg_climate climate_of(double latitude)
{
    static const cg_climate bands[] = {{0.97, 0.88}, {0.93, 0.66}, {0.86, 0.26}, {0.72, 0.3},
                                       {0.58, 0.54}, {0.45, 0.62}, {0.28, 0.62}, {0.12, 0.36},
                                       {0.02, 0.4},  {0, 0.4}};
    const double place = fmin(fabs(latitude), 89.999) / 10;
    const cg_climate *low = &bands[(size_t)place];
    const cg_point mixed =
        cg_point_between((cg_point){low->temperature, low->humidity},
                         (cg_point){low[1].temperature, low[1].humidity}, place - floor(place));
    return (cg_climate){round(100 * mixed.x) / 100, round(100 * mixed.y) / 100};
}

static cg_point position_of(const draft *d, size_t city)
{
    const cg_point at = d->geography.bodies[city].at;
    return (cg_point){round(at.x + d->size.x / 2), round(at.y + d->size.y / 2)};
}

/* Groups cities that chains of steps under `km` join. A group is numbered by its first city. */
static void cluster(const cg_geography *geography, double km, size_t *groups)
{
    for (size_t a = 0; a < geography->count; a++) {
        groups[a] = a;
        for (size_t b = 0; b < a; b++)
            if (cg_geography_km(geography, a, b) < km)
                cg_groups_merge(groups, a + 1, a, b);
    }
}

static json_t *nodes_json(const draft *d)
{
    size_t fields[CG_WORLD_MAX_PLACES];
    size_t continents[CG_WORLD_MAX_PLACES];
    cluster(&d->geography, FIELD_KM, fields);
    cluster(&d->geography, CONTINENT_KM, continents);
    json_t *nodes = json_object();
    for (size_t i = 0; i < d->geography.count; i++) {
        const cg_plot_object *city = d->geography.cities[i];
        const cg_climate climate = climate_of(d->geography.positions[i].latitude);
        const cg_point at = position_of(d, i);
        cg_json_put(&nodes, d->names[i],
                    json_pack("{s{sf sf} s{si si} ss ss ss* so*}", "climate", "humidity",
                              climate.humidity, "temperature", climate.temperature, "position", "x",
                              (int)at.x, "y", (int)at.y, "field", d->names[fields[i]], "continent",
                              d->names[continents[i]], "iri", *city->iri ? city->iri : NULL,
                              "guessed", city->located ? NULL : json_true()));
    }
    return nodes;
}

static json_t *range_json(double least, double most)
{
    return json_pack("{si si}", "min", (int)least, "max", (int)most);
}

static json_t *restriction_json(const draft *d, size_t a, size_t b)
{
    const cg_geography *geography = &d->geography;
    const bool real = geography->cities[a]->located && geography->cities[b]->located;
    const double drawn = cg_point_distance(position_of(d, a), position_of(d, b));
    const double scaled = real ? cg_geography_tiles(geography, a, b) : drawn;
    json_t *restriction =
        json_pack("{so ss ss sb}", "dimensions",
                  range_json(floor(0.95 * fmin(drawn, scaled)), ceil(1.05 * fmax(drawn, scaled))),
                  "first", d->names[a], "second", d->names[b], "typed", geography->clue[a][b]);
    if (real)
        cg_json_put(&restriction, "km", json_integer(llround(cg_geography_km(geography, a, b))));
    return restriction;
}

/* A walkable way wherever a clue leads, and a plain distance from each city to its nearest. */
static json_t *restrictions_json(draft *d)
{
    json_t *restrictions = json_object();
    size_t count = 0;
    for (size_t a = 0; a < d->geography.count; a++)
        for (size_t b = a + 1; b < d->geography.count; b++)
            if (d->geography.clue[a][b] || d->nearest[a] == b || d->nearest[b] == a)
                cg_json_put(&restrictions, cg_arena_format(&d->arena, "r%zu", ++count),
                            restriction_json(d, a, b));
    return restrictions;
}

static size_t nearest_to(const cg_geography *geography, size_t city)
{
    size_t nearest = city;
    double least = INFINITY;
    for (size_t i = 0; i < geography->count; i++) {
        const double distance =
            cg_point_distance(geography->bodies[i].at, geography->bodies[city].at);
        if (i != city && distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

static json_t *story_json(draft *d, const cg_plot *plot)
{
    const cg_point spread = d->geography.size;
    const double width = fmax(SHORTEST_SIDE, ceil(fmax(spread.x, spread.y / 2) + 2 * MARGIN));
    const double height = fmax(SHORTEST_SIDE, ceil(fmax(spread.y, spread.x / 3) + 2 * MARGIN));
    d->size = (cg_point){fmin(width, CG_WORLD_MAX_SIDE), fmin(height, CG_WORLD_MAX_SIDE)};
    for (size_t i = 0; i < d->geography.count; i++) {
        d->names[i] = cg_distinct_name(&d->arena, d->geography.cities[i]->name, d->names, i);
        d->nearest[i] = nearest_to(&d->geography, i);
    }
    return json_pack(
        "{ss sI s{so so} so so sO*}", "title", cg_distinct_name(&d->arena, plot->title, NULL, 0),
        "seed", (json_int_t)cg_seed_of(NULL, plot->root), "dimensions", "height",
        range_json(d->size.y, fmin(d->size.y + 4, CG_WORLD_MAX_SIDE)), "width",
        range_json(d->size.x, fmin(d->size.x + 4, CG_WORLD_MAX_SIDE)), "nodes", nodes_json(d),
        "restrictions", restrictions_json(d), "credits", json_object_get(plot->root, "credits"));
}

cg_status cg_atlas_from_plot(const cg_plot *plot, json_t **out, cg_error *error)
{
    draft *d = calloc(1, sizeof *d);
    if (!d)
        return CG_FAIL_MEMORY(error);
    cg_status status = cg_geography_from_plot(plot, &d->geography, error);
    *out = status == CG_OK ? story_json(d, plot) : NULL;
    if (status == CG_OK && (!*out || d->arena.failed)) {
        json_decref(*out);
        *out = NULL;
        status = CG_FAIL_MEMORY(error);
    }
    cg_arena_free(&d->arena);
    free(d);
    return status;
}

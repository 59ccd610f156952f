/* The public calls, and the scenario's JSON. */
#include "generators/freeciv/scenario.h"

#include "base/monitor.h"
#include "base/options.h"
#include "generators/common.h"

#define DEFAULT_PLAYERS 5
#define DEFAULT_TILES 6000.0
#define MOST_CITIES (CG_MAX_TOWNS - CG_FREECIV_MAX_PLAYERS)

/* The cities of the plot, if there is one, that have coordinates. */
typedef struct {
    const char *title;
    const char *names[MOST_CITIES];
    cg_position positions[MOST_CITIES];
    size_t count;
} city_list;

static cg_status check_options(const cg_freeciv_options *options, cg_error *error)
{
    const uint32_t shorter = options->width < options->height ? options->width : options->height;
    const uint32_t longer = options->width < options->height ? options->height : options->width;
    if (longer && shorter < CG_FREECIV_MIN_SIDE)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "a map of %ux%u is too small: Freeciv needs at least %d tiles a side",
                       options->width, options->height, CG_FREECIV_MIN_SIDE);
    if (longer > CG_FREECIV_MAX_SIDE || shorter * longer > CG_FREECIV_MAX_TILES)
        return CG_FAIL(error, CG_LIMIT,
                       "a map of %ux%u is too large: the limits are %d tiles a side and %d in all",
                       options->width, options->height, CG_FREECIV_MAX_SIDE, CG_FREECIV_MAX_TILES);
    if (options->players > CG_FREECIV_MAX_PLAYERS ||
        options->generations > CG_FREECIV_MAX_GENERATIONS)
        return CG_FAIL(error, CG_LIMIT,
                       "the limits are %d players and %d generations; ask for fewer",
                       CG_FREECIV_MAX_PLAYERS, CG_FREECIV_MAX_GENERATIONS);
    return CG_OK;
}

static cg_status read_cities(const json_t *root, cg_arena *arena, city_list *cities,
                             cg_error *error)
{
    cg_plot plot;
    CG_TRY(cg_plot_read(root, &plot, error));
    cities->title = cg_clean_line(arena, plot.title);
    size_t found = 0;
    for (const cg_plot_object *it = plot.objects; it < plot.objects + plot.object_count; it++)
        if (it->type == CG_PLOT_CITY && it->located && found++ < MOST_CITIES) {
            cities->names[cities->count] = cg_distinct_name(arena, it->name, NULL, 0);
            cities->positions[cities->count++] = cg_geo_position_of(it);
        }
    cg_plot_free(&plot);
    if (found > MOST_CITIES)
        return CG_FAIL(error, CG_LIMIT, "the plot has more than a map's limit of %d cities",
                       MOST_CITIES);
    return CG_OK;
}

static int side_of(double tiles)
{
    return (int)cg_clamp(round(tiles), CG_FREECIV_MIN_SIDE, DEFAULT_TILES / CG_FREECIV_MIN_SIDE);
}

/* A region that the user did not give as a box grows to the map's shape, and so is not stretched.
 */
static cg_status choose_frame(cg_freeciv *scenario, const cg_freeciv_options *options,
                              const city_list *cities, cg_error *error)
{
    cg_region *region = &scenario->region;
    if (options->region || !cities->title)
        CG_TRY(cg_region_read(options->region ? options->region : "world", &scenario->arena, region,
                              error));
    else if (cities->count)
        region->bounds = cg_bounds_around(cities->positions, cities->count);
    else
        return CG_FAIL(error, CG_NO_RESULT,
                       "no city of the plot has coordinates; name a region to map");
    const double aspect = cg_bounds_aspect(region->bounds);
    cg_frame *frame = &scenario->frame;
    frame->width = options->width ? (int)options->width : side_of(sqrt(DEFAULT_TILES * aspect));
    frame->height = options->width ? (int)options->height : side_of(sqrt(DEFAULT_TILES / aspect));
    frame->bounds = region->exact
                        ? region->bounds
                        : cg_bounds_widened(region->bounds, (double)frame->width / frame->height);
    return CG_OK;
}

/* A port's own tile may have come out as sea. */
static uint32_t land_nearest(const cg_freeciv *scenario, uint32_t tile, cg_point exact)
{
    uint32_t nearest = tile;
    double least = INFINITY;
    for (int place = 0; place < 9; place++) {
        const uint32_t next = cg_freeciv_beside(scenario, tile, place);
        if (next == CG_NO_TILE || !cg_freeciv_is_land(&scenario->tiles[next]))
            continue;
        const double distance = cg_point_distance(cg_tile_point(&scenario->map, next), exact);
        nearest = distance < least ? next : nearest;
        least = fmin(least, distance);
    }
    return nearest;
}

static void place_towns(cg_freeciv *scenario, const city_list *cities, const cg_monitor *monitor)
{
    cg_tile_map *map = &scenario->map;
    for (size_t i = 0; i < cities->count; i++) {
        uint32_t tile = 0;
        if (!cg_frame_tile(&scenario->frame, cities->positions[i], &tile))
            continue;
        tile = land_nearest(scenario, tile, cg_frame_point(&scenario->frame, cities->positions[i]));
        scenario->towns[map->town_count++] =
            (cg_town){cities->names[i], cg_tile_point(map, tile), CG_TOWN_PLAIN};
    }
    if (map->town_count < cities->count)
        cg_notice(monitor, CG_NOTICE_INFO, "the region holds %zu of the plot's %zu cities",
                  map->town_count, cities->count);
    for (size_t i = 0; i < scenario->starts.count; i++)
        scenario->towns[map->town_count++] =
            (cg_town){cg_arena_format(&scenario->arena, "Start %zu", i + 1),
                      cg_tile_point(map, scenario->starts.starts[i].tile), CG_TOWN_START};
}

static void add_fitnesses(cg_buffer *out, const double *values)
{
    for (size_t i = 0; i < CG_START_FITNESSES; i++) {
        cg_buffer_text(out, i == 0 ? "" : i == 1 ? ", " : " and ");
        cg_buffer_fixed(out, values[i], 3);
    }
}

static const char *range_text(cg_range range, cg_arena *arena)
{
    return range.min == range.max
               ? cg_arena_format(arena, "%d", (int)range.min)
               : cg_arena_format(arena, "%d to %d", (int)range.min, (int)range.max);
}

/* How fair the starts came out, in two sentences. */
static const char *fairness_note(const cg_starts *starts, cg_arena *arena)
{
    if (starts->count == 1)
        return "There is one start, and so no rival.";
    cg_range ranges[3] = {{INFINITY, 0}, {INFINITY, 0}, {INFINITY, 0}};
    for (const cg_start *it = starts->starts; it < starts->starts + starts->count; it++) {
        const double values[] = {it->nearest_rival, it->owned_resources,
                                 round(it->resource_distance)};
        for (size_t i = 0; i < CG_COUNT(ranges); i++)
            ranges[i] = (cg_range){fmin(ranges[i].min, values[i]), fmax(ranges[i].max, values[i])};
    }
    cg_buffer text = {0};
    cg_buffer_format(&text,
                     "Each start is %s steps from its nearest rival, owns %s resources, and is on "
                     "average %s steps from all of them. The fitnesses of spacing, owned resources "
                     "and resource distance are ",
                     range_text(ranges[0], arena), range_text(ranges[1], arena),
                     range_text(ranges[2], arena));
    add_fitnesses(&text, starts->fitness);
    cg_buffer_text(&text, "; the best of 100 random placements reach ");
    add_fitnesses(&text, starts->best_random);
    const char *note = cg_arena_format(arena, "%s.", cg_buffer_string(&text));
    arena->failed |= text.failed;
    cg_buffer_free(&text);
    return note;
}

static json_t *fitness_json(const double *values)
{
    return json_pack("{sf sf sf}", "spacing", cg_round(values[CG_SPACING], 6), "owned_resources",
                     cg_round(values[CG_OWNED_RESOURCES], 6), "resource_distance",
                     cg_round(values[CG_RESOURCE_DISTANCE], 6));
}

static json_t *point_json(cg_point at, const char *name)
{
    return json_pack("{si si ss*}", "x", (int)at.x, "y", (int)at.y, "name", name);
}

static json_t *layer_json(const cg_tile_map *map, int layer)
{
    json_t *list = json_array();
    for (uint32_t i = 0; i < cg_tile_count(map); i++) {
        const uint8_t extra = map->tiles[i].markers[layer];
        if (extra)
            cg_json_push(&list,
                         point_json(cg_tile_point(map, i),
                                    layer == CG_RIVER_LAYER ? NULL : map->markers[extra - 1].name));
    }
    return list;
}

static json_t *starts_json(const cg_freeciv *scenario)
{
    json_t *list = json_array();
    for (size_t i = 0; i < scenario->starts.count; i++) {
        const cg_start *it = &scenario->starts.starts[i];
        const cg_point at = cg_tile_point(&scenario->map, it->tile);
        cg_json_push(&list,
                     json_pack("{si si si si sf}", "x", (int)at.x, "y", (int)at.y, "nearest_rival",
                               it->nearest_rival, "owned_resources", it->owned_resources,
                               "resource_distance", cg_round(it->resource_distance, 2)));
    }
    return list;
}

static json_t *scenario_json(const cg_freeciv *scenario, json_t *credits)
{
    const cg_tile_map *map = &scenario->map;
    const cg_starts *starts = &scenario->starts;
    json_t *labels = json_array();
    for (size_t i = 0; i < map->town_count - starts->count; i++)
        cg_json_push(&labels, point_json(map->towns[i].at, map->towns[i].name));
    return json_pack("{ss si sI ss so s{si si} so so s{ss so si si} so so so so so}", "format",
                     "cluegraph-freeciv", "version", 1, "seed", (json_int_t)scenario->seed, "title",
                     map->title, "credits", credits, "size", "width", map->width, "height",
                     map->height, "region", cg_bounds_json(scenario->frame.bounds), "fitness",
                     fitness_json(starts->fitness), "fairness", "text", map->note, "best_random",
                     fitness_json(starts->best_random), "least_spacing", starts->least_spacing,
                     "generations", (int)starts->generations, "starts", starts_json(scenario),
                     "labels", labels, "resources", layer_json(map, CG_RESOURCE_LAYER), "rivers",
                     layer_json(map, CG_RIVER_LAYER), "tiles", cg_tile_map_names(map));
}

static cg_status finish(cg_freeciv *scenario, const json_t *plot, const cg_deposits *deposits,
                        cg_error *error)
{
    json_t *credits = json_array();
    cg_earth_credit(&credits, "coasts relief climate");
    cg_json_push_all(&credits, deposits->credits);
    cg_json_push_all(&credits, json_object_get(plot, "credits"));
    scenario->map.note = fairness_note(&scenario->starts, &scenario->arena);
    CG_TRY(cg_document_wrap(scenario_json(scenario, credits), &scenario->document, error));
    scenario->map.credits = cg_credits_of(scenario->document->root, &scenario->arena);
    return scenario->arena.failed ? CG_FAIL_MEMORY(error) : CG_OK;
}

static cg_status make(cg_freeciv *scenario, const json_t *plot, const cg_freeciv_options *options,
                      cg_deposits *deposits, cg_error *error)
{
    city_list cities = {0};
    scenario->seed = cg_seed_of(options->seed, plot);
    if (plot)
        CG_TRY(read_cities(plot, &scenario->arena, &cities, error));
    CG_TRY(choose_frame(scenario, options, &cities, error));
    CG_TRY(cg_deposits_read(options->deposits, options->deposit_count, options->monitor, deposits,
                            error));
    const cg_frame *frame = &scenario->frame;
    const char *name = scenario->region.name ? scenario->region.name : "A part of the Earth";
    scenario->tiles = CG_NEW(&scenario->arena, cg_tile, (size_t)(frame->width * frame->height));
    if (scenario->arena.failed)
        return CG_FAIL_MEMORY(error);
    scenario->map = (cg_tile_map){.title = cities.title ? cities.title : name,
                                  .width = frame->width,
                                  .height = frame->height,
                                  .tiles = scenario->tiles,
                                  .table = &cg_freeciv_terrains,
                                  .layers = {"rivers", "resources"},
                                  .markers = cg_freeciv_extras,
                                  .marker_count = CG_FREECIV_EXTRAS,
                                  .towns = scenario->towns};
    CG_TRY(cg_freeciv_lay_terrain(scenario, error));
    CG_TRY(cg_freeciv_place_resources(scenario, deposits, options->monitor, error));
    CG_TRY(cg_freeciv_evolve_starts(scenario, options, error));
    place_towns(scenario, &cities, options->monitor);
    return finish(scenario, plot, deposits, error);
}

cg_status cg_freeciv_new(const cg_document *plot, const cg_freeciv_options *options,
                         cg_freeciv **out, cg_error *error)
{
    cg_freeciv_options chosen;
    *out = NULL;
    CG_TRY(cg_options_read(&chosen, sizeof chosen, options, error));
    CG_TRY(check_options(&chosen, error));
    chosen.players = chosen.players ? chosen.players : DEFAULT_PLAYERS;
    cg_freeciv *scenario = calloc(1, sizeof *scenario);
    if (!scenario)
        return CG_FAIL_MEMORY(error);
    cg_deposits deposits = {0};
    const cg_status status = make(scenario, plot ? plot->root : NULL, &chosen, &deposits, error);
    cg_deposits_free(&deposits);
    if (status == CG_OK)
        *out = scenario;
    else
        cg_freeciv_free(scenario);
    return status;
}

const cg_document *cg_freeciv_document(const cg_freeciv *scenario)
{
    return scenario->document;
}

static cg_status render(const cg_freeciv *scenario, cg_world_format format, const char *path,
                        cg_buffer *out, cg_error *error)
{
    if (format == CG_WORLD_SAV)
        cg_freeciv_savefile(scenario, out);
    else if (format == CG_WORLD_JSON)
        cg_json_finish_grid(scenario->document->root, "tiles", out);
    else
        return cg_tile_map_render(&scenario->map, format, path, out, error);
    return cg_buffer_status(out, error);
}

cg_status cg_freeciv_write(const cg_freeciv *scenario, cg_world_format format, cg_write_fn write,
                           void *user, cg_error *error)
{
    cg_buffer out = {0};
    return cg_write_and_free(render(scenario, format, NULL, &out, error), &out, write, user, error);
}

cg_status cg_freeciv_save(const cg_freeciv *scenario, cg_world_format format, const char *path,
                          cg_error *error)
{
    cg_buffer out = {0};
    return cg_save_and_free(render(scenario, format, path, &out, error), &out, path, error);
}

void cg_freeciv_free(cg_freeciv *scenario)
{
    if (!scenario)
        return;
    cg_document_free(scenario->document);
    json_decref(scenario->region.countries);
    cg_arena_free(&scenario->arena);
    free(scenario);
}

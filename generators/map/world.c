/* The public calls. */
#include <stdlib.h>

#include "base/monitor.h"
#include "base/options.h"
#include "generators/common.h"
#include "generators/map/world.h"

#define MOST_NAMED_MISSES 20

static cg_status read_plot(cg_world *world, const json_t *root, cg_error *error)
{
    cg_plot plot;
    json_t *story = NULL;
    CG_TRY(cg_plot_read(root, &plot, error));
    cg_status status = cg_atlas_from_plot(&plot, &story, error);
    if (status == CG_OK)
        status = cg_atlas_read(story, &world->arena, NULL, &world->story, error);
    json_decref(story);
    cg_plot_free(&plot);
    return status;
}

static cg_status read_source(cg_world *world, json_t *root, const cg_monitor *monitor,
                             cg_error *error)
{
    if (json_object_get(root, "format") && !json_object_get(root, "nodes"))
        return read_plot(world, root, error);
    return cg_atlas_read(root, &world->arena, monitor, &world->story, error);
}

/* The user's table, else the story's own terrain types, else the built-in table. */
static cg_status read_terrain(cg_world *world, json_t *source, const cg_world_options *options,
                              cg_error *error)
{
    json_t *root = NULL;
    CG_TRY(cg_given_or_built_in(options->terrain, "map/terrain.json", &root, error));
    const cg_status status =
        cg_terrain_read(root, &world->arena, options->monitor, &world->table, error);
    json_decref(root);
    CG_TRY(status);
    cg_json_reader reader = {"story", &world->arena, options->monitor, error, CG_OK};
    const cg_json_field types = cg_field_member(
        cg_field_member(cg_field_root(&reader, source), "statistics"), "terrain-types");
    if (types.value && !options->terrain)
        cg_terrain_read_types(types, &world->table);
    return cg_reader_finish(&reader);
}

static void describe_miss(const cg_world *world, const cg_restriction *miss, cg_buffer *text)
{
    cg_buffer_format(text, "\n  %s: %s to %s is ", miss->name,
                     world->story.places[miss->first].name, world->story.places[miss->second].name);
    cg_buffer_fixed(text, cg_layout_distance(&world->layout, miss), 1);
    cg_buffer_text(text, " tiles, not ");
    cg_buffer_real(text, miss->distance.min);
    cg_buffer_text(text, " to ");
    cg_buffer_real(text, miss->distance.max);
}

static void warn_of_misses(const cg_world *world, const cg_monitor *monitor)
{
    cg_buffer text = {0};
    size_t misses = 0;
    for (size_t i = 0; i < world->story.restriction_count; i++)
        if (!cg_layout_holds(&world->layout, &world->story.restrictions[i]) &&
            ++misses <= MOST_NAMED_MISSES)
            describe_miss(world, &world->story.restrictions[i], &text);
    if (misses)
        cg_notice(monitor, CG_NOTICE_WARNING,
                  "no layout was found in which all distances hold; widen their ranges or the map. "
                  "The best one misses %zu%s:%s",
                  misses, misses > MOST_NAMED_MISSES ? ", all marked in the JSON, such as" : "",
                  cg_buffer_string(&text));
    cg_buffer_free(&text);
}

static cg_status grow(cg_world *world, const cg_monitor *monitor, cg_error *error)
{
    world->tile_count = (uint32_t)(world->layout.width * world->layout.height);
    world->tiles = CG_NEW(&world->arena, cg_tile, world->tile_count);
    if (!world->tiles)
        return CG_FAIL_MEMORY(error);
    cg_world_reserve_ways(world);
    if (!cg_world_raise_land(world))
        return CG_FAIL_MEMORY(error);
    CG_TRY(cg_check_cancel(monitor, error));
    cg_world_spread_climate(world);
    cg_world_lay_fixed_terrains(world);
    return cg_world_run_rivers(world) ? CG_OK : CG_FAIL_MEMORY(error);
}

static bool finish_tile_map(cg_world *world)
{
    static const cg_marker markers[] = {
        [CG_ROAD_MARKER - 1] = {.color = 0xc9a66b, .sprite = 0x3c7effffffff7e3c},
        [CG_TOWN_MARKER - 1] = {.color = 0x8c1d18, .sprite = 0x183c7eff7e66667e}};
    const cg_atlas *story = &world->story;
    const cg_point *at = world->layout.places;
    cg_town *towns = CG_NEW(&world->arena, cg_town, story->place_count);
    cg_road *roads = CG_NEW(&world->arena, cg_road, story->restriction_count + 1);
    if (!towns || !roads)
        return false;
    cg_tile_map *map = &world->map;
    *map = (cg_tile_map){.seed = world->seed,
                         .title = story->title,
                         .credits = story->credits,
                         .width = world->layout.width,
                         .height = world->layout.height,
                         .tiles = world->tiles,
                         .table = &world->table,
                         .layers = {"roads"},
                         .markers = markers,
                         .marker_count = CG_COUNT(markers),
                         .towns = towns,
                         .roads = roads};
    for (size_t i = 0; i < story->place_count; i++)
        if (!cg_place_is_scenery(&story->places[i]))
            towns[map->town_count++] =
                (cg_town){story->places[i].label ? story->places[i].label : story->places[i].name,
                          at[i], story->places[i].guessed ? CG_TOWN_GUESSED : CG_TOWN_PLAIN};
    for (const cg_restriction *it = story->restrictions;
         it < story->restrictions + story->restriction_count; it++)
        if (it->walkable)
            roads[map->road_count++] = (cg_road){at[it->first], at[it->second]};
    for (cg_tile *tile = world->tiles; tile < world->tiles + world->tile_count; tile++)
        tile->markers[0] = tile->town ? CG_TOWN_MARKER : tile->road ? CG_ROAD_MARKER : 0;
    return true;
}

static cg_status make(cg_world *world, json_t *source, const cg_world_options *options,
                      cg_error *error)
{
    world->seed = cg_seed_of(options->seed, source);
    CG_TRY(read_source(world, source, options->monitor, error));
    CG_TRY(read_terrain(world, source, options, error));
    CG_TRY(cg_world_match_terrains(world, error));
    CG_TRY(cg_layout_find(&world->story, world->seed, &world->arena, options->monitor,
                          &world->layout, error));
    warn_of_misses(world, options->monitor);
    CG_TRY(grow(world, options->monitor, error));
    return finish_tile_map(world) ? CG_OK : CG_FAIL_MEMORY(error);
}

cg_status cg_world_new(const cg_document *source, const cg_world_options *options, cg_world **out,
                       cg_error *error)
{
    cg_world_options chosen;
    *out = NULL;
    CG_TRY(cg_options_read(&chosen, sizeof chosen, options, error));
    cg_world *world = calloc(1, sizeof *world);
    if (!world)
        return CG_FAIL_MEMORY(error);
    const cg_status status = make(world, source->root, &chosen, error);
    if (status == CG_OK)
        *out = world;
    else
        cg_world_free(world);
    return status;
}

void cg_world_free(cg_world *world)
{
    if (world)
        cg_arena_free(&world->arena);
    free(world);
}

static cg_status render(const cg_world *world, cg_world_format format, const char *path,
                        cg_buffer *out, cg_error *error)
{
    if (format != CG_WORLD_JSON)
        return cg_tile_map_render(&world->map, format, path, out, error);
    cg_world_json(world, out);
    return cg_buffer_status(out, error);
}

cg_status cg_world_write(const cg_world *world, cg_world_format format, cg_write_fn write,
                         void *user, cg_error *error)
{
    cg_buffer out = {0};
    return cg_write_and_free(render(world, format, NULL, &out, error), &out, write, user, error);
}

cg_status cg_world_save(const cg_world *world, cg_world_format format, const char *path,
                        cg_error *error)
{
    cg_buffer out = {0};
    return cg_save_and_free(render(world, format, path, &out, error), &out, path, error);
}

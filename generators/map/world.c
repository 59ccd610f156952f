/* The public calls. */
#include <stdlib.h>

#include "base/file.h"
#include "base/monitor.h"
#include "base/options.h"
#include "base/process.h"
#include "base/text.h"
#include "generators/common.h"
#include "generators/map/write/tiled.h"

#define PNG_SECONDS 120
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

static cg_status read_terrain(cg_world *world, const cg_world_options *options, cg_error *error)
{
    json_t *root = NULL;
    CG_TRY(cg_given_or_built_in(options->terrain, "map/terrain.json", &root, error));
    const cg_status status =
        cg_terrain_read(root, &world->arena, options->monitor, &world->table, error);
    json_decref(root);
    return status;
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
    return cg_world_run_rivers(world) ? CG_OK : CG_FAIL_MEMORY(error);
}

static cg_status make(cg_world *world, json_t *source, const cg_world_options *options,
                      cg_error *error)
{
    world->seed = cg_seed_of(options->seed, source);
    CG_TRY(read_source(world, source, options->monitor, error));
    CG_TRY(read_terrain(world, options, error));
    CG_TRY(cg_layout_find(&world->story, world->seed, &world->arena, options->monitor,
                          &world->layout, error));
    warn_of_misses(world, options->monitor);
    return grow(world, options->monitor, error);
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

/* Replaces an SVG picture by a PNG. */
static cg_status rasterise(cg_buffer *picture, cg_error *error)
{
    const char *const arguments[] = {"rsvg-convert", "--format=png", "--unlimited", NULL};
    const cg_program program = {arguments, "librsvg2-bin", cg_buffer_view(picture),
                                cg_seconds() + PNG_SECONDS, NULL};
    cg_program_result result = {0};
    cg_status status = cg_program_run(&program, &result, error);
    if (status == CG_OK && result.exit_code != 0)
        status = CG_FAIL(error, CG_WRITE_FAILED, "rsvg-convert failed, so write SVG instead: %s",
                         cg_buffer_string(&result.messages));
    cg_buffer_truncate(picture, 0);
    cg_buffer_span(picture, cg_buffer_view(&result.output));
    cg_program_result_free(&result);
    return status == CG_OK ? cg_buffer_status(picture, error) : status;
}

static cg_status render(const cg_world *world, cg_world_format format, cg_buffer *out,
                        cg_error *error)
{
    if (format == CG_WORLD_JSON)
        cg_world_json(world, out);
    else if (format == CG_WORLD_SVG || format == CG_WORLD_PNG)
        cg_world_svg(world, out);
    else
        return CG_FAIL(error, CG_BAD_INPUT,
                       "a Tiled map has its tile set in a second file, so it needs a file name");
    CG_TRY(cg_buffer_status(out, error));
    return format == CG_WORLD_PNG ? rasterise(out, error) : CG_OK;
}

cg_status cg_world_write(const cg_world *world, cg_world_format format, cg_write_fn write,
                         void *user, cg_error *error)
{
    cg_buffer out = {0};
    cg_status status = render(world, format, &out, error);
    if (status == CG_OK && !write(user, out.data, out.length))
        status = CG_FAIL(error, CG_WRITE_FAILED, "cannot write the map; check the free space");
    cg_buffer_free(&out);
    return status;
}

/* Saves the tile set beside `path`, and gives the map that refers to it. */
static cg_status render_tiled(const cg_world *world, cg_world_format format, const char *path,
                              cg_buffer *out, cg_error *error)
{
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *end = strrchr(name, '.') ? strrchr(name, '.') : strchr(name, '\0');
    if (!cg_text_valid(cg_span_of(name)))
        return CG_FAIL(error, CG_BAD_INPUT, "the name of a Tiled map must be valid UTF-8");
    cg_buffer image = {0};
    cg_buffer_format(&image, "%.*s-tiles.png", (int)(end - path), path);
    cg_world_tileset(world, out);
    const cg_status status = image.failed || out->failed
                                 ? CG_FAIL_MEMORY(error)
                                 : cg_file_write(image.data, cg_buffer_view(out), error);
    cg_buffer_truncate(out, 0);
    if (status == CG_OK)
        (format == CG_WORLD_TMX ? cg_world_tmx : cg_world_tmj)(world, image.data + (name - path),
                                                               out);
    cg_buffer_free(&image);
    return status == CG_OK ? cg_buffer_status(out, error) : status;
}

cg_status cg_world_save(const cg_world *world, cg_world_format format, const char *path,
                        cg_error *error)
{
    cg_buffer out = {0};
    cg_status status = format == CG_WORLD_TMX || format == CG_WORLD_TMJ
                           ? render_tiled(world, format, path, &out, error)
                           : render(world, format, &out, error);
    if (status == CG_OK)
        status = cg_file_write(path, cg_buffer_view(&out), error);
    cg_buffer_free(&out);
    return status;
}

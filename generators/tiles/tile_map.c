#include "generators/tiles/tile_map.h"

#include "base/file.h"
#include "base/monitor.h"
#include "base/process.h"
#include "base/text.h"
#include "generators/tiles/tiled.h"

#define PNG_SECONDS 120

json_t *cg_tile_map_names(const cg_tile_map *map)
{
    json_t *names[CG_MAX_TERRAINS] = {0};
    for (size_t i = 0; i < map->table->count; i++)
        names[i] = json_string(map->table->terrains[i].name);
    json_t *rows = json_array();
    for (int y = 0; y < map->height; y++) {
        json_t *row = json_array();
        for (int x = 0; x < map->width; x++)
            cg_json_push(&row, json_incref(names[map->tiles[y * map->width + x].terrain]));
        cg_json_push(&rows, row);
    }
    for (size_t i = 0; i < map->table->count; i++)
        json_decref(names[i]);
    return rows;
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

/* Saves the tile set beside `path`, and gives the map that refers to it. */
static cg_status render_tiled(const cg_tile_map *map, cg_world_format format, const char *path,
                              cg_buffer *out, cg_error *error)
{
    if (!path)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "a Tiled map has its tile set in a second file, so it needs a file name");
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *end = strrchr(name, '.') ? strrchr(name, '.') : strchr(name, '\0');
    if (!cg_text_valid(cg_span_of(name)))
        return CG_FAIL(error, CG_BAD_INPUT, "the name of a Tiled map must be valid UTF-8");
    cg_buffer image = {0};
    cg_buffer_format(&image, "%.*s-tiles.png", (int)(end - path), path);
    cg_tileset_png(map, out);
    const cg_status status = image.failed || out->failed
                                 ? CG_FAIL_MEMORY(error)
                                 : cg_file_write(image.data, cg_buffer_view(out), error);
    cg_buffer_truncate(out, 0);
    if (status == CG_OK)
        (format == CG_WORLD_TMX ? cg_tiled_xml : cg_tiled_json)(map, image.data + (name - path),
                                                                out);
    cg_buffer_free(&image);
    return status == CG_OK ? cg_buffer_status(out, error) : status;
}

cg_status cg_tile_map_render(const cg_tile_map *map, cg_world_format format, const char *path,
                             cg_buffer *out, cg_error *error)
{
    if (format == CG_WORLD_TMX || format == CG_WORLD_TMJ)
        return render_tiled(map, format, path, out, error);
    if (format != CG_WORLD_SVG && format != CG_WORLD_PNG)
        return CG_FAIL(error, CG_BAD_INPUT, "%d is not the number of a map's format", (int)format);
    cg_tile_map_svg(map, out);
    CG_TRY(cg_buffer_status(out, error));
    return format == CG_WORLD_PNG ? rasterise(out, error) : CG_OK;
}

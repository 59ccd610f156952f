/* Reads the input as a setting, a terrain table and a story, and draws what it can of each. */
#include <stdlib.h>

#include "generators/map/world.h"
#include "generators/tiles/tiled.h"
#include "generators/whodunit/case.h"

/* Larger stories are read but not mapped, which would take most of the time. */
#define MOST_TILES 900
#define MOST_PARTS 8

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void try_setting(json_t *root, cg_buffer *out)
{
    cg_whodunit whodunit = {0};
    if (cg_setting_read(root, &whodunit.arena, NULL, &whodunit.setting, NULL) == CG_OK)
        cg_whodunit_floor_plan(&whodunit, out);
    cg_arena_free(&whodunit.arena);
}

static void try_terrain(json_t *root, cg_buffer *out)
{
    cg_world world = {0};
    if (cg_terrain_read(root, &world.arena, NULL, &world.table, NULL) == CG_OK)
        cg_tileset_png(&(cg_tile_map){.table = &world.table}, out);
    cg_arena_free(&world.arena);
}

static void draw_world(json_t *root, cg_buffer *out)
{
    cg_world *world = NULL;
    const cg_status status = cg_world_new(&(cg_document){root}, NULL, &world, NULL);
    if (status == CG_BAD_INPUT || status == CG_LIMIT) /* in its terrains */
        return;
    if (status != CG_OK)
        abort();
    for (uint32_t i = 0; i < world->tile_count; i++) {
        const cg_tile *tile = &world->tiles[i];
        if (tile->road && !world->table.terrains[tile->terrain].walkable)
            abort();
    }
    cg_world_json(world, out);
    cg_tile_map_svg(&world->map, out);
    cg_tiled_xml(&world->map, "tiles.png", out);
    cg_world_free(world);
}

static void try_story(json_t *root, cg_buffer *out)
{
    cg_arena arena = {0};
    cg_atlas story;
    if (cg_atlas_read(root, &arena, NULL, &story, NULL) == CG_OK &&
        story.width.max * story.height.max <= MOST_TILES &&
        story.place_count + story.restriction_count <= MOST_PARTS)
        draw_world(root, out);
    cg_arena_free(&arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    json_t *root = NULL;
    if (cg_json_parse((cg_span){(const char *)data, size}, "input", &root, NULL) != CG_OK)
        return 0;
    cg_buffer out = {0};
    try_setting(root, &out);
    try_terrain(root, &out);
    try_story(root, &out);
    if (out.failed)
        abort();
    cg_buffer_free(&out);
    json_decref(root);
    return 0;
}

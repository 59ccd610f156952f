/* The map as JSON. */
#include "generators/common.h"
#include "generators/map/world.h"

static json_t *places_json(const cg_world *world)
{
    json_t *places = json_object();
    for (size_t i = 0; i < world->story.place_count; i++) {
        const cg_point at = world->layout.places[i];
        cg_json_put(&places, world->story.places[i].name,
                    json_pack("{si si ss*}", "x", (int)at.x, "y", (int)at.y, "name",
                              world->story.places[i].label));
    }
    return places;
}

static json_t *walkable_json(const cg_terrain_table *table)
{
    json_t *names = json_array();
    for (size_t i = 0; i < table->count; i++)
        if (table->terrains[i].walkable)
            cg_json_push(&names, json_string(table->terrains[i].name));
    return names;
}

static json_t *restrictions_json(const cg_world *world)
{
    const cg_atlas *story = &world->story;
    json_t *list = json_array();
    for (size_t i = 0; i < story->restriction_count; i++) {
        const cg_restriction *it = &story->restrictions[i];
        const double distance = round(100 * cg_layout_distance(&world->layout, it)) / 100;
        cg_json_push(&list,
                     json_pack("{ss ss ss sb sf sb}", "name", it->name, "first",
                               story->places[it->first].name, "second",
                               story->places[it->second].name, "typed", it->walkable, "distance",
                               distance, "holds", cg_layout_holds(&world->layout, it)));
    }
    return list;
}

void cg_world_json(const cg_world *world, cg_buffer *out)
{
    const cg_atlas *story = &world->story;
    json_t *root =
        json_pack("{ss si sI ss* ss* s{si si} so so so so}", "format", "cluegraph-map", "version",
                  1, "seed", (json_int_t)world->seed, "title", story->title, "credits",
                  *story->credits ? story->credits : NULL, "size", "width", world->layout.width,
                  "height", world->layout.height, "places", places_json(world), "walkable",
                  walkable_json(&world->table), "restrictions", restrictions_json(world), "tiles",
                  cg_tile_map_names(&world->map));
    cg_json_finish_grid(root, "tiles", out);
    json_decref(root);
}

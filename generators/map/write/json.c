/* The map as JSON. The tiles are written a row to a line, which a person can still read. */
#include "generators/common.h"
#include "generators/map/world.h"

static json_t *places_json(const cg_world *world)
{
    json_t *places = json_object();
    for (size_t i = 0; i < world->story.place_count; i++) {
        const cg_point at = world->layout.places[i];
        cg_json_put(&places, world->story.places[i].name,
                    json_pack("{si si}", "x", (int)at.x, "y", (int)at.y));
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

static void write_row(const cg_world *world, int y, cg_buffer *out)
{
    json_t *row = json_array();
    for (int x = 0; x < world->layout.width; x++) {
        const cg_tile *tile = &world->tiles[cg_world_index(world, x, y)];
        cg_json_push(&row, json_string(world->table.terrains[tile->terrain].name));
    }
    out->failed |= !row;
    cg_buffer_text(out, y ? ",\n    " : "\n    ");
    cg_json_write(out, row, true);
    json_decref(row);
}

void cg_world_json(const cg_world *world, cg_buffer *out)
{
    const cg_atlas *story = &world->story;
    cg_json_finish(json_pack("{ss si sI ss* ss* s{si si} so so so}", "format", "cluegraph-map",
                             "version", 1, "seed", (json_int_t)world->seed, "title", story->title,
                             "credits", *story->credits ? story->credits : NULL, "size", "width",
                             world->layout.width, "height", world->layout.height, "places",
                             places_json(world), "walkable", walkable_json(&world->table),
                             "restrictions", restrictions_json(world)),
                   out);
    if (out->failed)
        return;
    cg_buffer_truncate(out, out->length - strlen("\n}\n"));
    cg_buffer_text(out, ",\n  \"tiles\": [");
    for (int y = 0; y < world->layout.height; y++)
        write_row(world, y, out);
    cg_buffer_text(out, "\n  ]\n}\n");
}

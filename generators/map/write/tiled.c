#include "generators/map/write/tiled.h"

#include "base/markup.h"
#include "generators/common.h"

#define FORMAT_VERSION "1.8"

enum {
    TERRAIN_LAYER = 1,
    ROAD_LAYER,
    PLACE_LAYER
};

static const char *const layer_names[] = {
    [TERRAIN_LAYER] = "terrain", [ROAD_LAYER] = "roads", [PLACE_LAYER] = "places"};

/* Tiled counts tiles from 1, and 0 is none. */
static int tile_number(const cg_world *world, int layer, uint32_t index)
{
    const cg_tile *tile = &world->tiles[index];
    if (layer == TERRAIN_LAYER)
        return 1 + tile->terrain;
    if (tile->town || tile->road)
        return 1 + world->table.count + (tile->town ? CG_TOWN_TILE : CG_ROAD_TILE);
    return 0;
}

static int pixel_of(double tiles)
{
    return (int)tiles * CG_TILE_PIXELS + CG_TILE_PIXELS / 2;
}

static void write_tileset(const cg_terrain_table *table, const char *image, cg_buffer *out)
{
    const int count = table->count + CG_EXTRA_TILES;
    cg_markup(out,
              " <tileset firstgid=\"1\" name=\"terrain\" tilewidth=\"%d\" tileheight=\"%d\" "
              "tilecount=\"%d\" columns=\"%d\">\n  <image source=\"%s\" width=\"%d\" "
              "height=\"%d\"/>\n",
              CG_TILE_PIXELS, CG_TILE_PIXELS, count, count, image, count * CG_TILE_PIXELS,
              CG_TILE_PIXELS);
    for (int i = 0; i < table->count; i++)
        cg_markup(out,
                  "  <tile id=\"%d\" type=\"%s\"><properties><property name=\"walkable\" "
                  "type=\"bool\" value=\"%s\"/></properties></tile>\n",
                  i, table->terrains[i].name, table->terrains[i].walkable ? "true" : "false");
    cg_markup(out, " </tileset>\n");
}

static void write_layer(const cg_world *world, int layer, cg_buffer *out)
{
    cg_markup(
        out, " <layer id=\"%d\" name=\"%s\" width=\"%d\" height=\"%d\">\n  <data encoding=\"csv\">",
        layer, layer_names[layer], world->layout.width, world->layout.height);
    for (uint32_t i = 0; i < world->tile_count; i++)
        cg_markup(out, i % (uint32_t)world->layout.width ? "%s%d" : "%s\n%d", i ? "," : "",
                  tile_number(world, layer, i));
    cg_markup(out, "\n</data>\n </layer>\n");
}

void cg_world_tmx(const cg_world *world, const char *image, cg_buffer *out)
{
    cg_markup(out,
              "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<map version=\"" FORMAT_VERSION
              "\" orientation=\"orthogonal\" renderorder=\"right-down\" width=\"%d\" height=\"%d\" "
              "tilewidth=\"%d\" tileheight=\"%d\" infinite=\"0\" nextlayerid=\"%d\" "
              "nextobjectid=\"%zu\">\n",
              world->layout.width, world->layout.height, CG_TILE_PIXELS, CG_TILE_PIXELS,
              PLACE_LAYER + 1, world->story.place_count + 1);
    write_tileset(&world->table, image, out);
    write_layer(world, TERRAIN_LAYER, out);
    write_layer(world, ROAD_LAYER, out);
    cg_markup(out, " <objectgroup id=\"%d\" name=\"%s\">\n", PLACE_LAYER, layer_names[PLACE_LAYER]);
    for (size_t i = 0; i < world->story.place_count; i++)
        cg_markup(out, "  <object id=\"%zu\" name=\"%s\" x=\"%d\" y=\"%d\"><point/></object>\n",
                  i + 1, world->story.places[i].name, pixel_of(world->layout.places[i].x),
                  pixel_of(world->layout.places[i].y));
    cg_markup(out, " </objectgroup>\n</map>\n");
}

static json_t *tileset_json(const cg_terrain_table *table, const char *image)
{
    const int count = table->count + CG_EXTRA_TILES;
    json_t *tiles = json_array();
    for (int i = 0; i < table->count; i++)
        cg_json_push(&tiles, json_pack("{si ss s[{ss ss sb}]}", "id", i, "type",
                                       table->terrains[i].name, "properties", "name", "walkable",
                                       "type", "bool", "value", table->terrains[i].walkable));
    return json_pack("{si ss si si si si si si ss si si so}", "firstgid", 1, "name", "terrain",
                     "tilewidth", CG_TILE_PIXELS, "tileheight", CG_TILE_PIXELS, "tilecount", count,
                     "columns", count, "margin", 0, "spacing", 0, "image", image, "imagewidth",
                     count * CG_TILE_PIXELS, "imageheight", CG_TILE_PIXELS, "tiles", tiles);
}

static json_t *places_json(const cg_world *world)
{
    json_t *objects = json_array();
    for (size_t i = 0; i < world->story.place_count; i++)
        cg_json_push(&objects, json_pack("{si ss ss si si si si si sb sb}", "id", (int)i + 1,
                                         "name", world->story.places[i].name, "type", "", "x",
                                         pixel_of(world->layout.places[i].x), "y",
                                         pixel_of(world->layout.places[i].y), "width", 0, "height",
                                         0, "rotation", 0, "point", true, "visible", true));
    return objects;
}

static json_t *tiles_json(const cg_world *world, int layer)
{
    json_t *numbers = json_array();
    for (uint32_t i = 0; i < world->tile_count; i++)
        cg_json_push(&numbers, json_integer(tile_number(world, layer, i)));
    return numbers;
}

static json_t *layer_json(const cg_world *world, int layer)
{
    const bool tiled = layer != PLACE_LAYER;
    return json_pack("{si ss ss si si si si si sb so}", "id", layer, "name", layer_names[layer],
                     "type", tiled ? "tilelayer" : "objectgroup", "x", 0, "y", 0, "width",
                     world->layout.width, "height", world->layout.height, "opacity", 1, "visible",
                     true, tiled ? "data" : "objects",
                     tiled ? tiles_json(world, layer) : places_json(world));
}

void cg_world_tmj(const cg_world *world, const char *image, cg_buffer *out)
{
    json_t *root =
        json_pack("{ss ss ss ss si si si si sb si si s[o] s[ooo]}", "type", "map", "version",
                  FORMAT_VERSION, "orientation", "orthogonal", "renderorder", "right-down", "width",
                  world->layout.width, "height", world->layout.height, "tilewidth", CG_TILE_PIXELS,
                  "tileheight", CG_TILE_PIXELS, "infinite", false, "nextlayerid", PLACE_LAYER + 1,
                  "nextobjectid", (int)world->story.place_count + 1, "tilesets",
                  tileset_json(&world->table, image), "layers", layer_json(world, TERRAIN_LAYER),
                  layer_json(world, ROAD_LAYER), layer_json(world, PLACE_LAYER));
    out->failed |= !root;
    cg_json_write(out, root, true);
    cg_buffer_char(out, '\n');
    json_decref(root);
}

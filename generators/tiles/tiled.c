#include "generators/tiles/tiled.h"

#include "base/markup.h"
#include "generators/common.h"

#define FORMAT_VERSION "1.8"

/* Layers count from 1: the terrain, the markers' layers, and last the places. */
enum {
    TERRAIN_LAYER = 1,
    FIRST_MARKER_LAYER
};

static int place_layer(const cg_tile_map *map)
{
    int used = 0;
    while (used < CG_MARKER_LAYERS && map->layers[used])
        used++;
    return FIRST_MARKER_LAYER + used;
}

static const char *layer_name(const cg_tile_map *map, int layer)
{
    if (layer == place_layer(map))
        return "places";
    return layer == TERRAIN_LAYER ? "terrain" : map->layers[layer - FIRST_MARKER_LAYER];
}

/* Tiled counts tiles from 1, and 0 is none. */
static int tile_number(const cg_tile_map *map, int layer, uint32_t index)
{
    const cg_tile *tile = &map->tiles[index];
    if (layer == TERRAIN_LAYER)
        return 1 + tile->terrain;
    const int marker = tile->markers[layer - FIRST_MARKER_LAYER];
    return marker ? map->table->count + marker : 0;
}

static int pixel_of(double tiles)
{
    return (int)tiles * CG_TILE_PIXELS + CG_TILE_PIXELS / 2;
}

static void write_tileset(const cg_tile_map *map, const char *image, cg_buffer *out)
{
    const cg_terrain_table *table = map->table;
    const int count = cg_tileset_size(map);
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
    for (int i = table->count; i < count; i++)
        if (map->markers[i - table->count].name)
            cg_markup(out, "  <tile id=\"%d\" type=\"%s\"/>\n", i,
                      map->markers[i - table->count].name);
    cg_markup(out, " </tileset>\n");
}

static void write_layer(const cg_tile_map *map, int layer, cg_buffer *out)
{
    cg_markup(
        out, " <layer id=\"%d\" name=\"%s\" width=\"%d\" height=\"%d\">\n  <data encoding=\"csv\">",
        layer, layer_name(map, layer), map->width, map->height);
    for (uint32_t i = 0; i < cg_tile_count(map); i++)
        cg_markup(out, i % (uint32_t)map->width ? "%s%d" : "%s\n%d", i ? "," : "",
                  tile_number(map, layer, i));
    cg_markup(out, "\n</data>\n </layer>\n");
}

void cg_tiled_xml(const cg_tile_map *map, const char *image, cg_buffer *out)
{
    cg_markup(out,
              "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<map version=\"" FORMAT_VERSION
              "\" orientation=\"orthogonal\" renderorder=\"right-down\" width=\"%d\" height=\"%d\" "
              "tilewidth=\"%d\" tileheight=\"%d\" infinite=\"0\" nextlayerid=\"%d\" "
              "nextobjectid=\"%zu\">\n",
              map->width, map->height, CG_TILE_PIXELS, CG_TILE_PIXELS, place_layer(map) + 1,
              map->town_count + 1);
    if (*map->credits)
        cg_markup(out, " <properties><property name=\"credits\" value=\"%s\"/></properties>\n",
                  map->credits);
    write_tileset(map, image, out);
    for (int layer = TERRAIN_LAYER; layer < place_layer(map); layer++)
        write_layer(map, layer, out);
    cg_markup(out, " <objectgroup id=\"%d\" name=\"%s\">\n", place_layer(map),
              layer_name(map, place_layer(map)));
    for (size_t i = 0; i < map->town_count; i++)
        cg_markup(out, "  <object id=\"%zu\" name=\"%s\" x=\"%d\" y=\"%d\"><point/></object>\n",
                  i + 1, map->towns[i].name, pixel_of(map->towns[i].at.x),
                  pixel_of(map->towns[i].at.y));
    cg_markup(out, " </objectgroup>\n</map>\n");
}

static json_t *tileset_json(const cg_tile_map *map, const char *image)
{
    const cg_terrain_table *table = map->table;
    const int count = cg_tileset_size(map);
    json_t *tiles = json_array();
    for (int i = 0; i < table->count; i++)
        cg_json_push(&tiles, json_pack("{si ss s[{ss ss sb}]}", "id", i, "type",
                                       table->terrains[i].name, "properties", "name", "walkable",
                                       "type", "bool", "value", table->terrains[i].walkable));
    for (int i = table->count; i < count; i++)
        if (map->markers[i - table->count].name)
            cg_json_push(
                &tiles, json_pack("{si ss}", "id", i, "type", map->markers[i - table->count].name));
    return json_pack("{si ss si si si si si si ss si si so}", "firstgid", 1, "name", "terrain",
                     "tilewidth", CG_TILE_PIXELS, "tileheight", CG_TILE_PIXELS, "tilecount", count,
                     "columns", count, "margin", 0, "spacing", 0, "image", image, "imagewidth",
                     count * CG_TILE_PIXELS, "imageheight", CG_TILE_PIXELS, "tiles", tiles);
}

static json_t *places_json(const cg_tile_map *map)
{
    json_t *objects = json_array();
    for (size_t i = 0; i < map->town_count; i++)
        cg_json_push(&objects,
                     json_pack("{si ss ss si si si si si sb sb}", "id", (int)i + 1, "name",
                               map->towns[i].name, "type", "", "x", pixel_of(map->towns[i].at.x),
                               "y", pixel_of(map->towns[i].at.y), "width", 0, "height", 0,
                               "rotation", 0, "point", true, "visible", true));
    return objects;
}

static json_t *tiles_json(const cg_tile_map *map, int layer)
{
    json_t *numbers = json_array();
    for (uint32_t i = 0; i < cg_tile_count(map); i++)
        cg_json_push(&numbers, json_integer(tile_number(map, layer, i)));
    return numbers;
}

static json_t *layer_json(const cg_tile_map *map, int layer)
{
    const bool tiled = layer != place_layer(map);
    return json_pack("{si ss ss si si si si si sb so}", "id", layer, "name", layer_name(map, layer),
                     "type", tiled ? "tilelayer" : "objectgroup", "x", 0, "y", 0, "width",
                     map->width, "height", map->height, "opacity", 1, "visible", true,
                     tiled ? "data" : "objects", tiled ? tiles_json(map, layer) : places_json(map));
}

void cg_tiled_json(const cg_tile_map *map, const char *image, cg_buffer *out)
{
    json_t *layers = json_array();
    for (int layer = TERRAIN_LAYER; layer <= place_layer(map); layer++)
        cg_json_push(&layers, layer_json(map, layer));
    json_t *root = json_pack(
        "{ss ss ss ss si si si si sb si si s[o] so}", "type", "map", "version", FORMAT_VERSION,
        "orientation", "orthogonal", "renderorder", "right-down", "width", map->width, "height",
        map->height, "tilewidth", CG_TILE_PIXELS, "tileheight", CG_TILE_PIXELS, "infinite", false,
        "nextlayerid", place_layer(map) + 1, "nextobjectid", (int)map->town_count + 1, "tilesets",
        tileset_json(map, image), "layers", layers);
    if (*map->credits)
        cg_json_put(
            &root, "properties",
            json_pack("[{ss ss ss}]", "name", "credits", "type", "string", "value", map->credits));
    out->failed |= !root;
    cg_json_write(out, root, true);
    cg_buffer_char(out, '\n');
    json_decref(root);
}

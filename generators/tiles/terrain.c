#include "generators/tiles/terrain.h"

#include <stdlib.h>

#include "base/text.h"

static const cg_terrain landforms[CG_FIRST_BIOME] = {
    [CG_SEA] = {.name = "sea", .color = 0x8fb8cc, .symbol = CG_GLYPH_WAVE, .water = true},
    [CG_MOUNTAIN] = {.name = "mountain", .color = 0xbfb29b, .symbol = CG_GLYPH_PEAK},
    [CG_RIVER] = {.name = "river", .color = 0x5f9bbd, .symbol = CG_GLYPH_WAVE},
};

static const char *const symbol_names[CG_GLYPH_COUNT] = {
    "none", "grass", "tree", "pine", "palm", "dune", "reed", "rock", "peak", "wave", "hill"};

const char *cg_glyph_name(cg_glyph symbol)
{
    return symbol_names[symbol];
}

uint32_t cg_color_shade(uint32_t color, uint32_t percent)
{
    uint32_t shaded = 0;
    for (int shift = 0; shift < 24; shift += 8)
        shaded |= (color >> shift & 0xff) * percent / 100 << shift;
    return shaded;
}

static uint32_t read_color(cg_json_field field)
{
    const char *text = cg_field_name(field);
    if (*text == '#' && strlen(text) == 7 && strspn(text + 1, "0123456789abcdefABCDEF") == 6)
        return (uint32_t)strtoul(text + 1, NULL, 16);
    cg_field_reject(field, "must be a colour such as \"#7fa864\"");
    return 0;
}

/* Greener when wet, redder when hot. */
static uint32_t color_of(cg_climate climate)
{
    const uint32_t red = (uint32_t)(215 - 120 * climate.humidity + 30 * climate.temperature);
    const uint32_t green = (uint32_t)(220 - 55 * climate.humidity);
    const uint32_t blue = (uint32_t)(220 - 60 * climate.humidity - 100 * climate.temperature);
    return red << 16 | green << 8 | blue;
}

static void read_look(cg_json_field field, cg_terrain *terrain)
{
    const cg_json_field color = cg_field_member(field, "color");
    const cg_json_field symbol = cg_field_member(field, "symbol");
    if (color.value)
        terrain->color = read_color(color);
    if (symbol.value)
        terrain->symbol =
            (cg_glyph)cg_field_choice(symbol, "symbols", symbol_names, CG_GLYPH_COUNT);
}

static void read_landform(cg_json_field field, cg_terrain *terrain)
{
    const cg_json_field name = cg_field_member(field, "name");
    if (field.value)
        cg_field_object(field, "name color symbol");
    if (name.value)
        terrain->name = cg_field_name(name);
    read_look(field, terrain);
}

static void read_biome(cg_json_field field, cg_terrain_table *table)
{
    cg_terrain *terrain = &table->terrains[table->count++];
    cg_field_object(field, "name temperature humidity walkable color symbol");
    terrain->name = cg_field_name(cg_field_member(field, "name"));
    terrain->climate.temperature = cg_field_number(cg_field_member(field, "temperature"), 0, 1);
    terrain->climate.humidity = cg_field_number(cg_field_member(field, "humidity"), 0, 1);
    terrain->walkable = cg_field_flag(cg_field_member(field, "walkable"), true);
    terrain->color = color_of(terrain->climate);
    read_look(field, terrain);
    for (const cg_terrain *other = table->terrains; other < terrain; other++)
        if (strcmp(other->name, terrain->name) == 0)
            cg_field_reject(cg_field_member(field, "name"), "is \"%s\", which is taken",
                            other->name);
}

cg_status cg_terrain_read(json_t *root, cg_arena *arena, const cg_monitor *monitor,
                          cg_terrain_table *table, cg_error *error)
{
    cg_json_reader reader = {"terrain table", arena, monitor, error, CG_OK};
    const cg_json_field top = cg_field_root(&reader, root);
    cg_field_object(top, "terrains sea mountain river");
    *table = (cg_terrain_table){.count = CG_FIRST_BIOME};
    for (size_t i = 0; i < CG_FIRST_BIOME; i++) {
        table->terrains[i] = landforms[i];
        read_landform(cg_field_member(top, landforms[i].name), &table->terrains[i]);
    }
    const cg_json_field list = cg_field_member(top, "terrains");
    const size_t count = cg_field_list(list, 1, CG_MAX_TERRAINS - CG_FIRST_BIOME);
    bool any_walkable = false;
    for (size_t i = 0; i < count; i++) {
        read_biome(cg_field_item(list, i), table);
        any_walkable |= table->terrains[table->count - 1].walkable;
    }
    if (!any_walkable)
        cg_field_reject(list, "needs at least one walkable terrain");
    return cg_reader_finish(&reader);
}

static double read_share(cg_json_field field, double usual)
{
    return field.value ? cg_field_number(field, 0, 1) : usual;
}

cg_climate cg_climate_read(cg_json_field field, cg_climate usual)
{
    if (field.value)
        cg_field_object(field, "temperature humidity");
    const double temperature = read_share(cg_field_member(field, "temperature"), usual.temperature);
    return (cg_climate){temperature,
                        read_share(cg_field_member(field, "humidity"), usual.humidity)};
}

static uint32_t read_channels(cg_json_field field)
{
    static const char *const channels[] = {"red", "green", "blue"};
    uint32_t color = 0;
    cg_field_object(field, "red green blue");
    for (size_t i = 0; i < CG_COUNT(channels); i++)
        color =
            color << 8 | (uint32_t)lround(255 * read_share(cg_field_member(field, channels[i]), 0));
    return color;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const cg_terrain *)a)->name, ((const cg_terrain *)b)->name);
}

void cg_terrain_read_types(cg_json_field types, cg_terrain_table *table)
{
    const cg_terrain_table usual = *table;
    cg_field_table(types, 1, CG_MAX_TERRAINS - CG_FIRST_BIOME);
    if (types.reader->status != CG_OK)
        return;
    table->count = CG_FIRST_BIOME;
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (types.value, name, value) {
        const cg_json_field type = cg_field_member(types, name);
        cg_field_object(type, "climate color");
        cg_terrain *it = &table->terrains[table->count++];
        *it =
            (cg_terrain){cg_clean_line(types.reader->arena, name),
                         cg_climate_read(cg_field_member(type, "climate"), (cg_climate){0.5, 0.5}),
                         .walkable = true};
        const cg_json_field color = cg_field_member(type, "color");
        it->color = color.value ? read_channels(color) : color_of(it->climate);
        for (size_t i = 0; i < usual.count; i++) {
            if (strcmp(usual.terrains[i].name, name) != 0)
                continue;
            it->symbol = usual.terrains[i].symbol;
            if (i < CG_FIRST_BIOME)
                cg_field_reject(type, "has the name of a landform; give it another");
        }
    }
    if (!types.reader->arena->failed)
        qsort(table->terrains + CG_FIRST_BIOME, (size_t)table->count - CG_FIRST_BIOME,
              sizeof *table->terrains, compare_names);
}

uint8_t cg_terrain_nearest(const cg_terrain_table *table, cg_climate climate, bool walkable)
{
    uint8_t nearest = CG_FIRST_BIOME;
    double least = INFINITY;
    for (unsigned i = CG_FIRST_BIOME; i < table->count; i++) {
        const cg_terrain *terrain = &table->terrains[i];
        const double distance =
            cg_point_distance((cg_point){climate.temperature, climate.humidity},
                              (cg_point){terrain->climate.temperature, terrain->climate.humidity});
        if (distance < least && (terrain->walkable || !walkable)) {
            least = distance;
            nearest = (uint8_t)i;
        }
    }
    return nearest;
}

/* The map as an SVG picture, in the manner of a hand-drawn chart. */
#include "generators/tiles/svg.h"

#include "base/data.h"
#include "base/markup.h"
#include "generators/noise.h"

#define LONGER_SIDE 1100.0 /* in pixels */
#define NARROWEST_SHEET 640.0
#define BORDER 24.0
#define TITLE_HEIGHT 44.0
#define SYMBOL_SPACING 15.0
#define COMPASS_ROOM 104.0
#define MEANDER 0.38 /* in tiles */

static bool is_land(const cg_tile_map *map, const cg_tile *tile, int terrain)
{
    (void)terrain;
    return !map->table->terrains[tile->terrain].water;
}

static bool has_terrain(const cg_tile_map *map, const cg_tile *tile, int terrain)
{
    (void)map;
    return tile->terrain == terrain;
}

/* Each biome is painted under all the later ones as well, which leaves no seams between them. */
static bool has_biome_from(const cg_tile_map *map, const cg_tile *tile, int terrain)
{
    (void)map;
    return tile->biome >= terrain;
}

static void paint(const cg_picture *picture, cg_region_fn *contains, int terrain)
{
    cg_markup(picture->out, "<path fill=\"#%x\" d=\"",
              picture->map->table->terrains[terrain].color);
    cg_picture_outline(picture, contains, terrain);
    cg_markup(picture->out, "\"/>\n");
}

static void draw_land(const cg_picture *picture)
{
    const cg_terrain_table *table = picture->map->table;
    cg_markup(picture->out, "<defs><path id=\"coast\" d=\"");
    cg_picture_outline(picture, is_land, CG_SEA);
    cg_markup(picture->out,
              "\"/><clipPath id=\"land\"><use href=\"#coast\"/></clipPath></defs>\n"
              "<rect width=\"%g\" height=\"%g\" fill=\"#%x\"/>\n",
              picture->size.x, picture->size.y, table->terrains[CG_SEA].color);
    for (int terrain = CG_FIRST_BIOME; terrain < table->count; terrain++)
        if (table->terrains[terrain].water)
            paint(picture, has_terrain, terrain);
    for (int width = 54; width > 0; width -= 16)
        cg_markup(picture->out, "<use href=\"#coast\" class=\"shallows\" stroke-width=\"%d\"/>\n",
                  width);
    cg_markup(picture->out, "<g clip-path=\"url(#land)\">\n<use href=\"#coast\" fill=\"#%x\"/>\n",
              table->terrains[CG_FIRST_BIOME].color);
    for (int terrain = CG_FIRST_BIOME; terrain < table->count; terrain++)
        if (!table->terrains[terrain].water)
            paint(picture, has_biome_from, terrain);
    paint(picture, has_terrain, CG_MOUNTAIN);
}

/* Where a river passes through a tile: off its centre, so that it winds. */
static cg_point river_pixel(const cg_picture *picture, uint32_t tile)
{
    const cg_point at = cg_tile_point(picture->map, tile);
    const cg_noise noise = {picture->map->seed, 1};
    return cg_picture_pixel(picture, (cg_point){at.x + MEANDER * cg_noise_grain(noise, tile, 0),
                                                at.y + MEANDER * cg_noise_grain(noise, tile, 1)});
}

/* A river's tiles are drawn as curves from halfway to one neighbour to halfway to the next. */
static void draw_rivers(const cg_picture *picture)
{
    const cg_tile_map *map = picture->map;
    cg_markup(picture->out, "<g class=\"rivers\" stroke=\"#%x\">\n",
              map->table->terrains[CG_RIVER].color);
    for (uint32_t i = 0; i < cg_tile_count(map); i++) {
        const uint32_t next = map->tiles[i].downstream;
        if (!map->tiles[i].flow || next == CG_NO_TILE)
            continue;
        const uint32_t after = map->tiles[next].downstream;
        const cg_point bend = river_pixel(picture, next);
        const cg_point from = river_pixel(picture, i);
        const cg_point to = after == CG_NO_TILE ? bend : river_pixel(picture, after);
        cg_markup(picture->out, "<path stroke-width=\"%g\" d=\"M%g %gQ%g %g %g %g\"/>\n",
                  fmin(5, 0.8 + 0.65 * sqrt(map->tiles[i].flow)), (from.x + bend.x) / 2,
                  (from.y + bend.y) / 2, bend.x, bend.y, (bend.x + to.x) / 2, (bend.y + to.y) / 2);
    }
    cg_markup(picture->out, "</g>\n");
}

void cg_picture_glyph(const cg_terrain *terrain, cg_point at, double size, cg_buffer *out)
{
    if (terrain->symbol != CG_GLYPH_NONE)
        cg_markup(out,
                  "<use href=\"#%s\" transform=\"translate(%g %g)scale(%g)\" fill=\"#%x\" "
                  "stroke=\"#%x\"/>\n",
                  cg_glyph_name(terrain->symbol), at.x, at.y, size,
                  cg_color_shade(terrain->color, 90), cg_color_shade(terrain->color, 58));
}

/* Symbols stand on a loose grid of their own, so their number does not grow with the tiles'. */
static void scatter_glyph(const cg_picture *picture, long column, long row)
{
    static const double density[CG_GLYPH_COUNT] = {
        [CG_GLYPH_GRASS] = 0.16, [CG_GLYPH_TREE] = 0.75, [CG_GLYPH_PINE] = 0.75,
        [CG_GLYPH_PALM] = 0.6,   [CG_GLYPH_DUNE] = 0.2,  [CG_GLYPH_REED] = 0.45,
        [CG_GLYPH_ROCK] = 0.16,  [CG_GLYPH_PEAK] = 0.9,  [CG_GLYPH_WAVE] = 0.02,
        [CG_GLYPH_HILL] = 0.5};
    const cg_tile_map *map = picture->map;
    cg_random random = {cg_scramble(map->seed + (uint64_t)(row << 20) + (uint64_t)column)};
    cg_point at;
    at.x =
        ((double)column + (double)(row % 2) / 2 + 0.6 * cg_random_unit(&random)) * SYMBOL_SPACING;
    at.y = ((double)row + 0.6 * cg_random_unit(&random)) * SYMBOL_SPACING * 0.8;
    const uint32_t index =
        cg_tile_index(map, (long)(at.x / picture->scale), (long)(at.y / picture->scale));
    if (index == CG_NO_TILE || map->tiles[index].road || map->tiles[index].flow)
        return;
    const cg_terrain *terrain = &map->table->terrains[map->tiles[index].terrain];
    const uint32_t above = cg_tile_index(map, (long)(at.x / picture->scale),
                                         (long)((at.y - SYMBOL_SPACING / 2) / picture->scale));
    const bool on_shore =
        above != CG_NO_TILE && is_land(map, &map->tiles[above], 0) == terrain->water;
    if (!on_shore && cg_random_unit(&random) < density[terrain->symbol])
        cg_picture_glyph(terrain, at, 0.8 + 0.4 * cg_random_unit(&random), picture->out);
}

void cg_picture_marker(const cg_marker *marker, cg_point at, double size, cg_buffer *out)
{
    cg_markup(
        out,
        "<path class=\"marker\" transform=\"translate(%g %g)scale(%g)\" fill=\"#%x\" d=\"%s\"/>\n",
        at.x, at.y, size, marker->color, marker->shape);
}

static void draw_markers(const cg_picture *picture)
{
    const cg_tile_map *map = picture->map;
    const double size = cg_clamp(picture->scale / 14, 0.6, 1.5);
    for (uint32_t i = 0; i < cg_tile_count(map); i++)
        for (size_t layer = 0; layer < CG_MARKER_LAYERS; layer++) {
            const uint8_t marker = map->tiles[i].markers[layer];
            if (marker && map->markers[marker - 1].shape)
                cg_picture_marker(&map->markers[marker - 1],
                                  cg_picture_pixel(picture, cg_tile_point(map, i)), size,
                                  picture->out);
        }
}

static void draw_roads(const cg_picture *picture)
{
    const cg_tile_map *map = picture->map;
    cg_markup(picture->out, "<defs><path id=\"roads\" d=\"");
    for (size_t i = 0; i < map->road_count; i++) {
        const cg_point from = cg_picture_pixel(picture, map->roads[i].from);
        const cg_point to = cg_picture_pixel(picture, map->roads[i].to);
        cg_markup(picture->out, "M%g %gL%g %g", from.x, from.y, to.x, to.y);
    }
    cg_markup(picture->out, "\"/></defs><use href=\"#roads\" class=\"verge\"/>"
                            "<use href=\"#roads\" class=\"road\"/>\n");
}

static bool is_open_sea(const cg_picture *picture, cg_point corner)
{
    const cg_tile_map *map = picture->map;
    const double scale = picture->scale;
    for (long y = (long)(corner.y / scale); (double)y * scale < corner.y + COMPASS_ROOM - 1; y++)
        for (long x = (long)(corner.x / scale); (double)x * scale < corner.x + COMPASS_ROOM - 1;
             x++) {
            const uint32_t index = cg_tile_index(map, x, y);
            if (index == CG_NO_TILE || is_land(map, &map->tiles[index], 0))
                return false;
        }
    return true;
}

/* In the first corner that has room for it. */
static void draw_compass(const cg_picture *picture)
{
    const cg_point far = {picture->size.x - COMPASS_ROOM, picture->size.y - COMPASS_ROOM};
    const cg_point corners[] = {{far.x, far.y}, {0, far.y}, {far.x, 0}, {0, 0}};
    for (size_t i = 0; i < CG_COUNT(corners); i++)
        if (is_open_sea(picture, corners[i])) {
            cg_markup(picture->out, "<use href=\"#compass\" x=\"%g\" y=\"%g\"/>\n",
                      corners[i].x + COMPASS_ROOM / 2, corners[i].y + COMPASS_ROOM / 2);
            return;
        }
}

static void draw_map(const cg_picture *picture)
{
    draw_land(picture);
    draw_rivers(picture);
    cg_markup(picture->out,
              "</g>\n<use href=\"#coast\" class=\"coast\"/>\n<g class=\"symbols\">\n");
    for (long row = 0; (double)row * SYMBOL_SPACING * 0.8 < picture->size.y; row++)
        for (long column = 0; (double)column * SYMBOL_SPACING < picture->size.x; column++)
            scatter_glyph(picture, column, row);
    cg_markup(picture->out, "</g>\n");
    draw_compass(picture);
    draw_roads(picture);
    draw_markers(picture);
    cg_picture_towns(picture);
}

void cg_tile_map_svg(const cg_tile_map *map, cg_buffer *out)
{
    const char *title = map->title;
    const double scale = fmin(LONGER_SIDE / fmax(map->width, map->height), 48);
    const cg_picture picture = {map, scale, {map->width * scale, map->height * scale}, out};
    const double width = fmax(picture.size.x, NARROWEST_SHEET);
    const cg_point corner = {BORDER + (width - picture.size.x) / 2,
                             BORDER + (title ? TITLE_HEIGHT : 0)};
    cg_buffer key = {0};
    const cg_point sheet = {
        ceil(width + 2 * BORDER),
        ceil(corner.y + picture.size.y + 6 + cg_picture_key(&picture, width, &key) + BORDER)};
    cg_markup(out,
              "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\" "
              "viewBox=\"0 0 %g %g\">\n<title>%s</title>\n",
              sheet.x, sheet.y, sheet.x, sheet.y, title ? title : "Map");
    cg_buffer_span(out, cg_data("map/style.svg"));
    if (title)
        cg_markup(out, "<text class=\"title\" x=\"%g\" y=\"%g\" font-size=\"%g\">%s</text>\n",
                  sheet.x / 2, BORDER + 22, fmin(28, width / cg_text_width(title)), title);
    cg_markup(out, "<svg x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\">\n", corner.x, corner.y,
              picture.size.x, picture.size.y);
    draw_map(&picture);
    cg_markup(out,
              "</svg>\n<rect class=\"frame\" x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\"/>\n"
              "<g class=\"key\" transform=\"translate(%g %g)\">\n",
              corner.x, corner.y, picture.size.x, picture.size.y, BORDER,
              corner.y + picture.size.y + 6);
    cg_buffer_span(out, cg_buffer_view(&key));
    cg_markup(out, "</g>\n</svg>\n");
    out->failed |= key.failed;
    cg_buffer_free(&key);
}

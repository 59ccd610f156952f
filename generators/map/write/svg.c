/* The map as an SVG picture, in the manner of a hand-drawn chart. */
#include "generators/map/write/svg.h"

#include "base/data.h"
#include "base/markup.h"
#include "generators/map/noise.h"

#define LONGER_SIDE 1100.0 /* in pixels */
#define NARROWEST_SHEET 640.0
#define BORDER 24.0
#define TITLE_HEIGHT 44.0
#define KEY_LINE 26.0
#define SYMBOL_SPACING 15.0
#define COMPASS_ROOM 104.0
#define MEANDER 0.38 /* in tiles */

static bool is_land(const cg_tile *tile, int terrain)
{
    return tile->terrain != terrain;
}

static bool has_terrain(const cg_tile *tile, int terrain)
{
    return tile->terrain == terrain;
}

/* Each biome is painted under all the later ones as well, which leaves no seams between them. */
static bool has_biome_from(const cg_tile *tile, int terrain)
{
    return tile->biome >= terrain;
}

static bool occurs(const cg_world *world, int terrain)
{
    for (uint32_t i = 0; i < world->tile_count; i++)
        if (world->tiles[i].terrain == terrain)
            return true;
    return false;
}

static void paint(const cg_picture *picture, cg_region_fn *contains, int terrain)
{
    cg_markup(picture->out, "<path fill=\"#%x\" d=\"",
              picture->world->table.terrains[terrain].color);
    cg_picture_outline(picture, contains, terrain);
    cg_markup(picture->out, "\"/>\n");
}

static void draw_land(const cg_picture *picture)
{
    const cg_terrain_table *table = &picture->world->table;
    cg_markup(picture->out, "<defs><path id=\"coast\" d=\"");
    cg_picture_outline(picture, is_land, CG_SEA);
    cg_markup(picture->out,
              "\"/><clipPath id=\"land\"><use href=\"#coast\"/></clipPath></defs>\n"
              "<rect width=\"%g\" height=\"%g\" fill=\"#%x\"/>\n",
              picture->size.x, picture->size.y, table->terrains[CG_SEA].color);
    for (int width = 54; width > 0; width -= 16)
        cg_markup(picture->out, "<use href=\"#coast\" class=\"shallows\" stroke-width=\"%d\"/>\n",
                  width);
    cg_markup(picture->out, "<g clip-path=\"url(#land)\">\n<use href=\"#coast\" fill=\"#%x\"/>\n",
              table->terrains[CG_FIRST_BIOME].color);
    for (int terrain = CG_FIRST_BIOME; terrain < table->count; terrain++)
        paint(picture, has_biome_from, terrain);
    paint(picture, has_terrain, CG_MOUNTAIN);
}

/* Where a river passes through a tile: off its centre, so that it winds. */
static cg_point river_pixel(const cg_picture *picture, uint32_t tile)
{
    const cg_point at = cg_world_point(picture->world, tile);
    const cg_noise noise = {picture->world->seed, 1};
    return cg_picture_pixel(picture, (cg_point){at.x + MEANDER * cg_noise_grain(noise, tile, 0),
                                                at.y + MEANDER * cg_noise_grain(noise, tile, 1)});
}

/* A river's tiles are drawn as curves from halfway to one neighbour to halfway to the next. */
static void draw_rivers(const cg_picture *picture)
{
    const cg_world *world = picture->world;
    cg_markup(picture->out, "<g class=\"rivers\" stroke=\"#%x\">\n",
              world->table.terrains[CG_RIVER].color);
    for (uint32_t i = 0; i < world->tile_count; i++) {
        const uint32_t next = world->tiles[i].downstream;
        if (!world->tiles[i].flow || next == CG_NO_TILE)
            continue;
        const uint32_t after = world->tiles[next].downstream;
        const cg_point bend = river_pixel(picture, next);
        const cg_point from = river_pixel(picture, i);
        const cg_point to = after == CG_NO_TILE ? bend : river_pixel(picture, after);
        cg_markup(picture->out, "<path stroke-width=\"%g\" d=\"M%g %gQ%g %g %g %g\"/>\n",
                  fmin(5, 0.8 + 0.65 * sqrt(world->tiles[i].flow)), (from.x + bend.x) / 2,
                  (from.y + bend.y) / 2, bend.x, bend.y, (bend.x + to.x) / 2, (bend.y + to.y) / 2);
    }
    cg_markup(picture->out, "</g>\n");
}

static void draw_symbol(const cg_terrain *terrain, cg_point at, double size, cg_buffer *out)
{
    if (terrain->symbol != CG_GLYPH_NONE)
        cg_markup(out,
                  "<use href=\"#%s\" transform=\"translate(%g %g)scale(%g)\" fill=\"#%x\" "
                  "stroke=\"#%x\"/>\n",
                  cg_glyph_name(terrain->symbol), at.x, at.y, size,
                  cg_color_shade(terrain->color, 90), cg_color_shade(terrain->color, 58));
}

/* Symbols stand on a loose grid of their own, so their number does not grow with the tiles'. */
static void scatter_symbol(const cg_picture *picture, long column, long row)
{
    static const double density[CG_GLYPH_COUNT] = {
        [CG_GLYPH_GRASS] = 0.16, [CG_GLYPH_TREE] = 0.75, [CG_GLYPH_PINE] = 0.75,
        [CG_GLYPH_PALM] = 0.6,   [CG_GLYPH_DUNE] = 0.2,  [CG_GLYPH_REED] = 0.45,
        [CG_GLYPH_ROCK] = 0.16,  [CG_GLYPH_PEAK] = 0.9,  [CG_GLYPH_WAVE] = 0.02};
    const cg_world *world = picture->world;
    cg_random random = {cg_scramble(world->seed + (uint64_t)(row << 20) + (uint64_t)column)};
    cg_point at;
    at.x =
        ((double)column + (double)(row % 2) / 2 + 0.6 * cg_random_unit(&random)) * SYMBOL_SPACING;
    at.y = ((double)row + 0.6 * cg_random_unit(&random)) * SYMBOL_SPACING * 0.8;
    const uint32_t index =
        cg_world_index(world, (long)(at.x / picture->scale), (long)(at.y / picture->scale));
    if (index == CG_NO_TILE || world->tiles[index].road || world->tiles[index].flow)
        return;
    const cg_terrain *terrain = &world->table.terrains[world->tiles[index].terrain];
    const uint32_t above = cg_world_index(world, (long)(at.x / picture->scale),
                                          (long)((at.y - SYMBOL_SPACING / 2) / picture->scale));
    const bool on_shore = above != CG_NO_TILE && (world->tiles[above].terrain == CG_SEA) !=
                                                     (world->tiles[index].terrain == CG_SEA);
    if (!on_shore && cg_random_unit(&random) < density[terrain->symbol])
        draw_symbol(terrain, at, 0.8 + 0.4 * cg_random_unit(&random), picture->out);
}

static void draw_roads(const cg_picture *picture)
{
    const cg_world *world = picture->world;
    cg_markup(picture->out, "<defs><path id=\"roads\" d=\"");
    for (size_t i = 0; i < world->story.restriction_count; i++) {
        const cg_restriction *way = &world->story.restrictions[i];
        const cg_point from = cg_picture_pixel(picture, world->layout.places[way->first]);
        const cg_point to = cg_picture_pixel(picture, world->layout.places[way->second]);
        if (way->walkable)
            cg_markup(picture->out, "M%g %gL%g %g", from.x, from.y, to.x, to.y);
    }
    cg_markup(picture->out, "\"/></defs><use href=\"#roads\" class=\"verge\"/>"
                            "<use href=\"#roads\" class=\"road\"/>\n");
}

static bool is_open_sea(const cg_picture *picture, cg_point corner)
{
    const cg_world *world = picture->world;
    const double scale = picture->scale;
    for (long y = (long)(corner.y / scale); (double)y * scale < corner.y + COMPASS_ROOM - 1; y++)
        for (long x = (long)(corner.x / scale); (double)x * scale < corner.x + COMPASS_ROOM - 1;
             x++) {
            const uint32_t index = cg_world_index(world, x, y);
            if (index == CG_NO_TILE || world->tiles[index].terrain != CG_SEA)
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
            scatter_symbol(picture, column, row);
    cg_markup(picture->out, "</g>\n");
    draw_compass(picture);
    draw_roads(picture);
    cg_picture_towns(picture);
}

/* Entries of the key flow like words. Gives where the entry goes. */
static cg_point next_entry(cg_point *pen, double length, double width)
{
    if (pen->x > 0 && pen->x + length > width)
        *pen = (cg_point){0, pen->y + KEY_LINE};
    pen->x += length + 14;
    return (cg_point){pen->x - length - 14, pen->y};
}

static void explain_guesses(const cg_atlas *story, cg_point *pen, double width, cg_buffer *out)
{
    static const char words[] = "position unknown";
    for (size_t i = 0; i < story->place_count; i++)
        if (story->places[i].guessed) {
            const cg_point at = next_entry(pen, 16 + 12 * cg_text_width(words), width);
            cg_picture_town((cg_point){at.x + 5, at.y - 4}, true, out);
            cg_markup(out, "<text x=\"%g\" y=\"%g\">%s</text>\n", at.x + 16, at.y, words);
            return;
        }
}

/* The terrains that occur, a scale bar and the credits. Gives the height taken. */
static double draw_key(const cg_picture *picture, double width, cg_buffer *out)
{
    const cg_world *world = picture->world;
    cg_point pen = {0, KEY_LINE};
    for (int i = 0; i < world->table.count; i++) {
        const cg_terrain *terrain = &world->table.terrains[i];
        if (!occurs(world, i))
            continue;
        const cg_point at = next_entry(&pen, 30 + 12 * cg_text_width(terrain->name), width);
        cg_markup(out,
                  "<rect class=\"swatch\" x=\"%g\" y=\"%g\" width=\"24\" height=\"18\" "
                  "fill=\"#%x\"/><text x=\"%g\" y=\"%g\">%s</text>\n",
                  at.x, at.y - 13, terrain->color, at.x + 30, at.y, terrain->name);
        draw_symbol(terrain, (cg_point){at.x + 12, at.y - 1}, 0.7, out);
    }
    explain_guesses(&world->story, &pen, width, out);
    const int tiles = picture->scale > 30 ? 2 : picture->scale > 5 ? 10 : 50;
    const cg_point bar = next_entry(&pen, tiles * picture->scale + 60, width);
    cg_markup(
        out, "<path class=\"bar\" d=\"M%g %gv6h%gv-6\"/><text x=\"%g\" y=\"%g\">%d tiles</text>\n",
        bar.x, bar.y - 8, tiles * picture->scale, bar.x + tiles * picture->scale + 6, bar.y, tiles);
    if (!*world->story.credits)
        return pen.y;
    cg_markup(out, "<text class=\"credits\" y=\"%g\" font-size=\"%g\">%s</text>\n", pen.y + 22,
              fmin(10, width / cg_text_width(world->story.credits)), world->story.credits);
    return pen.y + 18;
}

void cg_world_svg(const cg_world *world, cg_buffer *out)
{
    const cg_layout *layout = &world->layout;
    const char *title = world->story.title;
    const double scale = fmin(LONGER_SIDE / fmax(layout->width, layout->height), 48);
    const cg_picture picture = {world, scale, {layout->width * scale, layout->height * scale}, out};
    const double width = fmax(picture.size.x, NARROWEST_SHEET);
    const cg_point corner = {BORDER + (width - picture.size.x) / 2,
                             BORDER + (title ? TITLE_HEIGHT : 0)};
    cg_buffer key = {0};
    const cg_point sheet = {
        ceil(width + 2 * BORDER),
        ceil(corner.y + picture.size.y + 6 + draw_key(&picture, width, &key) + BORDER)};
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

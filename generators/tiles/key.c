/* What stands under the picture: the key, a scale bar, the note and the credits. */
#include "base/markup.h"
#include "base/text.h"
#include "generators/tiles/svg.h"

#define KEY_LINE 26.0

static bool occurs(const cg_tile_map *map, int terrain)
{
    for (uint32_t i = 0; i < cg_tile_count(map); i++)
        if (map->tiles[i].terrain == terrain)
            return true;
    return false;
}

/* Entries of the key flow like words. Gives where the entry goes. */
static cg_point next_entry(cg_point *pen, double length, double width)
{
    if (pen->x > 0 && pen->x + length > width)
        *pen = (cg_point){0, pen->y + KEY_LINE};
    pen->x += length + 14;
    return (cg_point){pen->x - length - 14, pen->y};
}

/* Writes an entry's words, and gives where its symbol goes, in the `room` before them. */
static cg_point add_words(cg_point *pen, double width, double room, const char *words,
                          cg_buffer *out)
{
    const cg_point at = next_entry(pen, room + 12 * cg_text_width(words), width);
    cg_markup(out, "<text x=\"%g\" y=\"%g\">%s</text>\n", at.x + room, at.y, words);
    return at;
}

static void explain_terrains(const cg_tile_map *map, cg_point *pen, double width, cg_buffer *out)
{
    for (int i = 0; i < map->table->count; i++) {
        const cg_terrain *terrain = &map->table->terrains[i];
        if (!occurs(map, i))
            continue;
        const cg_point at = add_words(pen, width, 30, terrain->name, out);
        cg_markup(
            out,
            "<rect class=\"swatch\" x=\"%g\" y=\"%g\" width=\"24\" height=\"18\" fill=\"#%x\"/>\n",
            at.x, at.y - 13, terrain->color);
        cg_picture_glyph(terrain, (cg_point){at.x + 12, at.y - 1}, 0.7, out);
    }
}

static bool marks_a_tile(const cg_tile_map *map, size_t marker)
{
    for (uint32_t i = 0; i < cg_tile_count(map); i++)
        if (memchr(map->tiles[i].markers, (int)marker + 1, CG_MARKER_LAYERS))
            return true;
    return false;
}

static void explain_markers(const cg_tile_map *map, cg_point *pen, double width, cg_buffer *out)
{
    for (const cg_marker *it = map->markers; it < map->markers + map->marker_count; it++)
        if (it->key && marks_a_tile(map, (size_t)(it - map->markers))) {
            const cg_point at = add_words(pen, width, 20, it->key, out);
            cg_picture_marker(it, (cg_point){at.x + 8, at.y - 4}, 1, out);
        }
}

static void explain_towns(const cg_tile_map *map, cg_town_kind kind, const char *words,
                          cg_point *pen, double width, cg_buffer *out)
{
    const double radius = kind == CG_TOWN_START ? 11 : 5;
    for (size_t i = 0; i < map->town_count; i++)
        if (map->towns[i].kind == kind) {
            const cg_point at = add_words(pen, width, 2 * radius + 6, words, out);
            cg_picture_town((cg_point){at.x + radius, at.y - 4}, kind, 1, out);
            return;
        }
}

/* The longest run of whole words that fits in `ems`, and at least one. */
static size_t line_length(const char *text, double ems)
{
    size_t length = strcspn(text, " ");
    while (text[length]) {
        const size_t longer = length + 1 + strcspn(text + length + 1, " ");
        if (0.55 * (double)longer > ems)
            break;
        length = longer;
    }
    return length;
}

/* Gives the baseline of the last line. */
static double add_paragraph(const char *text, const char *class, double size, double y,
                            double width, cg_buffer *out)
{
    for (y += 8; *text; text += *text == ' ') {
        const size_t length = line_length(text, width / size);
        y += 1.4 * size;
        cg_markup(out, "<text class=\"%s\" y=\"%g\" font-size=\"%g\">", class, y, size);
        cg_markup_text(out, (cg_span){text, length});
        cg_markup(out, "</text>\n");
        text += length;
    }
    return y;
}

double cg_picture_key(const cg_picture *picture, double width, cg_buffer *out)
{
    const cg_tile_map *map = picture->map;
    cg_point pen = {0, KEY_LINE};
    explain_terrains(map, &pen, width, out);
    explain_markers(map, &pen, width, out);
    explain_towns(map, CG_TOWN_GUESSED, "position unknown", &pen, width, out);
    explain_towns(map, CG_TOWN_START, "start", &pen, width, out);
    const int tiles = picture->scale > 30 ? 2 : picture->scale > 5 ? 10 : 50;
    const cg_point bar = next_entry(&pen, tiles * picture->scale + 60, width);
    cg_markup(
        out, "<path class=\"bar\" d=\"M%g %gv6h%gv-6\"/><text x=\"%g\" y=\"%g\">%d tiles</text>\n",
        bar.x, bar.y - 8, tiles * picture->scale, bar.x + tiles * picture->scale + 6, bar.y, tiles);
    if (map->note)
        pen.y = add_paragraph(map->note, "note", 12, pen.y, width, out);
    return *map->credits ? add_paragraph(map->credits, "credits", 10, pen.y, width, out) - 4
                         : pen.y;
}

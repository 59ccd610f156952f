/* The scenario as a saved game of Freeciv 3.0, which later versions upgrade as they load it. */
#include "base/text.h"
#include "generators/freeciv/scenario.h"

#define LONGEST_LABEL 63 /* Freeciv's limits, in bytes */
#define LONGEST_NAME 255
#define LONGEST_TEXT 1300

/* The text is one clean line. Freeciv drops a backslash even when it is escaped, and takes what
 * follows for an escape, so a slash stands in for it. */
static void add_string(cg_buffer *out, const char *key, const char *text, size_t limit)
{
    const cg_span kept = cg_text_cut(cg_span_of(text), limit);
    cg_buffer_format(out, "%s=\"", key);
    for (size_t i = 0; i < kept.length; i++) {
        if (kept.data[i] == '"')
            cg_buffer_char(out, '\\');
        cg_buffer_char(out, (char)(kept.data[i] == '\\' ? '/' : kept.data[i]));
    }
    cg_buffer_text(out, "\"\n");
}

static void add_heading(const cg_tile_map *map, cg_buffer *out)
{
    cg_buffer_text(out, "[scenario]\nis_scenario=TRUE\nplayers=FALSE\ngame_version=3000600\n");
    add_string(out, "name", map->title, LONGEST_NAME);
    add_string(out, "authors", map->credits, LONGEST_TEXT);
    add_string(out, "description", map->note, LONGEST_TEXT);
    cg_buffer_format(out,
                     "\n[savefile]\noptions=\" +version3\"\nversion=40\nrulesetdir=\"classic\"\n"
                     "action_size=1\naction_vector=\"Found City\"\n"
                     "action_decision_size=1\naction_decision_vector=\"nothing\"\n"
                     "extras_size=%d\nextras_vector=",
                     CG_FREECIV_EXTRAS);
    for (size_t i = 0; i < CG_FREECIV_EXTRAS; i++)
        cg_buffer_format(out, "%s\"%s\"", i ? "," : "", cg_freeciv_extras[i].name);
    cg_buffer_text(out, "\nterrident={\"name\",\"identifier\"\n");
    for (uint8_t i = 0; i < cg_freeciv_terrains.count; i++)
        if (i != CG_RIVER)
            cg_buffer_format(out, "\"%s\",\"%c\"\n", cg_freeciv_terrains.terrains[i].name,
                             cg_freeciv_letter(i));
    cg_buffer_text(out, "}\n");
}

static void add_settings(const cg_freeciv *scenario, cg_buffer *out)
{
    const cg_bounds *box = &scenario->frame.bounds;
    cg_buffer_format(out,
                     "\n[game]\nyear=-4000\nlevel=\"Easy\"\nsave_players=FALSE\n"
                     "phase_mode=\"Concurrent\"\nphase_mode_stored=\"Concurrent\"\n"
                     "\n[settings]\nset={\"name\",\"value\"\n\"generator\",\"SCENARIO\"\n"
                     "\"mapsize\",\"XYSIZE\"\n\"topology\",\"%s\"\n\"xsize\",%d\n\"ysize\",%d\n"
                     "\"aifill\",%zu\n}\nset_count=6\n",
                     box->east - box->west >= 360 ? "WRAPX" : "", scenario->map.width,
                     scenario->map.height, scenario->starts.count);
}

/* A tile has one label, so cities that share a tile share it. */
static void add_labels(const cg_tile_map *map, cg_buffer *out)
{
    cg_buffer names = {0};
    for (size_t i = 0; i < map->town_count && map->towns[i].kind != CG_TOWN_START; i++) {
        const cg_point at = map->towns[i].at;
        bool is_first = true;
        cg_buffer_truncate(&names, 0);
        for (size_t j = 0; j < map->town_count && map->towns[j].kind != CG_TOWN_START; j++)
            if (map->towns[j].at.x == at.x && map->towns[j].at.y == at.y) {
                is_first &= j >= i;
                cg_buffer_format(&names, "%s%s", names.length ? ", " : "", map->towns[j].name);
            }
        if (!is_first)
            continue;
        cg_buffer_format(out, "label_%d_%d", (int)at.x, (int)at.y);
        add_string(out, "", cg_buffer_string(&names), LONGEST_LABEL);
    }
    out->failed |= names.failed;
    cg_buffer_free(&names);
}

/* A hex digit, whose bits are the extras from number 4 * `group`. */
static char extras_digit(const cg_tile *tile, int group)
{
    int bits = 0;
    for (size_t layer = 0; layer < CG_MARKER_LAYERS; layer++)
        if (tile->markers[layer] && (tile->markers[layer] - 1) / 4 == group)
            bits |= 1 << (tile->markers[layer] - 1) % 4;
    return "0123456789abcdef"[bits];
}

/* The rows of terrain for the group -1, and else of a group of four extras. */
static void add_rows(const cg_tile_map *map, int group, cg_buffer *out)
{
    const cg_tile *tile = map->tiles;
    for (int y = 0; y < map->height; y++) {
        if (group < 0)
            cg_buffer_format(out, "t%04d=\"", y);
        else
            cg_buffer_format(out, "e%02d_%04d=\"", group, y);
        for (int x = 0; x < map->width; x++, tile++)
            cg_buffer_char(out, (char)(group < 0 ? cg_freeciv_letter(tile->terrain)
                                                 : extras_digit(tile, group)));
        cg_buffer_text(out, "\"\n");
    }
}

void cg_freeciv_savefile(const cg_freeciv *scenario, cg_buffer *out)
{
    const cg_tile_map *map = &scenario->map;
    add_heading(map, out);
    add_settings(scenario, out);
    cg_buffer_format(out,
                     "\n[map]\nhave_huts=FALSE\nhave_resources=TRUE\nstartpos_count=%zu\n"
                     "startpos={\"x\",\"y\",\"exclude\",\"nations\"\n",
                     scenario->starts.count);
    for (size_t i = 0; i < scenario->starts.count; i++) {
        const cg_point at = cg_tile_point(map, scenario->starts.starts[i].tile);
        cg_buffer_format(out, "%d,%d,FALSE,\"\"\n", (int)at.x, (int)at.y);
    }
    cg_buffer_text(out, "}\n");
    add_labels(map, out);
    for (int group = -1; 4 * group < CG_FREECIV_EXTRAS; group++)
        add_rows(map, group, out);
}

/* The house as an SVG drawing, which case.css styles. A door between rooms that share no wall is
 * drawn as a passage: the same number in both. */
#include <math.h>

#include "base/markup.h"
#include "generators/whodunit/case.h"

#define PLAN_WIDTH 720.0
#define PLAN_HEIGHT 420.0
#define BORDER 6.0
#define LETTER_WIDTH 0.58 /* as a share of the font size */

typedef struct {
    const cg_setting *setting;
    double unit;
    int passages[CG_MAX_ROOMS]; /* drawn so far in each room */
    int passage_count;
    cg_buffer *out;
} drawing;

static cg_box outline(const cg_setting *setting)
{
    cg_box all = setting->rooms[0].plan;
    for (int i = 1; i < setting->room_count; i++) {
        const cg_box room = setting->rooms[i].plan;
        const cg_box shared = cg_box_overlap(all, room);
        all = (cg_box){all.x + room.x - shared.x, all.y + room.y - shared.y,
                       all.width + room.width - shared.width,
                       all.height + room.height - shared.height};
    }
    return all;
}

/* Shrinks the text to fit its room. */
static void write_line(drawing *d, cg_box room, const char *style, const char *text, double size,
                       double drop)
{
    const double fitting = (room.width * d->unit - 16) / (LETTER_WIDTH * (double)strlen(text));
    cg_markup(d->out, "<text class=\"%s\" x=\"%g\" y=\"%g\" font-size=\"%g\">%s</text>\n", style,
              (room.x + room.width / 2.0) * d->unit, (room.y + room.height / 2.0) * d->unit + drop,
              fmax(4, fmin(size, fitting)), text);
}

static void write_names(drawing *d, int room, bool is_scene)
{
    const cg_setting *setting = d->setting;
    const cg_box plan = setting->rooms[room].plan;
    int notes = is_scene;
    for (int i = 0; i < setting->weapon_count; i++)
        notes += setting->weapons[i].room == room;
    const double line = fmin(16, plan.height * d->unit * 0.7 / (notes + 1));
    double drop = line * (0.3 - notes / 2.0);
    write_line(d, plan, "name", setting->rooms[room].name, line, drop);
    for (int i = 0; i < setting->weapon_count; i++)
        if (setting->weapons[i].room == room)
            write_line(d, plan, "weapon", setting->weapons[i].name, line * 0.75, drop += line);
    if (is_scene)
        write_line(d, plan, "body", "✕ the body", line * 0.8, drop + line);
}

/* The wall runs east or south from its corner. */
static void draw_door(drawing *d, cg_box wall)
{
    const double width = fmin(22, (wall.width + wall.height) * d->unit * 0.6);
    cg_markup(d->out,
              "<g transform=\"translate(%g %g) rotate(%d)\"><path class=\"gap\" d=\"M%g 0h%g\"/>"
              "<path class=\"door\" d=\"M%g 0v%ga%g %g 0 0 1 %g %g\"/></g>\n",
              (wall.x + wall.width / 2.0) * d->unit, (wall.y + wall.height / 2.0) * d->unit,
              wall.width ? 0 : 90, -width / 2, width, -width / 2, -width, width, width, width,
              width);
}

static void draw_passage_end(drawing *d, int room)
{
    const cg_box plan = d->setting->rooms[room].plan;
    const int across = (int)fmax(1, (plan.width * d->unit - 8) / 20);
    const int column = d->passages[room] % across;
    const int row = d->passages[room]++ / across;
    const double x = plan.x * d->unit + 14 + 20 * column;
    const double y = (plan.y + plan.height) * d->unit - 14 - 20 * row;
    cg_markup(d->out,
              "<circle class=\"passage\" cx=\"%g\" cy=\"%g\" r=\"8.5\"/>"
              "<text x=\"%g\" y=\"%g\" font-size=\"10\">%d</text>\n",
              x, y, x, y + 3.5, d->passage_count);
}

static void join(drawing *d, int a, int b)
{
    const cg_box wall = cg_box_overlap(d->setting->rooms[a].plan, d->setting->rooms[b].plan);
    if (wall.width >= 0 && wall.height >= 0 && wall.width + wall.height > 0) {
        draw_door(d, wall);
        return;
    }
    d->passage_count++;
    draw_passage_end(d, a);
    draw_passage_end(d, b);
}

void cg_whodunit_floor_plan(const cg_whodunit *whodunit, cg_buffer *out)
{
    const cg_setting *setting = &whodunit->setting;
    const cg_box all = outline(setting);
    drawing d = {setting, fmin(PLAN_WIDTH / all.width, PLAN_HEIGHT / all.height), .out = out};
    cg_markup(out,
              "<figure><svg class=\"plan\" role=\"img\" aria-label=\"Floor plan\" "
              "viewBox=\"%g %g %g %g\">\n",
              all.x * d.unit - BORDER, all.y * d.unit - BORDER, all.width * d.unit + 2 * BORDER,
              all.height * d.unit + 2 * BORDER);
    for (int i = 0; i < setting->room_count; i++) {
        const cg_box plan = setting->rooms[i].plan;
        cg_markup(out, "<rect class=\"%s\" x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\"/>\n",
                  i == whodunit->evening.scene ? "room scene" : "room", plan.x * d.unit,
                  plan.y * d.unit, plan.width * d.unit, plan.height * d.unit);
    }
    for (int a = 0; a < setting->room_count; a++) {
        for (int b = 0; b < a; b++)
            if (cg_setting_has_door(setting, a, b))
                join(&d, a, b);
        write_names(&d, a, a == whodunit->evening.scene);
    }
    cg_markup(out,
              "</svg><figcaption>Each weapon is shown in the room where it is kept.%s"
              "</figcaption></figure>\n",
              d.passage_count ? " Rooms with the same number are joined by a passage, which counts "
                                "as one door."
                              : "");
}

/* Each name goes on the side of its town where it covers the least of other names, towns and
 * roads. */
#include "base/markup.h"
#include "base/text.h"
#include "generators/tiles/svg.h"

#define TOWN_RADIUS 5.0
#define START_RADIUS 11.0
#define SIDES 8
#define SWEEPS 3
#define FIRST_WIDE_CHARACTER 0x2E80

typedef struct {
    cg_point centre;
    cg_point half; /* of its width and height */
    int side;      /* of its town: 0 is east, and then clockwise */
    double font_size;
} label;

double cg_text_width(const char *text)
{
    double width = 0;
    for (cg_span rest = cg_span_of(text); rest.length;)
        width += cg_text_take(&rest) >= FIRST_WIDE_CHARACTER ? 1 : 0.64;
    return width;
}

static cg_point direction_of(int side)
{
    static const cg_point directions[SIDES] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                               {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    return directions[side];
}

static label label_on(const cg_picture *picture, size_t place, int side)
{
    const cg_tile_map *map = picture->map;
    const cg_point town = cg_picture_pixel(picture, picture->map->towns[place].at);
    const double ems = cg_text_width(map->towns[place].name);
    const double size = fmin(map->town_count > 40 ? 11 : 15, picture->size.x / 2.4 / ems);
    const cg_point half = {size * ems / 2, size * 0.6};
    const cg_point away = direction_of(side);
    const double gap = side % 2 ? TOWN_RADIUS - 1 : TOWN_RADIUS + 4;
    return (label){
        {town.x + away.x * (half.x + gap), town.y + away.y * (half.y + gap)}, half, side, size};
}

static double overlap(const label *a, cg_point centre, cg_point half)
{
    const double width = fmin(a->centre.x + a->half.x, centre.x + half.x) -
                         fmax(a->centre.x - a->half.x, centre.x - half.x);
    const double height = fmin(a->centre.y + a->half.y, centre.y + half.y) -
                          fmax(a->centre.y - a->half.y, centre.y - half.y);
    return fmax(0, width) * fmax(0, height);
}

static double road_under(const cg_picture *picture, const label *it)
{
    const double scale = picture->scale;
    double area = 0;
    for (long x = (long)((it->centre.x - it->half.x) / scale);
         x <= (long)((it->centre.x + it->half.x) / scale); x++) {
        const uint32_t index = cg_tile_index(picture->map, x, (long)(it->centre.y / scale));
        area += index != CG_NO_TILE && picture->map->tiles[index].road ? 3 * scale : 0;
    }
    return area;
}

static double clutter(const cg_picture *picture, const label *labels, size_t place, const label *it)
{
    const cg_point middle = {picture->size.x / 2, picture->size.y / 2};
    const double outside = 4 * it->half.x * it->half.y - overlap(it, middle, middle);
    double cost = 20 * outside + road_under(picture, it) + it->side % 2 * 10 + it->side;
    for (size_t i = 0; i < picture->map->town_count; i++) {
        if (i == place)
            continue;
        const cg_point town = cg_picture_pixel(picture, picture->map->towns[i].at);
        cost += 4 * overlap(it, labels[i].centre, labels[i].half) +
                4 * overlap(it, town, (cg_point){2 * TOWN_RADIUS, 2 * TOWN_RADIUS});
    }
    return cost;
}

static label best_label(const cg_picture *picture, const label *labels, size_t place)
{
    label best = labels[place];
    double least = INFINITY;
    for (int side = 0; side < SIDES; side++) {
        const label it = label_on(picture, place, side);
        const double cost = clutter(picture, labels, place, &it);
        if (cost < least) {
            least = cost;
            best = it;
        }
    }
    return best;
}

/* The text hangs from its end nearest to the town, whatever its real width. */
static void write_label(const label *it, const char *name, cg_buffer *out)
{
    const double away = direction_of(it->side).x;
    cg_markup(out, "<text x=\"%g\" y=\"%g\" font-size=\"%g\" text-anchor=\"%s\">%s</text>\n",
              it->centre.x - away * it->half.x, it->centre.y + it->font_size * 0.35, it->font_size,
              away > 0   ? "start"
              : away < 0 ? "end"
                         : "middle",
              name);
}

void cg_picture_town(cg_point at, cg_town_kind kind, int number, cg_buffer *out)
{
    static const char *const classes[] = {"town", "guessed", "start"};
    static const double radii[] = {TOWN_RADIUS, TOWN_RADIUS - 1, START_RADIUS};
    cg_markup(out, "<circle class=\"%s\" cx=\"%g\" cy=\"%g\" r=\"%g\"/>\n", classes[kind], at.x,
              at.y, radii[kind]);
    if (kind == CG_TOWN_START)
        cg_markup(out, "<text class=\"number\" x=\"%g\" y=\"%g\">%d</text>\n", at.x, at.y + 4.5,
                  number);
}

void cg_picture_towns(const cg_picture *picture)
{
    const cg_tile_map *map = picture->map;
    label labels[CG_MAX_TOWNS] = {0};
    for (int sweep = 0; sweep < SWEEPS; sweep++)
        for (size_t i = 0; i < map->town_count; i++)
            if (map->towns[i].kind != CG_TOWN_START)
                labels[i] = best_label(picture, labels, i);
    int starts = 0;
    for (const cg_town *town = map->towns; town < map->towns + map->town_count; town++) {
        starts += town->kind == CG_TOWN_START;
        cg_picture_town(cg_picture_pixel(picture, town->at), town->kind, starts, picture->out);
    }
    cg_markup(picture->out, "<g class=\"names\">\n");
    for (size_t i = 0; i < map->town_count; i++)
        if (map->towns[i].kind != CG_TOWN_START)
            write_label(&labels[i], map->towns[i].name, picture->out);
    cg_markup(picture->out, "</g>\n");
}

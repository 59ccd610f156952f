/* Traces the edges between a region's tiles and the rest, and draws a curve along each loop. */
#include "base/array.h"
#include "base/markup.h"
#include "generators/noise.h"
#include "generators/tiles/svg.h"

#define WOBBLE 0.2 /* in tiles */

/* East, south, west, north: a right turn is the next. */
static const int step_x[] = {1, 0, -1, 0};
static const int step_y[] = {0, 1, 0, -1};

typedef struct {
    const cg_picture *picture;
    cg_region_fn *contains;
    int terrain;
    uint8_t *traced; /* for each tile, a bit for each of its sides */
    CG_ARRAY(cg_point) loop;
} tracer;

/* A side of a tile in the region, walked with that tile on the right. */
typedef struct {
    int x;
    int y;
    int heading;
} side;

static bool is_inside(const tracer *t, int x, int y)
{
    const cg_tile_map *map = t->picture->map;
    const uint32_t index = cg_tile_index(map, x, y);
    return index != CG_NO_TILE && t->contains(map, &map->tiles[index], t->terrain);
}

static int left_of(int heading)
{
    return (heading + 3) % 4;
}

static side next_side(const tracer *t, side s)
{
    const int left = left_of(s.heading);
    const side ahead = {s.x + step_x[s.heading], s.y + step_y[s.heading], s.heading};
    const side corner = {ahead.x + step_x[left], ahead.y + step_y[left], left};
    if (!is_inside(t, ahead.x, ahead.y))
        return (side){s.x, s.y, (s.heading + 1) % 4};
    return is_inside(t, corner.x, corner.y) ? corner : ahead;
}

/* A side on the map's edge moves out of sight, so that no coast is drawn along the frame. */
static cg_point middle_of(const tracer *t, side s)
{
    const cg_tile_map *map = t->picture->map;
    const int left = left_of(s.heading);
    const bool on_edge = cg_tile_index(map, s.x + step_x[left], s.y + step_y[left]) == CG_NO_TILE;
    const double reach = on_edge ? 2 : 0.5;
    const long across = 2L * s.x + step_x[left];
    const long down = 2L * s.y + step_y[left];
    const cg_noise noise = {map->seed, 1};
    return (cg_point){s.x + reach * step_x[left] + WOBBLE * cg_noise_grain(noise, across, down),
                      s.y + reach * step_y[left] +
                          WOBBLE * cg_noise_grain(noise, down, across + 1)};
}

/* A point of the loop, drawn a little towards its neighbours, in pixels. */
static cg_point eased(const tracer *t, size_t index)
{
    const cg_point *points = t->loop.items;
    const size_t count = t->loop.count;
    const cg_point chord =
        cg_point_between(points[(index + count - 1) % count], points[(index + 1) % count], 0.5);
    return cg_picture_pixel(t->picture, cg_point_between(points[index % count], chord, 0.3));
}

static void draw_loop(const tracer *t)
{
    const cg_point start = cg_point_between(eased(t, 0), eased(t, 1), 0.5);
    cg_markup(t->picture->out, "M%g %gQ", start.x, start.y);
    for (size_t i = 1; i <= t->loop.count; i++) {
        const cg_point bend = eased(t, i);
        const cg_point end = cg_point_between(bend, eased(t, i + 1), 0.5);
        cg_markup(t->picture->out, " %g %g %g %g", bend.x, bend.y, end.x, end.y);
    }
    cg_markup(t->picture->out, "Z\n");
}

static uint8_t *marks_of(const tracer *t, side s)
{
    return &t->traced[cg_tile_index(t->picture->map, s.x, s.y)];
}

static void trace_from(tracer *t, side s)
{
    const int left = left_of(s.heading);
    if (!is_inside(t, s.x, s.y) || is_inside(t, s.x + step_x[left], s.y + step_y[left]))
        return;
    t->loop.count = 0;
    for (; !(*marks_of(t, s) >> s.heading & 1); s = next_side(t, s)) {
        *marks_of(t, s) |= (uint8_t)(1 << s.heading);
        t->picture->out->failed |= !CG_PUSH(&t->loop, middle_of(t, s));
    }
    if (t->loop.count)
        draw_loop(t);
}

/* Every loop has an eastward side. */
void cg_picture_outline(const cg_picture *picture, cg_region_fn *contains, int terrain)
{
    const cg_tile_map *map = picture->map;
    tracer t = {picture, contains, terrain, calloc(cg_tile_count(picture->map), 1), {0}};
    picture->out->failed |= !t.traced;
    for (int y = 0; t.traced && y < map->height; y++)
        for (int x = 0; x < map->width; x++)
            trace_from(&t, (side){x, y, 0});
    free(t.traced);
    free(t.loop.items);
}

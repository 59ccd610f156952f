/* The Earth's rings and lines, laid on a frame's tiles. */
#include <stdio.h>

#include "base/array.h"
#include "generators/earth/earth.h"

#define UNITS_PER_DEGREE 500.0
#define SAMPLE_BUDGET 4e6 /* points that are tested for a whole frame */

/* Its longitudes run on past 180 without a jump. */
typedef struct cg_earth_shape {
    int32_t tag;
    size_t count;
    cg_position *points;
    cg_bounds bounds;
} shape;

/* Seven bits a byte, the lowest first, and the sign in the lowest bit of all. */
static int32_t take_number(cg_span *content)
{
    uint32_t bits = 0;
    for (int shift = 0; content->length; shift += 7) {
        const uint8_t byte = (uint8_t)content->data[0];
        *content = cg_span_from(*content, 1);
        bits |= (uint32_t)(byte & 127) << shift;
        if (byte < 128)
            break;
    }
    return bits & 1 ? -(int32_t)(bits / 2) - 1 : (int32_t)(bits / 2);
}

/* A tag, a count of points, and each point's step east and north from the one before. */
static bool take_shape(cg_span *content, cg_arena *arena, shape *it)
{
    it->tag = take_number(content);
    it->count = (size_t)take_number(content);
    it->points = CG_RAW(arena, cg_position, it->count);
    cg_bounds box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    int32_t east = 0;
    int32_t north = 0;
    for (size_t i = 0; it->points && i < it->count; i++) {
        east += take_number(content);
        north += take_number(content);
        it->points[i] = (cg_position){north / UNITS_PER_DEGREE, east / UNITS_PER_DEGREE};
        box = cg_bounds_with(box, it->points[i]);
    }
    it->bounds = box;
    return it->points != NULL;
}

bool cg_earth_shapes_read(const char *name, cg_arena *arena, cg_earth_shapes *shapes)
{
    char file[64];
    snprintf(file, sizeof file, "earth/%s.shapes", name);
    cg_span content;
    if (!cg_earth_unpack(file, arena, &content))
        return false;
    shapes->count = 0;
    for (cg_span rest = content; rest.length; shapes->count++) {
        take_number(&rest);
        for (int32_t numbers = 2 * take_number(&rest); numbers > 0; numbers--)
            take_number(&rest);
    }
    shapes->shapes = CG_NEW(arena, shape, shapes->count);
    for (size_t i = 0; shapes->shapes && i < shapes->count; i++)
        if (!take_shape(&content, arena, &shapes->shapes[i]))
            return false;
    return shapes->shapes != NULL;
}

typedef void edge_fn(void *user, cg_point from, cg_point to);

/* Gives each edge of a shape in the frame's tiles, for each turn of the globe that shows it. */
static void each_edge(const shape *it, const cg_frame *frame, edge_fn *take, void *user)
{
    const cg_bounds box = frame->bounds;
    const cg_point scale = {frame->width / (box.east - box.west),
                            frame->height / (box.north - box.south)};
    if (it->bounds.south > box.north || it->bounds.north < box.south)
        return;
    for (int turn = (int)ceil((box.west - it->bounds.east) / 360);
         it->bounds.west + 360 * turn < box.east; turn++) {
        cg_point from = {0, 0};
        for (size_t i = 0; i < it->count; i++) {
            const cg_point to = {(it->points[i].longitude + 360 * turn - box.west) * scale.x - 0.5,
                                 (box.north - it->points[i].latitude) * scale.y - 0.5};
            if (i)
                take(user, from, to);
            from = to;
        }
    }
}

/* A point is inside when an odd number of edges cross its row to the west of it. */
typedef struct {
    cg_frame frame;
    uint8_t *crossings; /* since the point before, modulo 2 */
} sampling;

static void note_crossings(void *user, cg_point from, cg_point to)
{
    const sampling *s = user;
    const int last = (int)cg_clamp(ceil(fmax(from.y, to.y)), 0, s->frame.height);
    for (int y = (int)cg_clamp(ceil(fmin(from.y, to.y)), 0, s->frame.height); y < last; y++) {
        const double x = ceil(from.x + (y - from.y) / (to.y - from.y) * (to.x - from.x));
        if (x < s->frame.width)
            s->crossings[(size_t)y * (size_t)s->frame.width + (size_t)fmax(x, 0)] ^= 1;
    }
}

static bool is_among(const json_t *tags, int32_t tag)
{
    for (size_t i = 0; i < json_array_size(tags); i++)
        if (json_integer_value(json_array_get(tags, i)) == tag)
            return true;
    return false;
}

uint8_t *cg_earth_cover(const cg_earth_shapes *rings, const json_t *tags, const cg_frame *frame,
                        cg_arena *arena)
{
    const size_t tiles = (size_t)frame->width * (size_t)frame->height;
    const int side = (int)cg_clamp(sqrt(SAMPLE_BUDGET / (double)tiles), 1, 5);
    uint8_t *cover = CG_NEW(arena, uint8_t, tiles);
    sampling s = {{frame->bounds, frame->width * side, frame->height * side},
                  calloc(tiles, (size_t)side * (size_t)side)};
    if (!cover || !s.crossings) {
        free(s.crossings);
        return NULL;
    }
    for (const shape *it = rings->shapes; it < rings->shapes + rings->count; it++)
        if (!tags || is_among(tags, it->tag))
            each_edge(it, &s.frame, note_crossings, &s);
    const uint8_t *crossing = s.crossings;
    for (int y = 0; y < s.frame.height; y++)
        for (int x = 0, inside = 0; x < s.frame.width; x++) {
            inside ^= *crossing++;
            cover[y / side * frame->width + x / side] += (uint8_t)inside;
        }
    for (size_t i = 0; i < tiles; i++)
        cover[i] = (uint8_t)(100 * cover[i] / (side * side));
    free(s.crossings);
    return cover;
}

typedef struct {
    const cg_frame *frame;
    cg_earth_step_fn *visit;
    void *user;
} tracing;

static bool holds(const cg_frame *frame, cg_point tile)
{
    return tile.x >= 0 && tile.y >= 0 && tile.x < frame->width && tile.y < frame->height;
}

static void trace_edge(void *user, cg_point from, cg_point to)
{
    const tracing *t = user;
    const cg_point start = {round(from.x), round(from.y)};
    const cg_point end = {round(to.x), round(to.y)};
    if (fmax(start.x, end.x) < 0 || fmin(start.x, end.x) >= t->frame->width ||
        fmax(start.y, end.y) < 0 || fmin(start.y, end.y) >= t->frame->height)
        return;
    for (cg_point at = start; at.x != end.x || at.y != end.y;) {
        const cg_point next = cg_line_step(start, end, at);
        if (holds(t->frame, at) && holds(t->frame, next))
            t->visit(t->user, (uint32_t)(at.y * t->frame->width + at.x),
                     (uint32_t)(next.y * t->frame->width + next.x));
        at = next;
    }
}

void cg_earth_trace(const cg_earth_shapes *lines, const cg_frame *frame, cg_earth_step_fn *visit,
                    void *user)
{
    tracing t = {frame, visit, user};
    for (const shape *it = lines->shapes; it < lines->shapes + lines->count; it++)
        each_edge(it, frame, trace_edge, &t);
}

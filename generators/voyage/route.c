/* The shortest way by sea through an itinerary's stops, on the Earth's grid of quarter degrees. */
#include "generators/voyage/itinerary.h"

#define UNREACHED UINT16_MAX
#define WIDEST_ROUTE 340.0 /* in degrees */
#define BERING_STRAIT (-168.5)

typedef struct {
    const cg_earth_grid *sea;
    uint16_t *distances;
    uint32_t *queue;
    int wall; /* a column of cells whose eastern side is not crossed, or -1 */
    CG_ARRAY(cg_position) points;
} router;

/* To the north, east, south or west, or CG_NO_CELL. There is no sea in the first and last rows. */
static uint32_t sea_beside(const router *r, uint32_t cell, int side)
{
    const int width = r->sea->width;
    const cg_point step = cg_direction_step(2 * side);
    const int x = (int)cell % width;
    const int next_x = (x + (int)step.x + width) % width;
    const uint32_t next = (uint32_t)((int)cell - x + (int)step.y * width + next_x);
    const bool walled = step.x != 0 && (step.x > 0 ? x : next_x) == r->wall;
    return r->sea->cells[next] && !walled ? next : CG_NO_CELL;
}

/* Outwards from `to`, until `from` is reached. */
static bool measure(router *r, uint32_t from, uint32_t to)
{
    memset(r->distances, 0xff, (size_t)(r->sea->width * r->sea->height) * sizeof *r->distances);
    r->distances[r->queue[0] = to] = 0;
    for (size_t i = 0, count = 1; i < count && r->distances[from] == UNREACHED; i++)
        for (int side = 0; side < 4; side++) {
            const uint32_t next = sea_beside(r, r->queue[i], side);
            if (next != CG_NO_CELL && r->distances[next] == UNREACHED)
                r->distances[r->queue[count++] = next] = (uint16_t)(r->distances[r->queue[i]] + 1);
        }
    return r->distances[from] != UNREACHED;
}

uint16_t *cg_sea_distances(const cg_earth_grid *sea, uint32_t from)
{
    const size_t size = (size_t)sea->width * (size_t)sea->height;
    router r = {sea, malloc(size * sizeof *r.distances), malloc(size * sizeof *r.queue),
                .wall = -1};
    if (r.distances && r.queue) {
        measure(&r, 0, from); /* the first cell is never reached */
    } else {
        free(r.distances);
        r.distances = NULL;
    }
    free(r.queue);
    return r.distances;
}

static bool add_point(router *r, uint32_t cell)
{
    cg_position at = cg_earth_cell_centre(r->sea, cell);
    if (r->points.count)
        at.longitude +=
            360 * round((r->points.items[r->points.count - 1].longitude - at.longitude) / 360);
    return CG_PUSH(&r->points, at);
}

/* Of the steps that come nearer, it takes one that turns, so that the way runs diagonally. */
static bool add_leg(router *r, uint32_t from, uint32_t to)
{
    for (int last = 0; from != to;) {
        uint32_t next = CG_NO_CELL;
        for (int turn = 0; turn < 4 && next == CG_NO_CELL; turn++) {
            const int side = (last + (int[]){1, 3, 0, 2}[turn]) % 4;
            const uint32_t it = sea_beside(r, from, side);
            if (it != CG_NO_CELL && r->distances[it] < r->distances[from]) {
                next = it;
                last = side;
            }
        }
        if (!add_point(r, from = next))
            return false;
    }
    return true;
}

/* Gives how many degrees of longitude the route spans, or -1 when memory runs out. */
static double find(router *r, const cg_itinerary *itinerary)
{
    const cg_voyage_stop *stops = itinerary->stops;
    r->points.count = 0;
    if (!add_point(r, stops[0].anchorage))
        return -1;
    for (size_t i = 1; i < itinerary->stop_count; i++)
        if (measure(r, stops[i - 1].anchorage, stops[i].anchorage) &&
            !add_leg(r, stops[i - 1].anchorage, stops[i].anchorage))
            return -1;
    cg_range span = {INFINITY, -INFINITY};
    for (size_t i = 0; i < r->points.count; i++)
        span = (cg_range){fmin(span.min, r->points.items[i].longitude),
                          fmax(span.max, r->points.items[i].longitude)};
    return span.max - span.min;
}

/* A chart has edges, so a route that would round the globe is made to keep to one side of a wall.
 */
bool cg_itinerary_find_route(cg_itinerary *itinerary, const cg_earth_grid *sea, cg_arena *arena)
{
    const size_t size = (size_t)sea->width * (size_t)sea->height;
    router r = {sea, malloc(size * sizeof *r.distances), malloc(size * sizeof *r.queue),
                .wall = -1};
    double span = r.distances && r.queue ? find(&r, itinerary) : -1;
    if (span > WIDEST_ROUTE) {
        r.wall = (int)cg_earth_cell(sea, (cg_position){90, BERING_STRAIT});
        span = find(&r, itinerary);
    }
    itinerary->route = span < 0 ? NULL : CG_RAW(arena, cg_position, r.points.count);
    itinerary->route_length = r.points.count;
    if (itinerary->route && r.points.items)
        memcpy(itinerary->route, r.points.items, r.points.count * sizeof *r.points.items);
    free(r.distances);
    free(r.queue);
    free(r.points.items);
    return itinerary->route != NULL;
}

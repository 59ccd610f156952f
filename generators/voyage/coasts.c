/* The chart of an itinerary. Cells are far larger than a strait or a harbour, so the way from port
 * to port is cut through any land that closes it. */
#include "generators/voyage/itinerary.h"
#include "generators/voyage/ship.h"

#define SMALLEST_CELL 0.08 /* in degrees of latitude */
#define LARGEST_CELL 5.0
#define WIDEST_CHART 220.0 /* in cells */
#define NARROWEST_CHART 30
#define WIDEST_STRAIT 2.5 /* in degrees: in larger cells, a strait would drown its shores */
#define MARGIN 5
#define ROUTE_STRIDE 8 /* points of the route that are measured as one straight piece */
#define LAND_PERCENT 50
#define MOVES_PER_CELL 1.8 /* that a store allows for, on the longest leg */
#define UNREACHED INT32_MAX

typedef struct {
    cg_chart *chart;
    const cg_itinerary *itinerary;
    const uint8_t *cover;
    bool *on_route;
    int32_t *costs;
    uint32_t *previous;
    uint32_t *queue;
    bool *queued;
} cutter;

static cg_bounds bounds_of_route(const cg_itinerary *it)
{
    cg_bounds box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (const cg_position *at = it->route; at < it->route + it->route_length; at++)
        box = cg_bounds_with(box, *at);
    for (const cg_voyage_stop *stop = it->stops; stop < it->stops + it->stop_count; stop++) {
        const double turns = round(((box.west + box.east) / 2 - stop->position.longitude) / 360);
        box = cg_bounds_with(
            box, (cg_position){stop->position.latitude, stop->position.longitude + 360 * turns});
    }
    return box;
}

/* How wide a degree of longitude is at the middle latitude, in degrees of latitude. */
static double shrink_of(cg_bounds box)
{
    return cos((box.south + box.north) / 2 * CG_RADIANS);
}

double cg_itinerary_degrees(const cg_itinerary *it)
{
    const double shrink = shrink_of(bounds_of_route(it));
    double length = 0;
    for (size_t i = 0; i < it->route_length; i += ROUTE_STRIDE) {
        const cg_position to =
            it->route[i + ROUTE_STRIDE < it->route_length ? i + ROUTE_STRIDE
                                                          : it->route_length - 1];
        length += fmax(fabs(to.latitude - it->route[i].latitude),
                       shrink * fabs(to.longitude - it->route[i].longitude));
    }
    return length;
}

/* Cells are square on the ground at the middle latitude. */
static cg_frame frame_for(const cg_itinerary *it, int length)
{
    const cg_bounds box = bounds_of_route(it);
    const cg_position middle = {(box.south + box.north) / 2, (box.west + box.east) / 2};
    const double shrink = shrink_of(box);
    const cg_point span = {(box.east - box.west) * shrink, box.north - box.south};
    const double cell =
        fmax(cg_clamp(cg_itinerary_degrees(it) / length, SMALLEST_CELL, LARGEST_CELL),
             fmax(span.x, span.y) / WIDEST_CHART);
    const double width =
        fmin(fmax(NARROWEST_CHART, ceil(span.x / cell) + 2 * MARGIN), round(360 * shrink / cell));
    const double height =
        fmin(fmax(NARROWEST_CHART, ceil(span.y / cell) + 2 * MARGIN), floor(170 / cell));
    const cg_point half = {fmin(180, width * cell / shrink / 2), height * cell / 2};
    const double latitude = cg_clamp(middle.latitude, half.y - 85, 85 - half.y);
    return (cg_frame){{latitude - half.y, middle.longitude - half.x, latitude + half.y,
                       middle.longitude + half.x},
                      (int)width,
                      (int)height};
}

static uint32_t cell_of(const cg_chart *chart, cg_position position)
{
    const cg_point at = cg_frame_point(&chart->frame, position);
    return (uint32_t)(cg_clamp(round(at.y), 1, chart->frame.height - 2) * chart->frame.width +
                      cg_clamp(round(at.x), 1, chart->frame.width - 2));
}

static bool are_neighbours(const cg_chart *chart, uint32_t a, uint32_t b)
{
    return cg_point_distance(cg_chart_point(chart, a), cg_chart_point(chart, b)) < 2;
}

/* The most landward of the cells around one. */
static uint32_t land_beside(const cutter *c, uint32_t cell)
{
    uint32_t best = cg_chart_beside(c->chart, cell, 0);
    for (int direction = 1; direction < CG_DIRECTIONS; direction++) {
        const uint32_t next = cg_chart_beside(c->chart, cell, direction);
        best = c->cover[next] > c->cover[best] ? next : best;
    }
    return best;
}

/* Stops that fall in neighbouring cells become one port. The end is never the start's own cell. */
static void place_ports(const cutter *c)
{
    cg_chart *chart = c->chart;
    const cg_itinerary *it = c->itinerary;
    for (size_t i = 0; i < it->stop_count; i++) {
        const uint32_t cell = cell_of(chart, it->stops[i].position);
        const bool is_needed =
            chart->port_count == 0 || (chart->port_count == 1 && i + 1 == it->stop_count);
        if (!is_needed && are_neighbours(chart, cell, chart->ports[chart->port_count - 1]))
            continue;
        chart->first_stops[chart->port_count] = i;
        chart->ports[chart->port_count++] = cell;
    }
    chart->first_stops[chart->port_count] = it->stop_count;
    if (chart->ports[chart->port_count - 1] == chart->ports[0])
        chart->ports[chart->port_count - 1] = land_beside(c, chart->ports[0]);
    for (size_t i = 0; i < chart->port_count; i++)
        chart->cells[chart->ports[i]].kind = CG_BEACH;
}

/* Land that the real route passes through is the cheapest to cut. */
static int32_t cost_of(const cutter *c, uint32_t cell)
{
    if (cg_is_water(&c->chart->cells[cell]))
        return 1;
    return c->on_route[cell] ? 2 + c->cover[cell] / 20 : 100;
}

/* The cheapest ways from a cell in four directions, by Bellman and Ford with a queue. No way leads
 * through a port. */
static void spread_from(const cutter *c, uint32_t from)
{
    const uint32_t size = cg_chart_size(c->chart);
    for (uint32_t i = 0; i < size; i++)
        c->costs[i] = UNREACHED;
    c->costs[c->queue[0] = from] = 0;
    for (size_t head = 0, tail = 1; size && head < tail; head++) {
        const uint32_t cell = c->queue[head % size];
        c->queued[cell] = false;
        for (int direction = 0; direction < CG_DIRECTIONS; direction += 2) {
            const uint32_t next = cg_chart_beside(c->chart, cell, direction);
            if (next == CG_NO_CELL)
                continue;
            const bool is_port = c->chart->cells[next].kind == CG_BEACH;
            const int32_t cost = c->costs[cell] + cost_of(c, next);
            if (cost >= c->costs[next] ||
                (is_port && !c->costs[cell] && !cg_is_water(&c->chart->cells[cell])))
                continue;
            c->costs[next] = cost;
            c->previous[next] = cell;
            if (!is_port && !c->queued[next])
                c->queued[c->queue[tail++ % size] = next] = true;
        }
    }
}

static void mark_near_route(cg_chart *chart, uint32_t cell)
{
    for (int i = 0; i < CG_DIRECTIONS * CG_DIRECTIONS; i++) {
        const uint32_t next = cg_chart_beside(chart, cell, i / CG_DIRECTIONS);
        const uint32_t further =
            next == CG_NO_CELL ? next : cg_chart_beside(chart, next, i % CG_DIRECTIONS);
        if (further != CG_NO_CELL)
            chart->cells[further].near_route = true;
    }
}

/* Each leg starts from the water where the last one ended. Gives the cells of the longest, or 0. */
static int cut_legs(const cutter *c)
{
    cg_chart *chart = c->chart;
    uint32_t from = chart->ports[0];
    double longest = 1;
    for (size_t i = 1; i < chart->port_count; i++) {
        spread_from(c, from);
        if (c->costs[chart->ports[i]] == UNREACHED)
            return 0;
        double length = 0;
        for (uint32_t cell = c->previous[chart->ports[i]]; cell != from; cell = c->previous[cell]) {
            chart->cells[cell].kind = CG_FLAT;
            mark_near_route(chart, cell);
            length += 0.8; /* a ship cuts the corners */
        }
        longest = fmax(longest, length);
        from = c->previous[chart->ports[i]];
    }
    cg_chart_flood_sea(chart, from, c->queue);
    return (int)longest;
}

/* A byte of the winds' grid is 8 times the speed, in halves of a metre a second, plus the
 * direction. */
static void add_real_weather(cg_chart *chart, const cg_itinerary *it, cg_random *random)
{
    for (uint32_t i = 0; i < cg_chart_size(chart); i++) {
        const cg_position at = cg_frame_position(&chart->frame, cg_chart_point(chart, i));
        chart->cells[i].wind_speed = cg_earth_value(&it->winds, at) / CG_DIRECTIONS / 2;
    }
    cg_chart_add_weather(chart, random);
    for (uint32_t i = 0; i < cg_chart_size(chart); i++) {
        const cg_position at = cg_frame_position(&chart->frame, cg_chart_point(chart, i));
        if (cg_is_water(&chart->cells[i])) {
            chart->cells[i].wind = cg_earth_value(&it->winds, at) % CG_DIRECTIONS;
            chart->cells[i].current = cg_earth_value(&it->currents, at) % CG_DIRECTIONS;
        }
    }
}

/* A lake beside the start would be a trap, so it is filled in. */
static void fill_lakes_at_start(cg_chart *chart)
{
    for (int direction = 0; direction < CG_DIRECTIONS; direction++) {
        cg_chart_cell *it = &chart->cells[cg_chart_beside(chart, chart->ports[0], direction)];
        it->kind = cg_is_water(it) && !it->sea ? CG_INLAND : it->kind;
    }
}

static void finish_ports(cg_chart *chart)
{
    for (size_t i = 0; i < chart->port_count; i++)
        chart->cells[chart->ports[i]].kind = CG_BEACH;
    chart->cells[chart->ports[0]].kind = CG_START;
    chart->cells[chart->ports[chart->port_count - 1]].kind = CG_END;
}

static void open_strait(void *cells, uint32_t from, uint32_t to)
{
    ((cg_chart_cell *)cells)[from].kind = ((cg_chart_cell *)cells)[to].kind = CG_FLAT;
}

bool cg_chart_of_earth(cg_chart *chart, const cg_itinerary *itinerary,
                       const cg_voyage_parameters *parameters, uint64_t seed, cg_arena *arena)
{
    *chart = (cg_chart){frame_for(itinerary, parameters->length), .on_earth = true,
                        .direction_told = true};
    const uint32_t size = cg_chart_size(chart);
    const cutter c = {chart,
                      itinerary,
                      cg_earth_cover(&itinerary->land, NULL, &chart->frame, arena),
                      CG_NEW(arena, bool, size),
                      CG_RAW(arena, int32_t, size),
                      CG_RAW(arena, uint32_t, size),
                      CG_RAW(arena, uint32_t, size),
                      CG_NEW(arena, bool, size)};
    chart->cells = CG_NEW(arena, cg_chart_cell, size);
    arena->failed |= !c.cover;
    if (arena->failed)
        return false;
    for (uint32_t i = 0; i < size; i++)
        chart->cells[i].kind = c.cover[i] >= LAND_PERCENT ? CG_INLAND : CG_FLAT;
    const cg_bounds *box = &chart->frame.bounds;
    if ((box->north - box->south) / chart->frame.height < WIDEST_STRAIT)
        cg_earth_trace(&itinerary->straits, &chart->frame, open_strait, chart->cells);
    for (size_t i = 0; i < itinerary->route_length; i++)
        c.on_route[cell_of(chart, itinerary->route[i])] = true;
    place_ports(&c);
    const int longest = cut_legs(&c);
    cg_random random = cg_random_start(seed, "coasts");
    fill_lakes_at_start(chart);
    cg_chart_shape_coasts(chart, &random);
    finish_ports(chart);
    add_real_weather(chart, itinerary, &random);
    cg_chart_place_supplies(chart, parameters->supplies, c.queue, &random);
    chart->water = (int)fmax(CG_WATER_STORE, MOVES_PER_CELL * longest);
    chart->food = chart->water * CG_FOOD_STORE / CG_WATER_STORE;
    return longest > 0;
}

/* The grid that a voyage is sailed on, after João Silva's sailing game. */
#ifndef CG_GENERATORS_VOYAGE_CHART_H
#define CG_GENERATORS_VOYAGE_CHART_H

#include "base/arena.h"
#include "base/random.h"
#include "generators/earth/earth.h"

#define CG_NO_CELL UINT32_MAX

enum {
    CG_DIRECTIONS = 8, /* numbered from 0, north, clockwise; the JSON counts from 1 */
    CG_MAX_PORTS = 64
};

/* The published subtypes of water, and then of land. */
typedef enum {
    CG_FLAT,
    CG_WAVY,
    CG_STORMY,
    CG_WINDY,
    CG_CLIFF,
    CG_SEA_STATES = CG_CLIFF,
    CG_BEACH, /* the published "plains" */
    CG_HILL,
    CG_INLAND, /* the published "mountain" */
    CG_START,
    CG_END,
    CG_CELL_KINDS
} cg_cell_kind;

typedef enum {
    CG_NOTHING,
    CG_FRESH_WATER,
    CG_FOOD,
    CG_WOOD
} cg_supply;

typedef struct {
    uint8_t kind;
    uint8_t supply;
    uint8_t current;
    uint8_t wind;
    uint8_t wind_speed; /* on the Earth, in metres a second */
    bool sea;           /* water that a ship can reach; other water is a lake */
    bool near_route;    /* on the Earth, where supplies are worth placing */
} cg_chart_cell;

typedef struct {
    int least_distance;
    int greatest_distance;
    int supplies[3]; /* how many cells have each, from CG_FRESH_WATER */
    int direction;   /* 1 when the player is told it */
    int length;      /* on the Earth, in place of the two distances */
} cg_voyage_parameters;

typedef struct {
    cg_frame frame; /* its bounds mean something only on the Earth */
    cg_chart_cell *cells;
    uint32_t ports[CG_MAX_PORTS]; /* cells of land, to be reached in turn; the first is the start */
    size_t first_stops[CG_MAX_PORTS + 1]; /* on the Earth, the itinerary's stops that each serves */
    size_t port_count;
    bool on_earth; /* the player then knows the coasts and the ports, but not the weather */
    bool direction_told;
    int water; /* how many moves a full store lasts */
    int food;
} cg_chart;

static inline uint32_t cg_chart_size(const cg_chart *chart)
{
    return (uint32_t)(chart->frame.width * chart->frame.height);
}

static inline cg_point cg_chart_point(const cg_chart *chart, uint32_t cell)
{
    const uint32_t row = cell / (uint32_t)chart->frame.width;
    return (cg_point){cell % (uint32_t)chart->frame.width, row};
}

static inline bool cg_is_water(const cg_chart_cell *cell)
{
    return cell->kind < CG_SEA_STATES;
}

/* One step in a direction, in cells east and south. */
cg_point cg_direction_step(int direction);
/* The cell in a direction, or CG_NO_CELL beyond the edge. */
uint32_t cg_chart_beside(const cg_chart *chart, uint32_t cell, int direction);
/* The same, but CG_NO_CELL too when the way leads between two land cells that touch at a corner. */
uint32_t cg_chart_ahead(const cg_chart *chart, uint32_t cell, int direction);
/* Whether a ship on the sea can land there from the north, south, east or west. */
bool cg_chart_is_shore(const cg_chart *chart, uint32_t cell);

/* The steps of making a chart, once each cell is CG_FLAT or CG_INLAND. `queue` has room for every
 * cell. The first marks all the water that is joined to a cell as sea, and gives its size. */
size_t cg_chart_flood_sea(cg_chart *chart, uint32_t from, uint32_t *queue);
void cg_chart_shape_coasts(cg_chart *chart, cg_random *random);
/* Once the ports are placed. Gives each cell of water its state, current and wind. */
void cg_chart_add_weather(cg_chart *chart, cg_random *random);
/* False when the shores lack room for all; as many as fit are then placed. */
bool cg_chart_place_supplies(cg_chart *chart, const int counts[3], uint32_t *queue,
                             cg_random *random);

/* The published generator. The chart lives in the arena, and its frame has been set. False when
 * memory runs out or the parameters cannot be met. */
bool cg_chart_of_islands(cg_chart *chart, int land_percent, const cg_voyage_parameters *parameters,
                         uint64_t seed, cg_arena *arena);

#endif

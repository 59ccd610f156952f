/* One chain of a plot as a list of real ports, with the sea route between them. */
#ifndef CG_GENERATORS_VOYAGE_ITINERARY_H
#define CG_GENERATORS_VOYAGE_ITINERARY_H

#include "base/array.h"
#include "generators/voyage/chart.h"

/* A port, and the run of the chain's nodes whose cities it is the nearest to. */
typedef struct {
    const char *name;
    cg_position position;
    uint32_t anchorage; /* the nearest cell of the Earth's grid of sea */
    size_t first_node;
} cg_stop;

typedef struct {
    const json_t *path; /* NULL for a plot that has none; its cities are then the nodes */
    size_t chain;       /* the path's number, from 1 */
    const cg_plot_object *cities[CG_MAX_PORTS]; /* of each node; may be NULL */
    size_t node_count;
    cg_stop stops[CG_MAX_PORTS];
    size_t stop_count;
    cg_position *route; /* through every anchorage; its longitudes run on past 180 without a jump */
    size_t route_length;
    cg_earth_shapes land;
    cg_earth_shapes straits;
    cg_earth_grid winds;
    cg_earth_grid currents;
} cg_itinerary;

/* `chain` counts from 1, and 0 takes the one with the most ports. The itinerary borrows from the
 * plot and lives in the arena. Errors: CG_BAD_INPUT; CG_LIMIT; CG_NO_RESULT without coordinates. */
cg_status cg_itinerary_plan(const cg_plot *plot, size_t chain, const cg_monitor *monitor,
                            cg_arena *arena, cg_itinerary *itinerary, cg_error *error);

/* Fills in the route, once the stops are known. False when memory runs out. */
bool cg_itinerary_find_route(cg_itinerary *itinerary, const cg_earth_grid *sea, cg_arena *arena);

/* The route's length in degrees of latitude, for a ship that moves in eight directions. */
double cg_itinerary_degrees(const cg_itinerary *itinerary);

/* The itinerary's chart: real coasts, winds and currents, at the scale that makes the route about
 * `parameters->length` cells long. False when memory runs out or a port cannot be reached. */
bool cg_chart_of_earth(cg_chart *chart, const cg_itinerary *itinerary,
                       const cg_voyage_parameters *parameters, uint64_t seed, cg_arena *arena);

#endif

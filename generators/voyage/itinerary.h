/* A plot's chain as a list of real ports, with the sea route between them. */
#ifndef CG_GENERATORS_VOYAGE_ITINERARY_H
#define CG_GENERATORS_VOYAGE_ITINERARY_H

#include "base/array.h"
#include "generators/voyage/chart.h"

/* A city, and the links of a path that are learned there. */
typedef struct {
    const cg_plot_object *city; /* NULL when it is unknown, and the last city then serves */
    const json_t *path;         /* may be NULL */
    size_t first_link;
    size_t link_count;
} cg_visit;

/* A port, and the run of visits whose cities it is the nearest to. */
typedef struct {
    const char *name;
    cg_position position;
    uint32_t anchorage; /* the nearest cell of the Earth's grid of sea */
    size_t first_visit;
} cg_voyage_stop;

typedef struct {
    size_t chain; /* the path's number, from 1; 0 for a tour of all, or of a plot without any */
    cg_visit visits[CG_MAX_PORTS];
    size_t visit_count;
    cg_voyage_stop stops[CG_MAX_PORTS];
    size_t stop_count;
    cg_position *route; /* through every anchorage; its longitudes run on past 180 without a jump */
    size_t route_length;
    cg_earth_shapes land;
    cg_earth_shapes straits;
    cg_earth_grid winds;
    cg_earth_grid currents;
} cg_itinerary;

/* `chain` counts from 1. With 0, an adventure follows its path with the most ports, and a case
 * tours its suspects. The itinerary borrows from the plot and lives in the arena.
 * Errors: CG_BAD_INPUT; CG_LIMIT; CG_NO_RESULT without coordinates. */
cg_status cg_itinerary_plan(const cg_plot *plot, size_t chain, const cg_monitor *monitor,
                            cg_arena *arena, cg_itinerary *itinerary, cg_error *error);

/* For each cell of the grid of sea, the steps from one of them, or UINT16_MAX. The caller frees it.
 * NULL when memory runs out. */
uint16_t *cg_sea_distances(const cg_earth_grid *sea, uint32_t from);
/* Fills in the route, once the stops are known. False when memory runs out. */
bool cg_itinerary_find_route(cg_itinerary *itinerary, const cg_earth_grid *sea, cg_arena *arena);

/* The route's length in degrees of latitude, for a ship that moves in eight directions. */
double cg_itinerary_degrees(const cg_itinerary *itinerary);

/* The itinerary's chart: real coasts, winds and currents, at the scale that makes the route about
 * `parameters->length` cells long. False when memory runs out or a port cannot be reached. */
bool cg_chart_of_earth(cg_chart *chart, const cg_itinerary *itinerary,
                       const cg_voyage_parameters *parameters, uint64_t seed, cg_arena *arena);

#endif

/* A plot's cities and the clues between them, laid flat on a map. */
#ifndef CG_GENERATORS_MAP_LAYOUT_GEOGRAPHY_H
#define CG_GENERATORS_MAP_LAYOUT_GEOGRAPHY_H

#include "cluegraph/generators.h"
#include "generators/geo.h"
#include "generators/map/layout/springs.h"

typedef struct {
    const cg_plot_object *cities[CG_WORLD_MAX_PLACES];
    /* A city without coordinates takes those of its anchor, a city that clues link it to. Any
     * other city is its own anchor. */
    cg_position positions[CG_WORLD_MAX_PLACES];
    size_t anchors[CG_WORLD_MAX_PLACES];
    size_t count;
    bool clue[CG_WORLD_MAX_PLACES][CG_WORLD_MAX_PLACES]; /* in either direction */
    double longest_km;
    cg_body bodies[CG_WORLD_MAX_PLACES]; /* in tiles, about the origin, with north at the top */
    cg_point size;
} cg_geography;

/* `geography` starts zeroed. Errors: CG_NO_RESULT without a city; CG_LIMIT. */
cg_status cg_geography_from_plot(const cg_plot *plot, cg_geography *geography, cg_error *error);

/* Between two cities, along the great circle. */
double cg_geography_km(const cg_geography *geography, size_t a, size_t b);
/* The same distance in tiles. It grows with the square root, so that neighbouring towns and far
 * continents fit on one map. */
double cg_geography_tiles(const cg_geography *geography, size_t a, size_t b);

#endif

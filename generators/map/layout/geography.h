/* A plot's cities and the clues between them, laid flat on a map. */
#ifndef CG_GENERATORS_MAP_LAYOUT_GEOGRAPHY_H
#define CG_GENERATORS_MAP_LAYOUT_GEOGRAPHY_H

#include "cluegraph/generators.h"
#include "documents/plot.h"
#include "generators/map/layout/springs.h"

typedef struct {
    const cg_plot_object *object;
    /* Its own or, when it has none, those of a city that a clue links it to. */
    double latitude;
    double longitude;
    size_t lender; /* the city whose coordinates they are */
} cg_city;

typedef struct {
    cg_city cities[CG_WORLD_MAX_PLACES];
    size_t count;
    bool clue[CG_WORLD_MAX_PLACES][CG_WORLD_MAX_PLACES]; /* in either direction */
    double longest_km;
    cg_body bodies[CG_WORLD_MAX_PLACES]; /* in tiles, about the origin, with north at the top */
    cg_point size;
} cg_geography;

/* `geography` starts zeroed. Errors: CG_NO_RESULT without a city; CG_LIMIT. */
cg_status cg_geography_survey(const cg_plot *plot, cg_geography *geography, cg_error *error);

/* Along the great circle. */
double cg_geography_km(const cg_geography *geography, size_t a, size_t b);
/* The same distance in tiles. It grows with the square root, so that neighbouring towns and far
 * continents fit on one map. */
double cg_geography_tiles(const cg_geography *geography, size_t a, size_t b);

#endif

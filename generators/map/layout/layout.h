/* Finding a tile for each place of a story, and the size of the map. */
#ifndef CG_GENERATORS_MAP_LAYOUT_LAYOUT_H
#define CG_GENERATORS_MAP_LAYOUT_LAYOUT_H

#include "cluegraph/generators.h"
#include "generators/map/layout/atlas.h"
#include "generators/map/layout/springs.h"

/* A distance holds when it is no further than this from its range. */
#define CG_TOLERANCE 1.0

typedef struct {
    int width;
    int height;
    cg_point *places; /* whole tiles, in the story's order */
} cg_layout;

/* Gives the best layout found within a fixed amount of work. It lives in the arena. */
cg_status cg_layout_find(const cg_atlas *story, uint64_t seed, cg_arena *arena,
                         const cg_monitor *monitor, cg_layout *layout, cg_error *error);

static inline double cg_layout_distance(const cg_layout *layout, const cg_restriction *restriction)
{
    return cg_point_distance(layout->places[restriction->first],
                             layout->places[restriction->second]);
}

static inline bool cg_layout_holds(const cg_layout *layout, const cg_restriction *restriction)
{
    return cg_range_miss(restriction->distance, cg_layout_distance(layout, restriction)) <=
           CG_TOLERANCE;
}

#endif

/* A scenario in the making, and the steps that make and write it. */
#ifndef CG_GENERATORS_FREECIV_SCENARIO_H
#define CG_GENERATORS_FREECIV_SCENARIO_H

#include "cluegraph/freeciv.h"
#include "generators/earth/region.h"
#include "generators/freeciv/deposits.h"
#include "generators/freeciv/rules.h"

/* The published fitnesses, in the order of the cascade. */
enum {
    CG_SPACING,
    CG_OWNED_RESOURCES,
    CG_RESOURCE_DISTANCE,
    CG_START_FITNESSES
};

/* Distances are in steps. */
typedef struct {
    uint32_t tile;
    int nearest_rival;
    int owned_resources;
    double resource_distance; /* the mean */
} cg_start;

typedef struct {
    cg_start starts[CG_FREECIV_MAX_PLAYERS];
    size_t count;
    int least_spacing; /* with two starts closer than this, the fitness of spacing is 0 */
    size_t generations;
    double fitness[CG_START_FITNESSES];
    double best_random[CG_START_FITNESSES]; /* the best of 100 random placements, for each */
} cg_starts;

struct cg_freeciv {
    cg_arena arena;
    uint64_t seed;
    cg_region region;
    cg_frame frame;
    cg_tile *tiles;
    const uint8_t *outline; /* the percentage of each tile in the named region; may be NULL */
    cg_starts starts;
    cg_town towns[CG_MAX_TOWNS]; /* the plot's cities, and then the starts */
    cg_tile_map map;
    cg_document *document;
};

/* The tile at one of the nine places around and at another, row by row, or CG_NO_TILE. */
static inline uint32_t cg_freeciv_beside(const cg_freeciv *scenario, uint32_t tile, int place)
{
    const long width = scenario->map.width;
    return cg_tile_index(&scenario->map, tile % width + place % 3 - 1,
                         tile / width + place / 3 - 1);
}

/* Numbers each tile's body of land or of water, from 1, in the zeroed `bodies`. Gives the bodies'
 * sizes by number, or NULL when memory runs out. */
uint32_t *cg_freeciv_bodies(const cg_freeciv *scenario, cg_arena *arena, uint32_t *bodies);

/* The steps, in order. Errors: CG_NO_RESULT without land, or with too little for the players. */
cg_status cg_freeciv_lay_terrain(cg_freeciv *scenario, cg_error *error);
cg_status cg_freeciv_place_resources(cg_freeciv *scenario, const cg_deposits *deposits,
                                     const cg_monitor *monitor, cg_error *error);
cg_status cg_freeciv_evolve_starts(cg_freeciv *scenario, const cg_freeciv_options *options,
                                   cg_error *error);

/* Sets out->failed when memory runs out. */
void cg_freeciv_savefile(const cg_freeciv *scenario, cg_buffer *out);

#endif

/* Trying a voyage on simulated sailors, and evolving its parameters towards a length of play. */
#ifndef CG_GENERATORS_VOYAGE_TUNING_H
#define CG_GENERATORS_VOYAGE_TUNING_H

#include "cluegraph/voyage.h"
#include "generators/voyage/itinerary.h"
#include "generators/voyage/sailor.h"

/* How moves become minutes, in units of a move's time: an assumption, not a measurement. */
#define CG_BRIEFING_MOVES 8.0
#define CG_DRIFT_MOVES 0.5
#define CG_LANDING_MOVES 2.0

enum {
    CG_MOST_PLAYS = 200
};

/* The parameters that evolve, in the order of cg_voyage_parameters. */
enum {
    CG_LEAST_DISTANCE,
    CG_GREATEST_DISTANCE,
    CG_WATER_CELLS,
    CG_FOOD_CELLS,
    CG_WOOD_CELLS,
    CG_TOLD,
    CG_LENGTH,
    CG_GENES
};

/* All that a chart depends on, besides its parameters. */
typedef struct {
    cg_voyage_options options;     /* with the defaults of all but the parameters filled in */
    const cg_itinerary *itinerary; /* NULL without a plot */
    uint64_t seed;
} cg_voyage_recipe;

typedef struct {
    int plays;
    int won;
    int met;       /* won within the goal's minutes */
    double median; /* the minutes of the wins; 0 without any */
    double miss;   /* how far the mean play is from the goal's middle, as a logarithm; 2 if lost */
} cg_trial;

/* The published side, unless the goal is too long for that. */
uint32_t cg_voyage_default_side(const cg_voyage_options *options);
/* The values that a parameter may have on a chart of the options' size. */
cg_range cg_voyage_range(const cg_voyage_options *options, size_t number);
/* The parameters that the options give, and the defaults of the others. */
cg_voyage_parameters cg_voyage_defaults(const cg_voyage_recipe *recipe);

/* Makes the chart in the arena, and its sailor. NULL when it cannot be made; the arena then says
 * whether memory ran out. */
cg_sailor *cg_voyage_build(const cg_voyage_recipe *recipe, const cg_voyage_parameters *parameters,
                           cg_chart *chart, cg_arena *arena);

/* Different `stream` names give plays that share no sailor and no dice. */
cg_trial cg_voyage_try(const cg_voyage_recipe *recipe, cg_sailor *sailor, int plays,
                       const char *stream);

/* Evolves the parameters that the options leave zero. `best` starts as the defaults. */
cg_status cg_voyage_tune(const cg_voyage_recipe *recipe, cg_voyage_parameters *best,
                         cg_error *error);

#endif

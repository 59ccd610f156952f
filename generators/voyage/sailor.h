/* Simulated sailors, who see only what a player sees. */
#ifndef CG_GENERATORS_VOYAGE_SAILOR_H
#define CG_GENERATORS_VOYAGE_SAILOR_H

#include "generators/voyage/ship.h"

enum {
    CG_MOST_ORDERS = 2500 /* a sailor gives up after so many */
};

typedef struct cg_sailor cg_sailor;

/* The memory for plays on one chart, in the arena. NULL when that runs out. */
cg_sailor *cg_sailor_new(const cg_chart *chart, cg_arena *arena);

/* Plays once, as a new sailor whose temper is drawn from `random`, and gives the ship as it ended.
 * `orders`, if not NULL, receives what was ordered as digits and a NUL: 0 for a repair, and 1 to 8
 * for the directions. */
cg_ship cg_sailor_play(cg_sailor *sailor, uint32_t dice, cg_random *random, char *orders);

#endif

/* The rules of play. web/voyage/ship.js has them too, and takes these numbers from the JSON. */
#ifndef CG_GENERATORS_VOYAGE_SHIP_H
#define CG_GENERATORS_VOYAGE_SHIP_H

#include "generators/voyage/chart.h"

enum {
    CG_SIGHT = 10, /* the square of how far the player sees */
    CG_CREW = 10,
    CG_HULL = 100,
    CG_WATER_STORE = 45, /* in moves; larger for a long leg on the Earth */
    CG_FOOD_STORE = 60,
    CG_WOOD_STORE = 2, /* in planks, which is also what a forest gives */
    CG_STORM_DAMAGE = 6,
    CG_CLIFF_DAMAGE = 15,
    CG_REPAIR = 20,
    CG_THIRST = 2, /* the hardship of a move without water, and without food */
    CG_HUNGER = 1,
    CG_HARDSHIP_PER_SAILOR = 4,
    CG_DRIFT_TOTAL = 5,
    CG_REPAIR_ORDER = CG_DIRECTIONS /* the other orders are directions */
};

/* For each state of the sea, the weights of going as ordered, with the current and with the wind.
 */
extern const int cg_drift_weights[CG_SEA_STATES][3];

typedef struct {
    const cg_chart *chart;
    bool *emptied; /* for each cell, whether its supply has been taken */
    uint32_t dice; /* with the count of moves, this decides every drift */
    uint32_t cell;
    size_t next_port;
    int water;
    int food;
    int wood;
    int hull;
    int crew;
    int hardship;
    int moves;
    int drifts;   /* moves that did not go as ordered */
    int landings; /* that gave something */
} cg_ship;

/* `emptied` has room for every cell. */
cg_ship cg_ship_launch(const cg_chart *chart, uint32_t dice, bool *emptied);
/* Whether the player can give that order now. */
bool cg_ship_may(const cg_ship *ship, int order);
void cg_ship_obey(cg_ship *ship, int order);

static inline bool cg_ship_is_lost(const cg_ship *ship)
{
    return ship->hull <= 0 || ship->crew <= 0;
}

static inline bool cg_ship_has_won(const cg_ship *ship)
{
    return ship->next_port == ship->chart->port_count;
}

#endif

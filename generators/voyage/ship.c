#include "generators/voyage/ship.h"

const int cg_drift_weights[CG_SEA_STATES][3] = {
    [CG_FLAT] = {5, 0, 0}, [CG_WAVY] = {3, 1, 1}, [CG_STORMY] = {1, 3, 1}, [CG_WINDY] = {1, 0, 4}};

static void refit(cg_ship *ship)
{
    ship->water = ship->chart->water;
    ship->food = ship->chart->food;
    ship->wood = ship->wood > CG_WOOD_STORE ? ship->wood : CG_WOOD_STORE;
    ship->hull = CG_HULL;
    ship->crew = CG_CREW;
    ship->hardship = 0;
}

cg_ship cg_ship_launch(const cg_chart *chart, uint32_t dice, bool *emptied)
{
    cg_ship ship = {chart, memset(emptied, 0, cg_chart_size(chart)), dice, chart->ports[0],
                    .next_port = 1};
    refit(&ship);
    return ship;
}

bool cg_ship_may(const cg_ship *ship, int order)
{
    if (order == CG_REPAIR_ORDER)
        return ship->wood > 0 && ship->hull < CG_HULL;
    const cg_chart_cell *cells = ship->chart->cells;
    const uint32_t next = cg_chart_ahead(ship->chart, ship->cell, order);
    return next != CG_NO_CELL && (cg_is_water(&cells[ship->cell]) || cg_is_water(&cells[next]));
}

/* MurmurHash3's last step, which JavaScript can repeat exactly. */
static int roll(const cg_ship *ship)
{
    uint32_t bits = ship->dice + 0x9e3779b9U * (uint32_t)ship->moves;
    bits = (bits ^ bits >> 16) * 0x85ebca6bU;
    bits = (bits ^ bits >> 13) * 0xc2b2ae35U;
    return (int)((bits ^ bits >> 16) % CG_DRIFT_TOTAL);
}

static int course_made(const cg_ship *ship, int order)
{
    const cg_chart_cell *here = &ship->chart->cells[ship->cell];
    const int *weights = cg_drift_weights[cg_is_water(here) ? here->kind : CG_FLAT];
    const int drawn = roll(ship);
    return drawn < weights[0]                ? order
           : drawn < weights[0] + weights[1] ? here->current
                                             : here->wind;
}

static void use_stores(cg_ship *ship)
{
    ship->hardship += (ship->water ? 0 : CG_THIRST) + (ship->food ? 0 : CG_HUNGER);
    ship->water -= ship->water > 0;
    ship->food -= ship->food > 0;
    ship->crew -= ship->hardship / CG_HARDSHIP_PER_SAILOR;
    ship->hardship %= CG_HARDSHIP_PER_SAILOR;
}

/* A port refits the ship once it has been reached in its turn. A supply is taken only once. */
static void land(cg_ship *ship, uint32_t cell)
{
    const cg_chart *chart = ship->chart;
    ship->next_port += cell == chart->ports[ship->next_port];
    for (size_t i = 0; i < ship->next_port; i++)
        if (cell == chart->ports[i]) {
            refit(ship);
            ship->landings++;
            return;
        }
    const uint8_t supply = ship->emptied[cell] ? CG_NOTHING : chart->cells[cell].supply;
    ship->emptied[cell] = true;
    ship->landings += supply != CG_NOTHING;
    ship->water = supply == CG_FRESH_WATER ? chart->water : ship->water;
    ship->food = supply == CG_FOOD ? chart->food : ship->food;
    ship->wood += supply == CG_WOOD ? CG_WOOD_STORE : 0;
}

/* A ship that sails at land stays where it is: it strikes a cliff, or sends a boat ashore. */
void cg_ship_obey(cg_ship *ship, int order)
{
    if (order == CG_REPAIR_ORDER) {
        ship->wood--;
        ship->hull = ship->hull + CG_REPAIR < CG_HULL ? ship->hull + CG_REPAIR : CG_HULL;
        return;
    }
    const cg_chart_cell *cells = ship->chart->cells;
    const int course = course_made(ship, order);
    const uint32_t next = cg_chart_ahead(ship->chart, ship->cell, course);
    const bool meets_land = next != CG_NO_CELL && !cg_is_water(&cells[next]);
    ship->moves++;
    ship->drifts += course != order;
    ship->cell = next == CG_NO_CELL || meets_land ? ship->cell : next;
    use_stores(ship);
    ship->hull -= cells[ship->cell].kind == CG_STORMY ? CG_STORM_DAMAGE : 0;
    if (meets_land && cells[next].kind == CG_CLIFF)
        ship->hull -= CG_CLIFF_DAMAGE;
    else if (meets_land && !cg_ship_is_lost(ship))
        land(ship, next);
}

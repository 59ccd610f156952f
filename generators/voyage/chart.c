#include "generators/voyage/chart.h"

#define OCEAN_CALM 4

static const int steps[CG_DIRECTIONS][2] = {{0, -1}, {1, -1}, {1, 0},  {1, 1},
                                            {0, 1},  {-1, 1}, {-1, 0}, {-1, -1}};

cg_point cg_direction_step(int direction)
{
    return (cg_point){steps[direction][0], steps[direction][1]};
}

uint32_t cg_chart_beside(const cg_chart *chart, uint32_t cell, int direction)
{
    const int width = chart->frame.width;
    const int x = (int)cell % width + steps[direction][0];
    const int y = (int)cell / width + steps[direction][1];
    return x < 0 || y < 0 || x >= width || y >= chart->frame.height ? CG_NO_CELL
                                                                    : (uint32_t)(y * width + x);
}

uint32_t cg_chart_ahead(const cg_chart *chart, uint32_t cell, int direction)
{
    const uint32_t next = cg_chart_beside(chart, cell, direction);
    if (next == CG_NO_CELL || direction % 2 == 0)
        return next;
    const cg_chart_cell *here = &chart->cells[cell];
    return cg_is_water(here + steps[direction][0]) ||
                   cg_is_water(here + steps[direction][1] * chart->frame.width)
               ? next
               : CG_NO_CELL;
}

bool cg_chart_is_shore(const cg_chart *chart, uint32_t cell)
{
    for (int direction = 0; direction < CG_DIRECTIONS; direction += 2) {
        const uint32_t next = cg_chart_beside(chart, cell, direction);
        if (next != CG_NO_CELL && chart->cells[next].sea)
            return !cg_is_water(&chart->cells[cell]);
    }
    return false;
}

/* A diagonal move needs water at one side, so four directions reach all that eight do. */
size_t cg_chart_flood_sea(cg_chart *chart, uint32_t from, uint32_t *queue)
{
    size_t count = 0;
    chart->cells[queue[count++] = from].sea = true;
    for (size_t i = 0; i < count; i++)
        for (int direction = 0; direction < CG_DIRECTIONS; direction += 2) {
            const uint32_t next = cg_chart_beside(chart, queue[i], direction);
            if (next != CG_NO_CELL && cg_is_water(&chart->cells[next]) && !chart->cells[next].sea)
                chart->cells[queue[count++] = next].sea = true;
        }
    return count;
}

/* A bit for each kind among the eight cells around one. */
static unsigned kinds_around(const cg_chart *chart, uint32_t cell)
{
    unsigned kinds = 0;
    for (int direction = 0; direction < CG_DIRECTIONS; direction++) {
        const uint32_t next = cg_chart_beside(chart, cell, direction);
        kinds |= next == CG_NO_CELL ? 0 : 1U << chart->cells[next].kind;
    }
    return kinds;
}

void cg_chart_shape_coasts(cg_chart *chart, cg_random *random)
{
    for (uint32_t i = 0; i < cg_chart_size(chart); i++)
        if (!cg_is_water(&chart->cells[i]) && kinds_around(chart, i) >> CG_FLAT & 1)
            chart->cells[i].kind = (uint8_t)(CG_CLIFF + cg_random_below(random, 3));
}

static uint8_t draw(const int *weights, int count, cg_random *random)
{
    int total = 0;
    for (int i = 0; i < count; i++)
        total += weights[i];
    uint8_t chosen = 0;
    for (int left = (int)cg_random_below(random, (size_t)total); left >= weights[chosen]; chosen++)
        left -= weights[chosen];
    return chosen;
}

/* The published chances of each state beside land, or NULL on the high sea. Where several kinds of
 * coast meet, the gentlest decides. A port counts as plains. */
static const int *coastal_weights(unsigned kinds)
{
    static const int beach[] = {60, 40, 0, 0};
    static const int hill[] = {40, 50, 0, 10};
    static const int cliff[] = {10, 60, 0, 30};
    if (kinds & (1U << CG_BEACH | 1U << CG_START | 1U << CG_END))
        return beach;
    return kinds >> CG_HILL & 1 ? hill : kinds >> CG_CLIFF & 1 ? cliff : NULL;
}

/* Each state and direction has weight 1, plus 1 for each neighbour that already has it. A cell has
 * no wind, CG_DIRECTIONS, until its turn. An ocean is calmer, or a long headwind could not be
 * beaten, and is windy where the real winds are strong. */
static void draw_weather(cg_chart *chart, uint32_t cell, cg_random *random)
{
    cg_chart_cell *here = &chart->cells[cell];
    int states[CG_SEA_STATES] = {1, 1, 1, 1};
    if (chart->on_earth) {
        states[CG_FLAT] = states[CG_WAVY] = OCEAN_CALM;
        states[CG_WINDY] += here->wind_speed / 3;
    }
    int currents[CG_DIRECTIONS] = {1, 1, 1, 1, 1, 1, 1, 1};
    int winds[CG_DIRECTIONS] = {1, 1, 1, 1, 1, 1, 1, 1};
    for (int direction = 0; direction < CG_DIRECTIONS; direction++) {
        const uint32_t next = cg_chart_beside(chart, cell, direction);
        const cg_chart_cell *it = next == CG_NO_CELL ? NULL : &chart->cells[next];
        if (it && cg_is_water(it) && it->wind < CG_DIRECTIONS) {
            states[it->kind]++;
            currents[it->current]++;
            winds[it->wind]++;
        }
    }
    const int *coastal = coastal_weights(kinds_around(chart, cell));
    here->kind = here->sea ? draw(coastal ? coastal : states, CG_SEA_STATES, random) : CG_FLAT;
    here->current = draw(currents, CG_DIRECTIONS, random);
    here->wind = draw(winds, CG_DIRECTIONS, random);
}

void cg_chart_add_weather(cg_chart *chart, cg_random *random)
{
    for (uint32_t i = 0; i < cg_chart_size(chart); i++)
        chart->cells[i].wind = cg_is_water(&chart->cells[i]) ? CG_DIRECTIONS : 0;
    for (uint32_t i = 0; i < cg_chart_size(chart); i++)
        if (cg_is_water(&chart->cells[i]))
            draw_weather(chart, i, random);
}

static bool is_port(const cg_chart *chart, uint32_t cell)
{
    for (size_t i = 0; i < chart->port_count; i++)
        if (chart->ports[i] == cell)
            return true;
    return false;
}

static size_t add_shores(const cg_chart *chart, bool near_route, uint32_t *shores,
                         cg_random *random)
{
    size_t count = 0;
    for (uint32_t i = 0; i < cg_chart_size(chart); i++) {
        const cg_chart_cell *it = &chart->cells[i];
        if ((it->kind == CG_BEACH || it->kind == CG_HILL) && it->near_route == near_route &&
            cg_chart_is_shore(chart, i) && !is_port(chart, i))
            shores[count++] = i;
    }
    cg_random_shuffle(random, shores, count, sizeof *shores);
    return count;
}

bool cg_chart_place_supplies(cg_chart *chart, const int counts[3], uint32_t *queue,
                             cg_random *random)
{
    size_t room = add_shores(chart, true, queue, random);
    room += add_shores(chart, false, queue + room, random);
    size_t placed = 0;
    const size_t wanted = (size_t)counts[0] + (size_t)counts[1] + (size_t)counts[2];
    for (int round = 0; placed < wanted && placed < room; round++)
        for (int supply = 0; supply < 3 && placed < room; supply++)
            if (round < counts[supply])
                chart->cells[queue[placed++]].supply = (uint8_t)(CG_FRESH_WATER + supply);
    return placed == wanted;
}

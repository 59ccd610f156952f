/* The published generator: islands grow in clumps, and a start and an end are found on them. */
#include "generators/voyage/chart.h"

#define LARGEST_CLUMP 0.3 /* of all land */
#define LEAST_SEA 0.8     /* of all water; the rest is lakes */
#define ATTEMPTS 60

typedef struct {
    cg_chart *chart;
    cg_random random;
    uint32_t *clumps; /* each cell's, numbered from 1 */
    uint32_t *queue;  /* room for four entries a cell */
} grower;

/* Clumps keep water between them, or two would make one that is too large. */
static bool may_join(const grower *g, uint32_t cell, uint32_t clump)
{
    for (int direction = 0; direction < CG_DIRECTIONS; direction++) {
        const uint32_t next = cg_chart_beside(g->chart, cell, direction);
        if (next != CG_NO_CELL && g->clumps[next] && g->clumps[next] != clump)
            return false;
    }
    return !g->clumps[cell];
}

/* Each further cell is less likely than the last. Gives the clump's size. */
static int grow_clump(grower *g, uint32_t clump, int largest, int wanted)
{
    size_t waiting = 0;
    g->queue[waiting++] = (uint32_t)cg_random_below(&g->random, cg_chart_size(g->chart));
    int size = 0;
    while (waiting && size < wanted) {
        uint32_t *drawn = &g->queue[cg_random_below(&g->random, waiting)];
        const uint32_t cell = *drawn;
        *drawn = g->queue[--waiting];
        if (!may_join(g, cell, clump))
            continue;
        if (cg_random_unit(&g->random) < pow((double)size / largest, 3))
            break;
        g->clumps[cell] = clump;
        g->chart->cells[cell].kind = CG_INLAND;
        size++;
        for (int direction = 0; direction < CG_DIRECTIONS; direction += 2)
            if ((g->queue[waiting] = cg_chart_beside(g->chart, cell, direction)) != CG_NO_CELL)
                waiting++;
    }
    return size;
}

static bool grow_islands(grower *g, int land_percent)
{
    cg_chart *chart = g->chart;
    const uint32_t size = cg_chart_size(chart);
    const int land = (int)size * land_percent / 100;
    memset(chart->cells, 0, size * sizeof *chart->cells);
    memset(g->clumps, 0, size * sizeof *g->clumps);
    int grown = 0;
    for (uint32_t clump = 1; grown < land && clump < size; clump++)
        grown += grow_clump(g, clump, (int)(LARGEST_CLUMP * land), land - grown);
    uint32_t water = 0;
    while (g->clumps[water])
        water = (uint32_t)cg_random_below(&g->random, size);
    const size_t sea = cg_chart_flood_sea(chart, water, g->queue);
    cg_chart_shape_coasts(chart, &g->random);
    return grown == land && (double)sea >= LEAST_SEA * ((int)size - land);
}

/* Not beside a lake, which a ship could leave the start for and never come out of. */
static bool suits_a_port(const cg_chart *chart, uint32_t cell)
{
    for (int direction = 0; direction < CG_DIRECTIONS; direction++) {
        const uint32_t next = cg_chart_beside(chart, cell, direction);
        if (next != CG_NO_CELL && cg_is_water(&chart->cells[next]) && !chart->cells[next].sea)
            return false;
    }
    return cg_chart_is_shore(chart, cell);
}

/* Every pair of coast cells at a distance within the range is as likely. */
static bool place_ports(cg_chart *chart, const cg_voyage_parameters *wanted, uint32_t *shores,
                        cg_random *random)
{
    size_t count = 0;
    for (uint32_t i = 0; i < cg_chart_size(chart); i++)
        if (suits_a_port(chart, i))
            shores[count++] = i;
    for (size_t tries = 0; tries < 50 * count; tries++) {
        const uint32_t start = shores[cg_random_below(random, count)];
        const uint32_t end = shores[cg_random_below(random, count)];
        const double distance =
            cg_point_distance(cg_chart_point(chart, start), cg_chart_point(chart, end));
        if (distance >= wanted->least_distance && distance <= wanted->greatest_distance) {
            chart->cells[chart->ports[0] = start].kind = CG_START;
            chart->cells[chart->ports[1] = end].kind = CG_END;
            chart->port_count = 2;
            return true;
        }
    }
    return false;
}

/* So that the candidates of a tuning differ in their coasts and ports, and each can be made again
 * from the seed and its parameters. */
static cg_random varied(cg_random random, const int *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        random.state = cg_scramble(random.state + (uint64_t)numbers[i]);
    return random;
}

bool cg_chart_of_islands(cg_chart *chart, int land_percent, const cg_voyage_parameters *parameters,
                         uint64_t seed, cg_arena *arena)
{
    const uint32_t size = cg_chart_size(chart);
    const int distances[] = {parameters->least_distance, parameters->greatest_distance};
    grower g = {chart, varied(cg_random_start(seed, "islands"), distances, 2),
                CG_RAW(arena, uint32_t, size), CG_RAW(arena, uint32_t, 4 * size + 1)};
    chart->cells = CG_RAW(arena, cg_chart_cell, size);
    chart->direction_told = parameters->direction;
    cg_random random = varied(g.random, parameters->supplies, 3);
    const bool possible = !arena->failed && distances[0] < distances[1];
    for (int attempt = 0; attempt < ATTEMPTS && possible; attempt++)
        if (grow_islands(&g, land_percent) && place_ports(chart, parameters, g.queue, &random) &&
            cg_chart_place_supplies(chart, parameters->supplies, g.queue, &random)) {
            cg_chart_add_weather(chart, &g.random);
            return true;
        }
    return false;
}

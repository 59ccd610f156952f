/* A floor plan for a setting that has none: rooms on a grid, placed by simulated annealing. */
#include <math.h>
#include <stdlib.h>

#include "base/random.h"
#include "generators/whodunit/setting.h"

enum {
    COLUMNS = 5,
    ROWS = 6,
    CELLS = COLUMNS * ROWS,
    CELL_WIDTH = 4,
    CELL_HEIGHT = 3,
    STARTS = 6,
    SWAPS = 6000,
    PASSAGE_COST = 40,
    STEP_COST = 4
};

cg_box cg_box_overlap(cg_box a, cg_box b)
{
    const int left = a.x > b.x ? a.x : b.x;
    const int top = a.y > b.y ? a.y : b.y;
    const int right = a.x + a.width < b.x + b.width ? a.x + a.width : b.x + b.width;
    const int bottom = a.y + a.height < b.y + b.height ? a.y + a.height : b.y + b.height;
    return (cg_box){left, top, right - left, bottom - top};
}

static int steps_between(int a, int b)
{
    return abs(a % COLUMNS - b % COLUMNS) + abs(a / COLUMNS - b / COLUMNS);
}

/* A door that needs a passage costs most; after that, the house should be wide and compact. */
static int cost_of(const cg_setting *setting, const int *cells)
{
    int cost = 0;
    for (int a = 0; a < setting->room_count; a++) {
        cost += abs(cells[a] % COLUMNS - COLUMNS / 2) + 2 * abs(cells[a] / COLUMNS - ROWS / 2);
        for (int b = 0; b < a; b++)
            if (cg_setting_has_door(setting, a, b) && steps_between(cells[a], cells[b]) > 1)
                cost += PASSAGE_COST + STEP_COST * steps_between(cells[a], cells[b]);
    }
    return cost;
}

static void swap(int *a, int *b)
{
    const int kept = *a;
    *a = *b;
    *b = kept;
}

/* `cells` lists the rooms' cells and then the empty ones. Gives the cost reached. */
static int anneal(const cg_setting *setting, int *cells, cg_random *random)
{
    int cost = cost_of(setting, cells);
    for (int left = SWAPS; left > 0; left--) {
        int *room = &cells[cg_random_below(random, (size_t)setting->room_count)];
        int *other = &cells[cg_random_below(random, CELLS)];
        swap(room, other);
        const int changed = cost_of(setting, cells);
        const double heat = PASSAGE_COST * 0.6 * left / SWAPS;
        if (cg_random_unit(random) < exp((cost - changed) / heat))
            cost = changed;
        else
            swap(room, other);
    }
    return cost;
}

void cg_setting_arrange(cg_setting *setting)
{
    cg_random random = cg_random_start(0, "floor plan");
    int cells[CELLS];
    for (int i = 0; i < CELLS; i++)
        cells[i] = i;
    int least = INT32_MAX;
    for (int start = 0; start < STARTS; start++) {
        const int cost = anneal(setting, cells, &random);
        if (cost >= least)
            continue;
        least = cost;
        for (int i = 0; i < setting->room_count; i++)
            setting->rooms[i].plan =
                (cg_box){cells[i] % COLUMNS * CELL_WIDTH, cells[i] / COLUMNS * CELL_HEIGHT,
                         CELL_WIDTH, CELL_HEIGHT};
    }
}

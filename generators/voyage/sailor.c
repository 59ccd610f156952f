/* Before each order a sailor searches the cells that have been seen, by A*, for the cheapest way to
 * a goal: a supply that is running low, else the port, else the edge of the fog. The estimate draws
 * the search towards the port if it is known, else along the told bearing or a random heading. */
#include "generators/voyage/sailor.h"

#define MOVE 10          /* the cost of a move that is sure to go as ordered */
#define SLIP_CHANCE 0.04 /* of an order given without thought */
#define TURN_CHANCE 0.08 /* of a new heading after each look at new cells, when none is told */
#define UNREACHED UINT16_MAX
#define FAR 1000 /* in cells; it keeps an estimate above 0 */

typedef struct {
    uint32_t search; /* the rest holds only for the search of this number */
    int cost;
    int first_order;
} label;

struct cg_sailor {
    const cg_chart *chart;
    uint32_t (*ahead)[CG_DIRECTIONS];
    cg_point *points;
    uint16_t *to_ports[CG_MAX_PORTS]; /* on the Earth: the moves to each, by the chart's coasts */
    /* By the sea's state, and the current's and the wind's turns from the order. */
    uint8_t move_costs[CG_SEA_STATES][CG_DIRECTIONS][CG_DIRECTIONS];
    label *labels;
    uint32_t search;
    uint64_t *heap; /* the cost plus the estimate in the upper half, and the cell in the lower */
    size_t heap_size;
    bool *emptied;
    /* Of the present play: */
    bool *seen;
    cg_ship ship;
    double caution; /* around 1 */
    cg_point heading;
};

/* What a search looks for: the supplies with a bit in `supplies`, within `reach`, or else the way
 * on. */
typedef struct {
    unsigned supplies;
    bool or_a_port;
    int reach;
} goal;

static void push(cg_sailor *s, uint64_t entry)
{
    size_t at = s->heap_size++;
    for (; at && s->heap[(at - 1) / 2] > entry; at = (at - 1) / 2)
        s->heap[at] = s->heap[(at - 1) / 2];
    s->heap[at] = entry;
}

static uint64_t pop(cg_sailor *s)
{
    const uint64_t least = s->heap[0];
    const uint64_t last = s->heap[--s->heap_size];
    size_t at = 0;
    for (size_t child = 1; child < s->heap_size; at = child, child = 2 * at + 1) {
        child += child + 1 < s->heap_size && s->heap[child + 1] < s->heap[child];
        if (s->heap[child] >= last)
            break;
        s->heap[at] = s->heap[child];
    }
    s->heap[at] = last;
    return least;
}

/* Never falls by more than MOVE in a move, so that the search stays exact. */
static int estimate(const cg_sailor *s, uint32_t cell)
{
    const uint32_t port = s->chart->ports[s->ship.next_port];
    const cg_point at = s->points[cell];
    if (s->chart->on_earth)
        return MOVE * s->to_ports[s->ship.next_port][cell];
    if (s->seen[port])
        return (int)(MOVE * fmax(fabs(at.x - s->points[port].x), fabs(at.y - s->points[port].y)));
    return (int)(0.68 * MOVE * (FAR - at.x * s->heading.x - at.y * s->heading.y));
}

/* A diagonal move is known to be open once water has been seen at one side of it. */
static uint32_t known_ahead(const cg_sailor *s, uint32_t cell, int direction)
{
    const uint32_t next = s->ahead[cell][direction];
    if (next == CG_NO_CELL || direction % 2 == 0 || s->chart->on_earth)
        return next;
    const uint32_t left = s->ahead[cell][direction - 1];
    const uint32_t right = s->ahead[cell][(direction + 1) % CG_DIRECTIONS];
    return (s->seen[left] && cg_is_water(&s->chart->cells[left])) ||
                   (s->seen[right] && cg_is_water(&s->chart->cells[right]))
               ? next
               : CG_NO_CELL;
}

/* What a sailor pays to keep out of a storm, and from a drift on to a cliff. */
static int danger(const cg_sailor *s, uint32_t cell)
{
    const cg_chart_cell *here = &s->chart->cells[cell];
    const int drifts[] = {here->current, here->wind};
    int damage = here->kind == CG_STORMY ? CG_STORM_DAMAGE * CG_DRIFT_TOTAL : 0;
    for (size_t i = 0; i < CG_COUNT(drifts) && cg_is_water(here); i++) {
        const uint32_t next = known_ahead(s, cell, drifts[i]);
        if (next != CG_NO_CELL && s->seen[next] && s->chart->cells[next].kind == CG_CLIFF)
            damage += CG_CLIFF_DAMAGE * cg_drift_weights[here->kind][i + 1];
    }
    return (int)(0.8 * s->caution * damage);
}

static bool is_goal(const cg_sailor *s, goal wanted, uint32_t cell)
{
    const cg_chart *chart = s->chart;
    if (!wanted.supplies) {
        const bool may_be_sea = !chart->on_earth || chart->cells[cell].sea;
        return cell == chart->ports[s->ship.next_port] || (!s->seen[cell] && may_be_sea);
    }
    if (!s->seen[cell])
        return false;
    return cell == chart->ports[s->ship.next_port] ||
           (wanted.or_a_port && cell == chart->ports[s->ship.next_port - 1]) ||
           (wanted.supplies >> chart->cells[cell].supply & 1 && !s->emptied[cell]);
}

static void expand(cg_sailor *s, goal wanted, uint32_t cell)
{
    const cg_chart_cell *here = &s->chart->cells[cell];
    const label from = s->labels[cell];
    const int so_far = from.cost + danger(s, cell);
    const bool afloat = cg_is_water(here);
    for (int order = 0; order < CG_DIRECTIONS; order++) {
        const uint32_t next = known_ahead(s, cell, order);
        if (next == CG_NO_CELL || !((s->seen[next] && cg_is_water(&s->chart->cells[next])) ||
                                    (afloat && is_goal(s, wanted, next))))
            continue;
        const int cost =
            so_far + s->move_costs[afloat ? here->kind : CG_FLAT][(here->current - order) & 7]
                                  [(here->wind - order) & 7];
        label *to = &s->labels[next];
        if ((to->search == s->search && to->cost <= cost) ||
            (wanted.supplies && cost > wanted.reach))
            continue;
        *to = (label){s->search, cost, cell == s->ship.cell ? order : from.first_order};
        push(s, (uint64_t)(cost + (wanted.supplies ? 0 : estimate(s, next))) << 32 | next);
    }
}

/* The first order of the best way, or -1 when there is none. */
static int search(cg_sailor *s, goal wanted)
{
    s->labels[s->ship.cell] = (label){++s->search, 0, -1};
    s->heap_size = 0;
    expand(s, wanted, s->ship.cell);
    while (s->heap_size) {
        const uint64_t entry = pop(s);
        const uint32_t cell = (uint32_t)entry;
        if (is_goal(s, wanted, cell))
            return s->labels[cell].first_order;
        if ((int)(entry >> 32) == s->labels[cell].cost + (wanted.supplies ? 0 : estimate(s, cell)))
            expand(s, wanted, cell);
    }
    return -1;
}

/* A sailor goes a little out of the way for a store that is half gone, and far for one nearly out.
 */
static goal supplies_wanted(const cg_sailor *s, bool urgent)
{
    const cg_ship *ship = &s->ship;
    const double low = urgent ? 12 * s->caution : 0.5 * s->chart->water;
    const int timber = ship->hull + CG_REPAIR * ship->wood;
    const unsigned supplies =
        (unsigned)((ship->water < low) << CG_FRESH_WATER | (ship->food < low) << CG_FOOD |
                   (timber < (urgent ? 40 * s->caution : 90)) << CG_WOOD);
    return (goal){supplies, urgent, MOVE * (urgent ? 22 : 6)};
}

static int choose_order(cg_sailor *s, cg_random *random)
{
    if (s->ship.wood && s->ship.hull <= CG_HULL - CG_REPAIR)
        return CG_REPAIR_ORDER;
    const goal goals[] = {supplies_wanted(s, true), supplies_wanted(s, false), {0}};
    int order = -1;
    if (cg_random_unit(random) >= SLIP_CHANCE)
        for (size_t i = 0; i < CG_COUNT(goals) && order < 0; i++)
            order = goals[i].supplies || i + 1 == CG_COUNT(goals) ? search(s, goals[i]) : -1;
    while (order < 0 || !cg_ship_may(&s->ship, order))
        order = (int)cg_random_below(random, CG_DIRECTIONS);
    return order;
}

/* Gives whether any cell came out of the fog. */
static bool look_around(cg_sailor *s)
{
    const cg_frame *frame = &s->chart->frame;
    const int reach = (int)sqrt(CG_SIGHT);
    const int x = (int)s->points[s->ship.cell].x;
    const int y = (int)s->points[s->ship.cell].y;
    bool any = false;
    for (int row = y - reach; row <= y + reach; row++)
        for (int column = x - reach; column <= x + reach; column++)
            if (row >= 0 && column >= 0 && row < frame->height && column < frame->width &&
                (row - y) * (row - y) + (column - x) * (column - x) <= CG_SIGHT) {
                any |= !s->seen[row * frame->width + column];
                s->seen[row * frame->width + column] = true;
            }
    return any;
}

/* The player is told one of eight directions. The heading changes only when new cells are seen, or
 * a sailor would go to and fro in a bay. */
static void take_heading(cg_sailor *s, cg_random *random)
{
    const cg_point port = s->points[s->chart->ports[s->ship.next_port]];
    const cg_point at = s->points[s->ship.cell];
    double angle = M_PI / 4 * round(atan2(port.y - at.y, port.x - at.x) / (M_PI / 4));
    if (!s->chart->direction_told) {
        if (s->ship.moves && cg_random_unit(random) >= TURN_CHANCE)
            return;
        angle = 2 * M_PI * cg_random_unit(random);
    }
    s->heading = (cg_point){cos(angle), sin(angle)};
}

cg_ship cg_sailor_play(cg_sailor *sailor, uint32_t dice, cg_random *random, char *orders)
{
    cg_ship *ship = &sailor->ship;
    *ship = cg_ship_launch(sailor->chart, dice, sailor->emptied);
    memset(sailor->seen, 0, cg_chart_size(sailor->chart));
    sailor->caution = 0.5 + cg_random_unit(random);
    size_t count = 0;
    for (; count < CG_MOST_ORDERS && !cg_ship_has_won(ship) && !cg_ship_is_lost(ship); count++) {
        if (look_around(sailor))
            take_heading(sailor, random);
        const int order = choose_order(sailor, random);
        cg_ship_obey(ship, order);
        if (orders)
            orders[count] = (char)('0' + (order + 1) % (CG_REPAIR_ORDER + 1));
    }
    if (orders)
        orders[count] = '\0';
    return *ship;
}

/* A move costs the more, the less of it is made good on average in the direction ordered. */
static void weigh_moves(cg_sailor *s)
{
    for (int state = 0; state < CG_SEA_STATES; state++)
        for (int current = 0; current < CG_DIRECTIONS; current++)
            for (int wind = 0; wind < CG_DIRECTIONS; wind++) {
                const int *weights = cg_drift_weights[state];
                const double made_good = weights[0] + weights[1] * cos(current * M_PI / 4) +
                                         weights[2] * cos(wind * M_PI / 4);
                s->move_costs[state][current][wind] =
                    (uint8_t)lround(MOVE * CG_DRIFT_TOTAL / fmax(made_good, 0.6));
            }
}

static uint16_t *distances_to(const cg_sailor *s, uint32_t port, cg_arena *arena)
{
    const uint32_t size = cg_chart_size(s->chart);
    uint16_t *distances = CG_RAW(arena, uint16_t, size);
    if (!distances)
        return NULL;
    memset(distances, 0xff, size * sizeof *distances);
    uint64_t *queue = s->heap;
    distances[queue[0] = port] = 0;
    for (size_t i = 0, count = 1; i < count; i++)
        for (int direction = 0; direction < CG_DIRECTIONS; direction++) {
            const uint32_t next = s->ahead[queue[i]][direction];
            if (next != CG_NO_CELL && s->chart->cells[next].sea && distances[next] == UNREACHED)
                distances[queue[count++] = next] = (uint16_t)(distances[queue[i]] + 1);
        }
    return distances;
}

cg_sailor *cg_sailor_new(const cg_chart *chart, cg_arena *arena)
{
    const uint32_t size = cg_chart_size(chart);
    cg_sailor *s = CG_NEW(arena, cg_sailor, 1);
    if (!s)
        return NULL;
    s->chart = chart;
    s->ahead = cg_arena_raw(arena, size, sizeof *s->ahead);
    s->points = CG_RAW(arena, cg_point, size);
    s->labels = CG_NEW(arena, label, size);
    s->heap = CG_RAW(arena, uint64_t, (size_t)size * CG_DIRECTIONS);
    s->emptied = CG_RAW(arena, bool, size);
    s->seen = CG_RAW(arena, bool, size);
    for (uint32_t cell = 0; cell < size && !arena->failed; cell++) {
        s->points[cell] = cg_chart_point(chart, cell);
        for (int direction = 0; direction < CG_DIRECTIONS; direction++)
            s->ahead[cell][direction] = cg_chart_ahead(chart, cell, direction);
    }
    for (size_t i = 1; chart->on_earth && i < chart->port_count && !arena->failed; i++)
        s->to_ports[i] = distances_to(s, chart->ports[i], arena);
    weigh_moves(s);
    return arena->failed ? NULL : s;
}

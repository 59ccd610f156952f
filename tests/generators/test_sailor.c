/* A simulated sailor's orders must not depend on what lies in the fog. */
#include "generators/voyage/sailor.h"
#include "tests/support/suite.h"

#define SIDE 30

static void play(const cg_chart *chart, uint32_t dice, cg_arena *arena, char *orders)
{
    cg_random random = cg_random_start(dice, "sailor");
    cg_sailor_play(cg_sailor_new(chart, arena), dice, &random, orders);
}

/* Marks all that the ship saw before it was given each of the first `count` orders. */
static void mark_seen(const cg_chart *chart, uint32_t dice, const char *orders, size_t count,
                      bool *seen)
{
    bool emptied[SIDE * SIDE];
    cg_ship ship = cg_ship_launch(chart, dice, emptied);
    for (size_t i = 0; i < count; i++) {
        const cg_point at = cg_chart_point(chart, ship.cell);
        for (uint32_t cell = 0; cell < SIDE * SIDE; cell++)
            seen[cell] |=
                pow(cg_point_distance(at, cg_chart_point(chart, cell)), 2) < CG_SIGHT + 0.5;
        cg_ship_obey(&ship, orders[i] == '0' ? CG_REPAIR_ORDER : orders[i] - '1');
    }
}

/* Unless its direction is told, the end moves too. */
static void scramble_fog(cg_chart *chart, const bool *seen, cg_random *random)
{
    const bool end_moves = !chart->direction_told && !seen[chart->ports[1]];
    for (uint32_t cell = 0; cell < SIDE * SIDE; cell++) {
        if (seen[cell])
            continue;
        const uint8_t kind = (uint8_t)cg_random_below(random, CG_START);
        chart->cells[cell] =
            (cg_chart_cell){kind, kind == CG_BEACH ? CG_FRESH_WATER : CG_NOTHING,
                            (uint8_t)cg_random_below(random, 8),
                            (uint8_t)cg_random_below(random, 8), .sea = kind < CG_SEA_STATES};
        chart->ports[1] = end_moves && kind == CG_HILL ? cell : chart->ports[1];
    }
    chart->cells[chart->ports[1]] = (cg_chart_cell){.kind = CG_END};
}

START_TEST(orders_do_not_depend_on_the_fog)
{
    size_t diverged = 0;
    for (uint32_t seed = 0; seed < 80; seed++) {
        cg_arena arena = {0};
        cg_chart chart = {{.width = SIDE, .height = SIDE}, .water = 25, .food = 30};
        const cg_voyage_parameters parameters = {15, 30, {15, 15, 15}, .direction = seed % 2 == 0};
        ck_assert(cg_chart_of_islands(&chart, 30, &parameters, seed, &arena));
        char orders[CG_MOST_ORDERS + 1];
        char again[CG_MOST_ORDERS + 1];
        play(&chart, seed, &arena, orders);
        const size_t count = strlen(orders) * 2 / 3;
        bool seen[SIDE * SIDE] = {0};
        mark_seen(&chart, seed, orders, count, seen);
        cg_random random = cg_random_start(seed, "fog");
        scramble_fog(&chart, seen, &random);
        play(&chart, seed, &arena, again);
        ck_assert_msg(strncmp(orders, again, count) == 0, "seed %u: %s, then %s", seed, orders,
                      again);
        diverged += strcmp(orders, again) != 0;
        cg_arena_free(&arena);
    }
    ck_assert_uint_gt(diverged, 40);
}
END_TEST

TEST_MAIN("sailor", orders_do_not_depend_on_the_fog)

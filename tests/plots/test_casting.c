/* The evolution against an exhaustive search, on made-up pools and on real ones cut to ten people.
 * scripts/measure/casting.sh runs more of them, through $CASTING_ROUNDS. */
#include <math.h>
#include <stdio.h>

#include "plots/cast/candidates.h"
#include "tests/support/suite.h"

enum {
    POOL = 10,
    CAST = 5
};

typedef struct {
    int solvability;
    double diversity;
} grade;

typedef struct {
    const cg_lineup *lineup;
    unsigned people;
    unsigned topics;
} choice;

typedef struct {
    int pools;
    int solvable;
    double worst; /* share of the best diversity */
} tally;

static long rounds(long usual)
{
    const char *text = getenv("CASTING_ROUNDS");
    return text ? strtol(text, NULL, 10) : usual;
}

static bool clears(choice c, int suspect, int topic, int culprit)
{
    const cg_cell *cell = &c.lineup->cells[suspect][topic];
    bool own = false;
    for (size_t i = 0; i < cell->count; i++)
        own |= !(cell->rivals[i] & c.people);
    for (unsigned left = c.people; c.lineup->without_gaps && left; left &= left - 1)
        own &= c.lineup->cells[__builtin_ctz(left)][topic].count > 0;
    return own && c.lineup->cells[culprit][topic].count;
}

/* Tries every pairing of the innocents that are left with the topics that are left. */
static int most_cleared(choice c, unsigned innocents, unsigned topics, int culprit)
{
    if (!innocents)
        return 0;
    const int suspect = __builtin_ctz(innocents);
    innocents &= innocents - 1;
    int most = most_cleared(c, innocents, topics, culprit);
    for (unsigned left = topics; left; left &= left - 1) {
        const int topic = __builtin_ctz(left);
        if (clears(c, suspect, topic, culprit)) {
            const int cleared = 1 + most_cleared(c, innocents, topics & ~(1U << topic), culprit);
            most = cleared > most ? cleared : most;
        }
    }
    return most;
}

static int solvability(choice c)
{
    int best = 0;
    for (unsigned left = c.people; left; left &= left - 1) {
        const int culprit = __builtin_ctz(left);
        const int cleared = most_cleared(c, c.people & ~(1U << culprit), c.topics, culprit);
        best = cleared > best ? cleared : best;
    }
    return best;
}

static double diversity(choice c)
{
    double sum = 0;
    for (unsigned topics = c.topics; topics; topics &= topics - 1) {
        uint64_t values[CAST];
        int holders = 0;
        for (unsigned left = c.people; left; left &= left - 1) {
            const cg_cell *cell = &c.lineup->cells[__builtin_ctz(left)][__builtin_ctz(topics)];
            if (cell->count)
                values[holders++] = cell->identity;
        }
        for (int i = 0; i < holders; i++) {
            double equals = 0;
            for (int j = 0; j < holders; j++)
                equals += values[i] == values[j];
            sum -= log2(equals / holders);
        }
    }
    return sum;
}

static grade search_all(const cg_lineup *lineup)
{
    grade best = {0};
    for (choice c = {lineup, 0, 0}; c.people < 1U << lineup->candidate_count; c.people++) {
        if (__builtin_popcount(c.people) != CAST)
            continue;
        for (c.topics = 0; c.topics < 1U << lineup->topic_count; c.topics++) {
            if (__builtin_popcount(c.topics) != CAST - 1)
                continue;
            const double varied = diversity(c);
            if (best.solvability == CAST - 1 && varied <= best.diversity)
                continue;
            const int solved = solvability(c);
            if (solved > best.solvability ||
                (solved == best.solvability && varied > best.diversity))
                best = (grade){solved, varied};
        }
    }
    return best;
}

static void compare(const cg_lineup *lineup, cg_random *random, tally *all)
{
    cg_cast cast;
    const grade best = search_all(lineup);
    const bool is_cast = cg_cast_mystery(lineup, CAST, CG_DIFFICULTY_NORMAL, random, &cast);
    choice c = {lineup, (unsigned)cg_people_set(&cast.chosen, CAST), 0};
    for (size_t i = 0; i < cast.topic_count; i++)
        c.topics |= 1U << cast.chosen.topics[i];
    ck_assert_int_eq(solvability(c), best.solvability);
    ck_assert_int_eq(is_cast, best.solvability == CAST - 1);
    ck_assert_double_ge(diversity(c), 0.95 * best.diversity);
    for (size_t i = 0; is_cast && i < CAST; i++)
        ck_assert(i == cast.culprit ||
                  clears(c, cast.chosen.people[i], cast.chosen.topics[cast.cleared_by[i]],
                         cast.chosen.people[cast.culprit]));
    all->pools++;
    all->solvable += is_cast;
    if (best.diversity > 0)
        all->worst = fmin(all->worst, diversity(c) / best.diversity);
}

static void report(const char *name, tally all)
{
    printf("%d %s pools, %d solvable: the best solvability in each, and at least %.1f%% of the "
           "best diversity\n",
           all.pools, name, all.solvable, 100 * all.worst);
    fflush(stdout);
}

static void make_up(cg_lineup *lineup, cg_random *random)
{
    *lineup = (cg_lineup){.candidate_count = POOL, .topic_count = 7};
    const size_t filled = 2 + cg_random_below(random, 7); /* of ten cells */
    for (size_t topic = 0; topic < lineup->topic_count; topic++) {
        const size_t values = 1 + cg_random_below(random, 6);
        for (size_t i = 0; i < POOL; i++) {
            cg_cell *cell = &lineup->cells[i][topic];
            cell->count = cg_random_below(random, 10) < filled;
            cell->identity = cg_random_below(random, values);
            for (size_t j = 0; cell->count && j < i; j++) {
                cg_cell *other = &lineup->cells[j][topic];
                if (other->count && other->identity == cell->identity) {
                    cell->rivals[0] |= 1U << j;
                    other->rivals[0] |= 1U << i;
                }
            }
        }
    }
}

START_TEST(the_evolution_finds_the_best_of_made_up_pools)
{
    static cg_lineup lineup;
    cg_random random = cg_random_start(1, "pools");
    tally all = {.worst = 1};
    for (long i = 0; i < rounds(8); i++) {
        make_up(&lineup, &random);
        compare(&lineup, &random, &all);
        lineup.without_gaps = true;
        compare(&lineup, &random, &all);
    }
    ck_assert(all.solvable > 0 && all.solvable < all.pools);
    report("made-up", all);
}
END_TEST

static void compare_pool_of(cg_plot_context *context, cg_node victim, tally *all)
{
    cg_error error = {0};
    cg_candidates *candidates = calloc(1, sizeof *candidates);
    ASSERT_OK(cg_candidates_gather(context, victim, &(cg_required){0}, candidates));
    cg_lineup *lineup = &candidates->lineup;
    lineup->topic_count = candidates->distinct_topics;
    memset(lineup->distance, 0, sizeof lineup->distance);
    memset(lineup->penalty, 0, sizeof lineup->penalty);
    if (lineup->candidate_count > POOL)
        lineup->candidate_count = POOL;
    if (lineup->candidate_count >= CAST && lineup->topic_count >= CAST - 1)
        compare(lineup, &context->plot_random, all);
    cg_circle_free(&candidates->circle);
    free(candidates);
}

START_TEST(and_of_the_sample_s_pools)
{
    cg_error error;
    cg_cache *cache = NULL;
    cg_plot_context context;
    const cg_cache_options options = {.size = sizeof options, .sample = true};
    ASSERT_OK(cg_cache_open(&options, &cache, &error));
    ASSERT_OK(cg_plot_context_open(&context, cache, NULL, &error));
    const uint64_t nodes = cg_snapshot_totals(cg_view_snapshot(context.view)).nodes;
    tally all = {.worst = 1};
    for (cg_node node = 0; node < nodes && all.pools < rounds(2); node++)
        if (cg_kind_of(&context, node) == CG_KIND_PERSON)
            compare_pool_of(&context, node, &all);
    ck_assert_int_ge(all.solvable, 2);
    report("sample", all);
    cg_plot_context_close(&context);
    cg_cache_close(cache);
}
END_TEST

/* Everyone has a value of their own on every topic. The first three are closest to the victim. */
START_TEST(an_agent_case_casts_the_closest_and_draws_any_of_them)
{
    static cg_lineup lineup = {.candidate_count = POOL, .topic_count = 3, .exclusive = {true}};
    for (size_t i = 0; i < POOL; i++) {
        lineup.distance[i] = i < 3 ? 1 : 5;
        for (size_t topic = 0; topic < lineup.topic_count; topic++)
            lineup.cells[i][topic] = (cg_cell){.count = 1, .identity = i};
    }
    cg_random random = cg_random_start(1, "agents");
    unsigned culprits = 0;
    for (int i = 0; i < 12; i++) {
        cg_cast cast;
        ck_assert(cg_cast_agent(&lineup, 3, CG_DIFFICULTY_NORMAL, &random, &cast));
        ck_assert_uint_eq(cg_people_set(&cast.chosen, 3), 7);
        ck_assert_ptr_nonnull(memchr(cast.chosen.topics, 0, cast.topic_count));
        culprits |= 1U << cast.chosen.people[cast.culprit];
    }
    ck_assert_uint_eq(culprits, 7);
    lineup.exclusive[0] = false;
    ck_assert(!cg_cast_agent(&lineup, 3, CG_DIFFICULTY_NORMAL, &random, &(cg_cast){0}));
}
END_TEST

START_TEST(a_mystery_casts_the_closest_who_can_be_told_apart_and_the_culprit_asked_for)
{
    static cg_lineup lineup = {.candidate_count = POOL, .topic_count = 6, .without_gaps = true};
    for (size_t i = 0; i < POOL; i++) {
        lineup.distance[i] = 100 * (int)i;
        for (size_t topic = 0; topic < lineup.topic_count; topic++)
            lineup.cells[i][topic] = (cg_cell){.count = i != 2, .identity = i};
    }
    lineup.penalty[0] = lineup.penalty[3] = 1;
    lineup.required = 1;
    lineup.first_is_culprit = true;
    cg_random random = cg_random_start(1, "mysteries");
    for (int i = 0; i < 4; i++) {
        cg_cast cast;
        ck_assert(cg_cast_mystery(&lineup, CAST, CG_DIFFICULTY_NORMAL, &random, &cast));
        ck_assert_uint_eq(cg_people_set(&cast.chosen, CAST), 0x3B);
        ck_assert_uint_eq(cast.chosen.people[cast.culprit], 0);
        ck_assert_int_eq(cast.fitness.closeness, -1300);
    }
}
END_TEST

TEST_MAIN("casting", a_mystery_casts_the_closest_who_can_be_told_apart_and_the_culprit_asked_for,
          the_evolution_finds_the_best_of_made_up_pools, and_of_the_sample_s_pools,
          an_agent_case_casts_the_closest_and_draws_any_of_them)

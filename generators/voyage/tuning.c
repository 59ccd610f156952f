#include "generators/voyage/tuning.h"

#include "base/elitism.h"
#include "base/monitor.h"

#define POPULATION 32
#define GENERATIONS 16
#define EARTH_GENERATIONS 5 /* a chart of the Earth takes longer to make, and to sail */
#define GOOD_ENOUGH 0.92
#define ACCEPTABLE 0.82 /* with a best score below this, the evolution runs on */
#define EXTENSION 3     /* to so many times its generations */
#define PUBLISHED_SIDE 30
#define PUBLISHED_MOVES 120 /* the longest goal that a chart of that side can meet */
#define MOVES_PER_SIDE 2.7  /* of a long voyage, for each cell of the chart's side */
#define CELLS_PER_LEG 28
#define USUAL_CELL 2.2 /* in degrees; in larger cells, Britain joins France */

typedef struct {
    cg_voyage_parameters parameters;
    cg_trial trial;
} candidate;

typedef struct {
    const cg_voyage_recipe *recipe;
    bool is_free[CG_GENES];
    cg_arena arena;
    uint64_t generation;
} tuner;

static int *gene(cg_voyage_parameters *it, size_t number)
{
    int *const genes[CG_GENES] = {&it->least_distance, &it->greatest_distance, &it->supplies[0],
                                  &it->supplies[1],    &it->supplies[2],       &it->direction,
                                  &it->length};
    return genes[number];
}

static int given_or(uint32_t given, int otherwise)
{
    return given ? (int)given : otherwise;
}

static double middle_minutes(const cg_voyage_options *options)
{
    return sqrt(fmax(options->least_minutes, options->most_minutes / 4) * options->most_minutes);
}

uint32_t cg_voyage_default_side(const cg_voyage_options *options)
{
    const double moves = middle_minutes(options) * 60 / options->move_seconds;
    return moves <= PUBLISHED_MOVES ? PUBLISHED_SIDE
                                    : (uint32_t)fmin(moves / MOVES_PER_SIDE, CG_VOYAGE_MAX_SIDE);
}

/* On a chart larger than the published one, distances grow with its side and supplies with its
 * area. */
static int scaled(const cg_voyage_options *options, size_t number, int published)
{
    const double side = fmax(options->width, options->height) / PUBLISHED_SIDE;
    const double area = (double)options->width * options->height / PUBLISHED_SIDE / PUBLISHED_SIDE;
    return (int)(published * fmax(1, number <= CG_GREATEST_DISTANCE ? side
                                     : number <= CG_WOOD_CELLS      ? area
                                                                    : 1));
}

cg_range cg_voyage_range(const cg_voyage_options *options, size_t number)
{
    static const int published[CG_GENES][2] = {{5, 15}, {16, 30}, {7, 23},  {7, 23},
                                               {7, 23}, {0, 1},   {20, 400}};
    return (cg_range){published[number][0], scaled(options, number, published[number][1])};
}

static int default_length(const cg_itinerary *it)
{
    const double by_legs = CELLS_PER_LEG * ((double)it->stop_count - 1);
    return (int)cg_clamp(fmax(by_legs, cg_itinerary_degrees(it) / USUAL_CELL), 45, 200);
}

cg_voyage_parameters cg_voyage_defaults(const cg_voyage_recipe *recipe)
{
    const cg_voyage_options *given = &recipe->options;
    const int greatest =
        given_or(given->greatest_distance, scaled(given, CG_GREATEST_DISTANCE, 20));
    const int least = scaled(given, CG_LEAST_DISTANCE, 10);
    const int supplies = scaled(given, CG_WOOD_CELLS, 15);
    return (cg_voyage_parameters){
        given_or(given->least_distance, least < greatest ? least : greatest / 2),
        greatest,
        {given_or(given->water, supplies), given_or(given->food, supplies),
         given_or(given->wood, supplies)},
        recipe->itinerary || given->direction != CG_DIRECTION_HIDDEN,
        recipe->itinerary ? given_or(given->length, default_length(recipe->itinerary)) : 0};
}

cg_sailor *cg_voyage_build(const cg_voyage_recipe *recipe, const cg_voyage_parameters *parameters,
                           cg_chart *chart, cg_arena *arena)
{
    const cg_voyage_options *options = &recipe->options;
    *chart = (cg_chart){{.width = (int)options->width, .height = (int)options->height},
                        .water = CG_WATER_STORE,
                        .food = CG_FOOD_STORE};
    const bool made = recipe->itinerary ? cg_chart_of_earth(chart, recipe->itinerary, parameters,
                                                            recipe->seed, arena)
                                        : cg_chart_of_islands(chart, (int)options->land_percent,
                                                              parameters, recipe->seed, arena);
    return made ? cg_sailor_new(chart, arena) : NULL;
}

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

cg_trial cg_voyage_try(const cg_voyage_recipe *recipe, cg_sailor *sailor, int plays,
                       const char *stream)
{
    const cg_voyage_options *options = &recipe->options;
    const double middle = middle_minutes(options);
    cg_random random = cg_random_start(recipe->seed, stream);
    double times[CG_MOST_PLAYS];
    cg_trial trial = {.plays = plays};
    for (int i = 0; i < plays; i++) {
        const cg_ship ship =
            cg_sailor_play(sailor, (uint32_t)cg_random_next(&random), &random, NULL);
        const double moves = CG_BRIEFING_MOVES + ship.moves + CG_DRIFT_MOVES * ship.drifts +
                             CG_LANDING_MOVES * ship.landings;
        const double minutes = moves * options->move_seconds / 60;
        const bool won = cg_ship_has_won(&ship);
        if (won)
            times[trial.won++] = minutes;
        trial.met += won && minutes >= options->least_minutes && minutes <= options->most_minutes;
        trial.miss += (won && middle ? fabs(log(minutes / middle)) : 2) / plays;
    }
    qsort(times, (size_t)trial.won, sizeof *times, compare_doubles);
    trial.median = trial.won ? times[trial.won / 2] : 0;
    return trial;
}

/* A candidate's score is its share of plays that meet the goal. */
static double score(const candidate *it)
{
    return (double)it->trial.met / it->trial.plays;
}

/* A candidate goes on to the next round of plays only with a score that makes it worth the time. */
static void judge(tuner *t, candidate *it)
{
    static const struct {
        int plays;
        double least_score;
        const char *stream;
    } rounds[] = {{6, 0, "first plays"}, {20, 0.5, "more plays"}, {80, 0.7, "tuning"}};
    cg_chart chart;
    cg_sailor *sailor =
        t->arena.failed ? NULL : cg_voyage_build(t->recipe, &it->parameters, &chart, &t->arena);
    it->trial = (cg_trial){.plays = 1, .miss = INFINITY};
    for (size_t i = 0; sailor && i < CG_COUNT(rounds) && score(it) >= rounds[i].least_score; i++)
        it->trial = cg_voyage_try(t->recipe, sailor, rounds[i].plays, rounds[i].stream);
    if (!t->arena.failed)
        cg_arena_reset(&t->arena);
}

/* The first is the default voyage. */
static void create(void *context, size_t number, void *member, cg_random *random)
{
    tuner *t = context;
    candidate *it = member;
    it->parameters = cg_voyage_defaults(t->recipe);
    for (size_t i = 0; i < CG_GENES && number; i++) {
        const cg_range range = cg_voyage_range(&t->recipe->options, i);
        if (t->is_free[i])
            *gene(&it->parameters, i) =
                (int)range.min + (int)cg_random_below(random, (size_t)(range.max - range.min) + 1);
    }
    judge(t, it);
}

/* Each gene comes from either parent, and every other one moves by up to a sixth of its range. */
static void breed(void *context, const void *parent, const void *mate, void *child,
                  cg_random *random)
{
    tuner *t = context;
    cg_voyage_parameters other = ((const candidate *)mate)->parameters;
    candidate *it = memcpy(child, parent, sizeof *it);
    for (size_t i = 0; i < CG_GENES; i++) {
        const cg_range range = cg_voyage_range(&t->recipe->options, i);
        int *value = gene(&it->parameters, i);
        const double reach = fmax(0.7, fmin(range.max - range.min, *value + 4) / 6.0);
        *value = cg_random_below(random, 2) ? *value : *gene(&other, i);
        if (t->is_free[i] && cg_random_below(random, 2))
            *value = (int)cg_clamp(round(*value + reach * (2 * cg_random_unit(random) - 1)),
                                   range.min, range.max);
    }
    judge(t, it);
}

/* The first fitness is the score, and the second the nearness to the goal. */
static bool beats(void *context, const void *first, const void *second, size_t fitness)
{
    (void)context;
    const candidate *a = first;
    const candidate *b = second;
    return fitness != 1 && score(a) != score(b) ? score(a) > score(b)
                                                : a->trial.miss < b->trial.miss;
}

static uint64_t generations_for(const cg_voyage_recipe *recipe)
{
    return recipe->itinerary ? EARTH_GENERATIONS : GENERATIONS;
}

static bool is_done(void *context, const void *best)
{
    tuner *t = context;
    const cg_monitor *monitor = t->recipe->options.monitor;
    const uint64_t last = generations_for(t->recipe) * (score(best) < ACCEPTABLE ? EXTENSION : 1);
    t->generation++;
    cg_report_progress(monitor, (cg_progress){"tuning", t->generation,
                                              t->generation < last ? last : t->generation, NULL});
    return score(best) >= GOOD_ENOUGH || t->generation >= last || t->arena.failed ||
           cg_check_cancel(monitor, NULL) != CG_OK;
}

cg_status cg_voyage_tune(const cg_voyage_recipe *recipe, cg_voyage_parameters *best,
                         cg_error *error)
{
    const cg_voyage_options *given = &recipe->options;
    const bool on_earth = recipe->itinerary != NULL;
    tuner t = {recipe, .is_free = {!on_earth && !given->least_distance,
                                   !on_earth && !given->greatest_distance, !given->water,
                                   !given->food, !given->wood, !on_earth && !given->direction,
                                   on_earth && !given->length}};
    if (!memchr(t.is_free, true, sizeof t.is_free))
        return CG_OK;
    candidate members[POPULATION];
    candidate winner;
    cg_random random = cg_random_start(recipe->seed, "parameters");
    cg_elitism_run(&(cg_elitism){members, sizeof winner, on_earth ? POPULATION / 2 : POPULATION, 2,
                                 EXTENSION * generations_for(recipe), .best_survives = true, &t,
                                 create, breed, beats, is_done},
                   &random, &winner);
    *best = winner.parameters;
    const bool failed = t.arena.failed;
    cg_arena_free(&t.arena);
    return failed ? CG_FAIL_MEMORY(error) : cg_check_cancel(given->monitor, error);
}

/* Evolves the start positions, after Barros and Togelius. Each fitness is 1 less a standard
 * deviation: of the distances between starts, of their shares of the owned resources, and of their
 * mean distances to all resources. Distances are walked, and divided by the map's diagonal. */
#include "base/elitism.h"
#include "base/monitor.h"
#include "generators/freeciv/sites.h"

#define POPULATION 100
#define RANDOM_PLACEMENTS 100
#define MUTATION_ODDS 5 /* each start moves one time in five */
#define FEWEST_GENERATIONS 50
#define MOST_GENERATIONS 200
#define WORK_BUDGET 2e6 /* generations, times players, times resources */
#define MOVES_PER_GENERATION 400
#define FIRST_TEMPERATURE 0.4
#define COOLING 0.04 /* the last temperature, as a share of the first */
#define CROWDED_WEIGHT 2
#define WELL_BELOW 0.85
#define NOBODY CG_FREECIV_MAX_PLAYERS

typedef struct {
    uint16_t sites[CG_FREECIV_MAX_PLAYERS];
    int crowding; /* the steps by which pairs of starts are too close, in all */
    double deviations[CG_START_FITNESSES];
} placement;

typedef struct {
    cg_sites sites;
    size_t players;
    double diagonal;
    const cg_monitor *monitor;
    uint16_t *least;  /* for each resource, the distance from the nearest start */
    uint16_t *owners; /* and that start, or NOBODY */
    double least_random[CG_START_FITNESSES]; /* the least deviations of the random placements */
} evolution;

typedef struct {
    double count;
    double sum;
    double squares;
} moments;

static void add_value(moments *m, double value)
{
    *m = (moments){m->count + 1, m->sum + value, m->squares + value * value};
}

static double deviation(moments m)
{
    return m.count ? sqrt(fmax(0, m.squares - m.sum * m.sum / m.count) / m.count) : 0;
}

static const uint16_t *to_resources(const evolution *e, size_t site)
{
    return e->sites.to_resources + site * e->sites.resource_count;
}

/* A start owns a resource when every other is further from it, and has no shorter way to it than
 * to that start. Gives how many are owned. */
static int count_owned(const evolution *e, const placement *it, int *owned)
{
    const size_t count = e->sites.resource_count;
    uint16_t *restrict least = memset(e->least, 0xff, count * sizeof *e->least);
    uint16_t *restrict owners = e->owners;
    for (uint16_t player = 0; player < (uint16_t)e->players; player++) {
        const uint16_t *restrict distances = to_resources(e, it->sites[player]);
        for (size_t i = 0; i < count; i++) {
            owners[i] = distances[i] < least[i]    ? player
                        : distances[i] == least[i] ? NOBODY
                                                   : owners[i];
            least[i] = distances[i] < least[i] ? distances[i] : least[i];
        }
    }
    for (size_t rival = 0; rival < e->players; rival++) {
        uint16_t to_starts[NOBODY + 1] = {0};
        for (size_t player = 0; player < e->players; player++)
            to_starts[player] =
                (uint16_t)cg_sites_apart(&e->sites, it->sites[rival], it->sites[player]);
        const uint16_t *restrict distances = to_resources(e, it->sites[rival]);
        for (size_t i = 0; i < count; i++)
            owners[i] = distances[i] < to_starts[owners[i]] ? NOBODY : owners[i];
    }
    memset(owned, 0, (NOBODY + 1) * sizeof *owned);
    for (size_t i = 0; i < count; i++)
        owned[owners[i]]++;
    return (int)count - owned[NOBODY];
}

static void judge(const evolution *e, placement *it)
{
    int owned[NOBODY + 1];
    const int total = count_owned(e, it, owned);
    moments all[CG_START_FITNESSES] = {0};
    it->crowding = 0;
    for (size_t a = 0; a < e->players; a++) {
        add_value(&all[CG_OWNED_RESOURCES], total ? (double)owned[a] / total : 0);
        add_value(&all[CG_RESOURCE_DISTANCE],
                  e->sites.mean_to_resources[it->sites[a]] / e->diagonal);
        for (size_t b = 0; b < a; b++) {
            const int apart = cg_sites_apart(&e->sites, it->sites[a], it->sites[b]);
            add_value(&all[CG_SPACING], apart / e->diagonal);
            it->crowding += apart < e->sites.least_spacing ? e->sites.least_spacing - apart : 0;
        }
    }
    for (size_t i = 0; i < CG_START_FITNESSES; i++)
        it->deviations[i] = deviation(all[i]);
    if (!total)
        it->deviations[CG_OWNED_RESOURCES] = 1;
}

static double fitness_of(const placement *it, size_t fitness)
{
    return fitness == CG_SPACING && it->crowding ? 0 : 1 - it->deviations[fitness];
}

/* The first is the placement that is known to keep the least spacing. */
static void create(void *context, size_t number, void *member, cg_random *random)
{
    const evolution *e = context;
    placement *it = member;
    for (size_t i = 0; i < e->players; i++)
        it->sites[i] = (uint16_t)(number ? cg_random_below(random, e->sites.count) : i);
    judge(e, it);
}

/* The nearest of 1 to 256 random sites, so that moves of every length are tried. */
static uint16_t site_near(const cg_sites *sites, uint16_t from, cg_random *random)
{
    size_t nearest = from;
    for (size_t draws = (size_t)1 << cg_random_below(random, 9); draws; draws--) {
        const size_t site = cg_random_below(random, sites->count);
        if (site != from && (nearest == from || cg_sites_apart(sites, from, site) <
                                                    cg_sites_apart(sites, from, nearest)))
            nearest = site;
    }
    return (uint16_t)nearest;
}

/* One-point crossover for every other child, and then mutation. */
static void breed(void *context, const void *parent, const void *mate, void *child,
                  cg_random *random)
{
    const evolution *e = context;
    placement *it = child;
    const size_t cut =
        cg_random_below(random, 2) ? e->players : 1 + cg_random_below(random, e->players);
    for (size_t i = 0; i < e->players; i++) {
        it->sites[i] = ((const placement *)(i < cut ? parent : mate))->sites[i];
        if (cg_random_below(random, MUTATION_ODDS) == 0)
            it->sites[i] = site_near(&e->sites, it->sites[i], random);
    }
    judge(e, it);
}

/* Weighs the deviations as multiples of the least that chance gave. One that is not well below
 * that costs much; otherwise the owned resources matter most, as they do to a player. */
static double unfairness(const evolution *e, const placement *it)
{
    static const double weights[] = {
        [CG_SPACING] = 0.3, [CG_OWNED_RESOURCES] = 1, [CG_RESOURCE_DISTANCE] = 0.2};
    double sum = 0;
    for (size_t i = 0; i < CG_START_FITNESSES; i++) {
        const double ratio = it->deviations[i] / (e->least_random[i] + 1e-4);
        sum += weights[i] * ratio + 2 * fmax(0, ratio - WELL_BELOW) + (ratio > 0.98 ? 0.3 : 0);
    }
    return sum;
}

static bool beats(void *context, const void *first, const void *second, size_t fitness)
{
    const placement *a = first;
    const placement *b = second;
    if (a->crowding != b->crowding && (fitness == CG_SPACING || fitness == CG_OVERALL))
        return a->crowding < b->crowding;
    if (fitness == CG_OVERALL)
        return unfairness(context, a) < unfairness(context, b);
    return a->deviations[fitness] < b->deviations[fitness];
}

static bool is_cancelled(void *context, const void *best)
{
    (void)best;
    return cg_check_cancel(((const evolution *)context)->monitor, NULL) != CG_OK;
}

static bool is_crowded(const evolution *e, const placement *it, size_t player)
{
    for (size_t i = 0; i < e->players; i++)
        if (i != player &&
            cg_sites_apart(&e->sites, it->sites[i], it->sites[player]) < e->sites.least_spacing)
            return true;
    return false;
}

/* Most random placements crowd two starts together, and their spacing then counts for less. */
static void try_chance(evolution *e, uint64_t seed, cg_starts *starts)
{
    cg_random random = cg_random_start(seed, "random starts");
    for (size_t i = 0; i < RANDOM_PLACEMENTS; i++) {
        placement it;
        create(e, 1, &it, &random);
        for (size_t j = 0; j < CG_START_FITNESSES; j++) {
            const double mark =
                it.deviations[j] * (j == CG_SPACING && it.crowding ? CROWDED_WEIGHT : 1);
            e->least_random[j] = i ? fmin(e->least_random[j], mark) : mark;
            starts->best_random[j] = fmax(starts->best_random[j], fitness_of(&it, j));
        }
    }
}

/* The cascade pulls three ways, and seldom settles on a placement that is good at all three. So
 * the best one is refined by simulated annealing, which moves one start at a time. */
static void refine(evolution *e, placement *best, size_t moves, cg_random *random)
{
    placement current = *best;
    for (size_t move = 0; move < moves && (move % POPULATION || !is_cancelled(e, best)); move++) {
        const double temperature = FIRST_TEMPERATURE * pow(COOLING, (double)move / (double)moves);
        placement next = current;
        uint16_t *site = &next.sites[cg_random_below(random, e->players)];
        *site = site_near(&e->sites, *site, random);
        if (is_crowded(e, &next, (size_t)(site - next.sites)))
            continue;
        judge(e, &next);
        if (unfairness(e, &next) <
            unfairness(e, &current) - temperature * log(1 - cg_random_unit(random)))
            current = next;
        if (beats(e, &current, best, CG_OVERALL))
            *best = current;
    }
}

static void describe(const evolution *e, const placement *best, cg_starts *starts)
{
    int owned[NOBODY + 1];
    count_owned(e, best, owned);
    starts->count = e->players;
    starts->least_spacing = e->sites.least_spacing;
    for (size_t i = 0; i < CG_START_FITNESSES; i++)
        starts->fitness[i] = fitness_of(best, i);
    for (size_t a = 0; a < e->players; a++) {
        const size_t site = best->sites[a];
        int nearest = 0;
        for (size_t b = 0; b < e->players; b++) {
            const int apart = cg_sites_apart(&e->sites, site, best->sites[b]);
            nearest = b != a && (!nearest || apart < nearest) ? apart : nearest;
        }
        starts->starts[a] =
            (cg_start){e->sites.tiles[site], nearest, owned[a], e->sites.mean_to_resources[site]};
    }
}

static cg_status evolve(evolution *e, cg_freeciv *scenario, size_t generations, cg_error *error)
{
    CG_TRY(cg_sites_find(scenario, e->players, e->monitor, &e->sites, error));
    const size_t resources = e->sites.resource_count + 1;
    placement *members = CG_NEW(&e->sites.arena, placement, POPULATION);
    e->least = CG_NEW(&e->sites.arena, uint16_t, resources);
    e->owners = CG_NEW(&e->sites.arena, uint16_t, resources);
    if (e->sites.arena.failed)
        return CG_FAIL_MEMORY(error);
    const double affordable = WORK_BUDGET / (double)(e->players * resources);
    scenario->starts.generations =
        generations ? generations
                    : (size_t)cg_clamp(affordable, FEWEST_GENERATIONS, MOST_GENERATIONS);
    try_chance(e, scenario->seed, &scenario->starts);
    cg_random random = cg_random_start(scenario->seed, "starts");
    placement best;
    cg_elitism_run(&(cg_elitism){members, sizeof best, POPULATION, CG_START_FITNESSES,
                                 scenario->starts.generations, .best_survives = true, e, create,
                                 breed, beats, is_cancelled},
                   &random, &best);
    refine(e, &best, MOVES_PER_GENERATION * scenario->starts.generations, &random);
    describe(e, &best, &scenario->starts);
    return cg_check_cancel(e->monitor, error);
}

cg_status cg_freeciv_evolve_starts(cg_freeciv *scenario, const cg_freeciv_options *options,
                                   cg_error *error)
{
    evolution e = {.players = options->players,
                   .diagonal = hypot(scenario->map.width, scenario->map.height),
                   .monitor = options->monitor};
    const cg_status status = evolve(&e, scenario, options->generations, error);
    cg_arena_free(&e.sites.arena);
    return status;
}

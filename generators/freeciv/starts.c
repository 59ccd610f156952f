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
#define FIRST_TEMPERATURE 0.25
#define COOLING 0.04 /* the last temperature, as a share of the first */
#define CROWDED_WEIGHT 2
#define SPACING_WEIGHT 0.3
#define UNDERCUT 0.93
#define PENALTY 2
#define TINY 1e-5
#define LEAST_LEAD 1e-6 /* the last digit that the JSON shows */
#define MOST_RESTARTS 6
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
    double best_random[CG_START_FITNESSES];  /* and their best fitnesses */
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

/* The two fitnesses that need no look at each resource. The third is left at its best. */
static void judge_distances(const evolution *e, placement *it)
{
    moments apart = {0};
    moments to_all = {0};
    it->crowding = 0;
    for (size_t a = 0; a < e->players; a++) {
        add_value(&to_all, e->sites.mean_to_resources[it->sites[a]]);
        for (size_t b = 0; b < a; b++) {
            const int steps = cg_sites_apart(&e->sites, it->sites[a], it->sites[b]);
            add_value(&apart, steps);
            it->crowding += steps < e->sites.least_spacing ? e->sites.least_spacing - steps : 0;
        }
    }
    it->deviations[CG_SPACING] = deviation(apart) / e->diagonal;
    it->deviations[CG_OWNED_RESOURCES] = 0;
    it->deviations[CG_RESOURCE_DISTANCE] = deviation(to_all) / e->diagonal;
}

static void judge_ownership(const evolution *e, placement *it)
{
    int owned[NOBODY + 1];
    const int total = count_owned(e, it, owned);
    moments counts = {0};
    for (size_t player = 0; player < e->players; player++)
        add_value(&counts, owned[player]);
    it->deviations[CG_OWNED_RESOURCES] = total ? deviation(counts) / total : 1;
}

static void judge(const evolution *e, placement *it)
{
    judge_distances(e, it);
    judge_ownership(e, it);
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

/* The rank of its nearness is log-uniform, so that moves of every length are tried. */
static uint16_t site_near(const cg_sites *sites, uint16_t from, cg_random *random)
{
    const size_t rank = (size_t)pow((double)sites->count, cg_random_unit(random));
    return sites->nearest[from * sites->count + (rank < sites->count ? rank : 0)];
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

/* One figure for the three deviations. Uneven spacing matters least to a player. */
static double unfairness(const double *deviations)
{
    return SPACING_WEIGHT * deviations[CG_SPACING] + deviations[CG_OWNED_RESOURCES] +
           deviations[CG_RESOURCE_DISTANCE];
}

/* What the annealing lowers: the unfairness, as a multiple of what chance gave, and `penalty` times
 * the logarithm of the factor by which each deviation fails to undercut chance's. */
static double energy(const evolution *e, const placement *it, double penalty)
{
    double sum = it->crowding + unfairness(it->deviations) / (unfairness(e->least_random) + TINY);
    for (size_t i = 0; i < CG_START_FITNESSES; i++)
        sum += penalty * log(fmax(1, it->deviations[i] / (UNDERCUT * e->least_random[i] + TINY)));
    return sum;
}

static bool beats_chance(const evolution *e, const placement *it)
{
    bool better = true;
    for (size_t i = 0; i < CG_START_FITNESSES; i++)
        better &= fitness_of(it, i) > e->best_random[i] + LEAST_LEAD;
    return better;
}

static bool beats(void *context, const void *first, const void *second, size_t fitness)
{
    const placement *a = first;
    const placement *b = second;
    if (a->crowding != b->crowding && (fitness == CG_SPACING || fitness == CG_OVERALL))
        return a->crowding < b->crowding;
    if (fitness == CG_OVERALL && beats_chance(context, a) != beats_chance(context, b))
        return beats_chance(context, a);
    if (fitness == CG_OVERALL)
        return unfairness(a->deviations) < unfairness(b->deviations);
    return a->deviations[fitness] < b->deviations[fitness];
}

static bool is_cancelled(void *context, const void *best)
{
    (void)best;
    return cg_check_cancel(((const evolution *)context)->monitor, NULL) != CG_OK;
}

/* Most random placements crowd two starts together, and their spacing then counts for less. */
static void try_chance(evolution *e, uint64_t seed)
{
    cg_random random = cg_random_start(seed, "random starts");
    for (size_t i = 0; i < RANDOM_PLACEMENTS; i++) {
        placement it;
        create(e, 1, &it, &random);
        for (size_t j = 0; j < CG_START_FITNESSES; j++) {
            const double mark =
                it.deviations[j] * (j == CG_SPACING && it.crowding ? CROWDED_WEIGHT : 1);
            e->least_random[j] = i ? fmin(e->least_random[j], mark) : mark;
            e->best_random[j] = fmax(e->best_random[j], fitness_of(&it, j));
        }
    }
}

/* Simulated annealing, which moves one start at a time. Most moves are refused on their distances
 * alone, before the resources are counted. */
static void anneal(evolution *e, placement current, double penalty, size_t moves, placement *best,
                   cg_random *random)
{
    const double cooling = pow(COOLING, 1 / (double)moves);
    double temperature = FIRST_TEMPERATURE;
    double level = energy(e, &current, penalty);
    for (size_t move = 0; move < moves && (move % POPULATION || !is_cancelled(e, best)); move++) {
        temperature *= cooling;
        const double limit = level - temperature * log(1 - cg_random_unit(random));
        placement next = current;
        uint16_t *site = &next.sites[cg_random_below(random, e->players)];
        *site = site_near(&e->sites, *site, random);
        judge_distances(e, &next);
        if (next.crowding > current.crowding || energy(e, &next, penalty) >= limit)
            continue;
        judge_ownership(e, &next);
        if (beats(e, &next, best, CG_OVERALL))
            *best = next;
        if (energy(e, &next, penalty) < limit) {
            current = next;
            level = energy(e, &next, penalty);
        }
    }
}

/* The cascade pulls three ways, and seldom settles on a placement that is good at all three, so its
 * best is annealed. While that loses to chance on a fitness, the annealing starts afresh. On narrow
 * land no placement may win all three, and the last run then seeks the least unfairness alone. */
static void refine(evolution *e, size_t moves, placement *best, cg_random *random)
{
    anneal(e, *best, PENALTY, moves, best, random);
    for (int i = 0; i < MOST_RESTARTS && e->players > 2 && !beats_chance(e, best); i++) {
        placement fresh;
        create(e, 1, &fresh, random);
        anneal(e, fresh, PENALTY * (1 + i % 3), moves / 4, best, random);
    }
    if (!beats_chance(e, best))
        anneal(e, *best, 0, moves / 2, best, random);
}

static void describe(const evolution *e, const placement *best, cg_starts *starts)
{
    int owned[NOBODY + 1];
    count_owned(e, best, owned);
    starts->count = e->players;
    starts->least_spacing = e->sites.least_spacing;
    memcpy(starts->best_random, e->best_random, sizeof e->best_random);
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
    try_chance(e, scenario->seed);
    cg_random random = cg_random_start(scenario->seed, "starts");
    placement best;
    cg_elitism_run(&(cg_elitism){members, sizeof best, POPULATION, CG_START_FITNESSES,
                                 scenario->starts.generations, .best_survives = true, e, create,
                                 breed, beats, is_cancelled},
                   &random, &best);
    refine(e, MOVES_PER_GENERATION * scenario->starts.generations, &best, &random);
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

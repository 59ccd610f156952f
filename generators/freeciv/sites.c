#include "generators/freeciv/sites.h"

#include "base/monitor.h"
#include "base/random.h"

#define CLOSEST_STARTS 4  /* in steps: any closer, and two first cities share many tiles */
#define SPACING_SHARE 0.5 /* of the side of a square that is one player's share of the land */
#define MOST_SITES 1200
#define MOST_RESOURCES 8000 /* beyond this, an even sample stands for all */
#define WALK_BUDGET 6e7     /* sites, times the tiles of the map */
#define SEA_STEPS 2
#define UNREACHED UINT16_MAX

/* Where starts are looked for, from the best choice to the last resort. */
typedef struct {
    bool in_outline;
    bool fertile; /* with food for four workers, and else with three quarters of that */
} standard;

typedef struct {
    const cg_freeciv *scenario;
    size_t players;
    uint32_t *bodies;
    uint32_t *body_sizes;
    bool *settled; /* for each body, whether it has a site */
    uint32_t *found;
    size_t count;
    double area; /* of the habitable land that the sites lie in */
} finder;

/* The food of the four best tiles that a city would work, besides its own. */
static int food_around(const cg_freeciv *scenario, uint32_t tile)
{
    const cg_point at = cg_tile_point(&scenario->map, tile);
    int tiles_giving[6] = {0};
    for (long dy = -2; dy <= 2; dy++)
        for (long dx = -2; dx <= 2; dx++) {
            const uint32_t next = cg_tile_index(&scenario->map, (long)at.x + dx, (long)at.y + dy);
            if (next != CG_NO_TILE && next != tile && dx * dx + dy * dy <= 5)
                tiles_giving[cg_freeciv_food(&scenario->tiles[next])]++;
        }
    int sum = 0;
    for (int food = 5, workers = 4; food > 0; food--)
        for (; workers && tiles_giving[food]; workers--, tiles_giving[food]--)
            sum += food;
    return sum;
}

/* The terrains that Freeciv's own map generator starts players on. */
static bool is_starter(uint8_t terrain)
{
    return terrain == CG_GRASSLAND || terrain == CG_PLAINS || terrain == CG_FOREST ||
           terrain == CG_HILLS;
}

static bool is_habitable(const finder *f, standard wanted, uint32_t tile)
{
    const cg_tile *it = &f->scenario->tiles[tile];
    return cg_freeciv_is_land(it) && it->terrain != CG_GLACIER && it->terrain != CG_MOUNTAINS &&
           (!wanted.fertile || (it->terrain != CG_DESERT && it->terrain != CG_TUNDRA)) &&
           (!wanted.in_outline || f->scenario->outline[tile] > 0);
}

/* An island must be a quarter of one player's share of the land, or of the largest island. */
static void list_sites(finder *f, standard wanted)
{
    const cg_freeciv *scenario = f->scenario;
    const uint32_t tile_count = cg_tile_count(&scenario->map);
    double land = 0;
    double largest = 0;
    for (uint32_t i = 0; i < tile_count; i++)
        if (is_habitable(f, wanted, i)) {
            land++;
            largest = fmax(largest, f->body_sizes[f->bodies[i]]);
        }
    const double smallest_island = fmin(land / (double)f->players, largest) / 4;
    f->count = 0;
    f->area = 0;
    for (uint32_t i = 0; i < tile_count; i++) {
        if (!is_habitable(f, wanted, i) || f->body_sizes[f->bodies[i]] < smallest_island)
            continue;
        const uint8_t terrain = scenario->tiles[i].terrain;
        f->area++;
        if (wanted.fertile ? is_starter(terrain) && food_around(scenario, i) >= 8
                           : food_around(scenario, i) >= 6)
            f->found[f->count++] = i;
    }
}

/* The fewest steps between two tiles, were there land all the way. */
static int steps_between(const cg_tile_map *map, uint32_t a, uint32_t b)
{
    const cg_point from = cg_tile_point(map, a);
    const cg_point to = cg_tile_point(map, b);
    return (int)fmax(fabs(from.x - to.x), fabs(from.y - to.y));
}

/* Moves to the front each site that keeps `spacing` from those before it, up to one a player. */
static size_t pack(finder *f, int spacing)
{
    size_t packed = 0;
    for (size_t i = 0; i < f->count && packed < f->players; i++) {
        size_t clear = 0;
        while (clear < packed &&
               steps_between(&f->scenario->map, f->found[clear], f->found[i]) >= spacing)
            clear++;
        if (clear < packed)
            continue;
        const uint32_t tile = f->found[i];
        f->found[i] = f->found[packed];
        f->found[packed++] = tile;
    }
    return packed;
}

/* Gives the spacing at which the players fit, or 0, and then in `room` how many would. */
static int fit_players(finder *f, standard wanted, size_t *room)
{
    list_sites(f, wanted);
    int spacing =
        (int)fmax(CLOSEST_STARTS, round(SPACING_SHARE * sqrt(f->area / (double)f->players)));
    size_t packed = 0;
    for (; spacing >= CLOSEST_STARTS; spacing--) {
        if ((packed = pack(f, spacing)) == f->players)
            return spacing;
        list_sites(f, wanted);
    }
    *room = packed > *room ? packed : *room;
    return 0;
}

static cg_status choose_sites(finder *f, const cg_monitor *monitor, cg_sites *sites,
                              cg_error *error)
{
    static const standard standards[] = {
        {true, true}, {true, false}, {false, true}, {false, false}};
    size_t room = 0;
    for (const standard *it = standards + (f->scenario->outline ? 0 : 2);
         it < standards + CG_COUNT(standards); it++) {
        if (!(sites->least_spacing = fit_players(f, *it, &room)))
            continue;
        if (!it->fertile)
            cg_notice(monitor, CG_NOTICE_WARNING,
                      "there is too little fertile land for %zu players, so some may start "
                      "on poorer land",
                      f->players);
        if (f->scenario->outline && !it->in_outline)
            cg_notice(monitor, CG_NOTICE_WARNING,
                      "%s has no room for %zu players, so some may start in its neighbours",
                      f->scenario->region.name, f->players);
        return CG_OK;
    }
    if (!room)
        return CG_FAIL(
            error, CG_NO_RESULT,
            "the region has no land that can feed a city; choose another, or a larger one");
    return CG_FAIL(error, CG_NO_RESULT,
                   "the map is too small for %zu players: its land that can feed a city has room "
                   "for %zu, %d tiles apart; ask for fewer players, more tiles or another region",
                   f->players, room, CLOSEST_STARTS);
}

/* The map with a border around it, which saves a test at every step. */
typedef struct {
    int width;
    size_t size;
    uint8_t *costs;  /* of stepping onto a tile; 0 on the border */
    uint16_t *blank; /* UNREACHED, and 0 on the border */
    uint16_t *distances;
    uint32_t *queues[1 + SEA_STEPS]; /* the tiles reached on foot, and then the others by cost */
} walk;

static uint32_t bordered(const walk *w, uint32_t tile)
{
    const uint32_t width = (uint32_t)w->width - 2;
    return (tile / width + 1) * (width + 2) + tile % width + 1;
}

/* First all that can be reached on foot, in eight directions. Then the rest, by boat from there.
 * Each queue stays in order of distance, so the nearest tile is always at the head of one. */
static void walk_from(walk *w, uint32_t start)
{
    const int steps[] = {
        1, -1, w->width, -w->width, w->width + 1, w->width - 1, 1 - w->width, -1 - w->width};
    uint16_t *distances = memcpy(w->distances, w->blank, w->size * sizeof *w->blank);
    size_t heads[1 + SEA_STEPS] = {0};
    size_t tails[1 + SEA_STEPS] = {1};
    distances[w->queues[0][0] = start] = 0;
    for (size_t i = 0; i < tails[0]; i++)
        for (size_t j = 0; j < CG_COUNT(steps); j++) {
            const uint32_t next = w->queues[0][i] + (uint32_t)steps[j];
            if (distances[next] == UNREACHED && w->costs[next] == 1)
                distances[w->queues[0][tails[0]++] = next] =
                    (uint16_t)(distances[w->queues[0][i]] + 1);
        }
    for (;;) {
        size_t nearest = 0;
        int least = UNREACHED;
        for (size_t q = 0; q <= SEA_STEPS; q++)
            if (heads[q] < tails[q] && distances[w->queues[q][heads[q]]] < least)
                least = distances[w->queues[nearest = q][heads[q]]];
        if (least >= UNREACHED - SEA_STEPS)
            return;
        const uint32_t from = w->queues[nearest][heads[nearest]++];
        for (size_t j = 0; j < CG_COUNT(steps); j++) {
            const uint32_t next = from + (uint32_t)steps[j];
            const uint8_t cost = w->costs[next];
            if (distances[next] == UNREACHED)
                distances[w->queues[cost][tails[cost]++] = next] = (uint16_t)(least + cost);
        }
    }
}

static bool start_walk(const cg_freeciv *scenario, cg_arena *arena, walk *w)
{
    w->width = scenario->map.width + 2;
    w->size = (size_t)w->width * (size_t)(scenario->map.height + 2);
    w->costs = CG_NEW(arena, uint8_t, w->size);
    w->blank = CG_NEW(arena, uint16_t, w->size);
    w->distances = CG_RAW(arena, uint16_t, w->size);
    for (size_t q = 0; q <= SEA_STEPS; q++)
        w->queues[q] = CG_RAW(arena, uint32_t, w->size);
    for (uint32_t i = 0; !arena->failed && i < cg_tile_count(&scenario->map); i++) {
        w->costs[bordered(w, i)] = cg_freeciv_is_land(&scenario->tiles[i]) ? 1 : SEA_STEPS;
        w->blank[bordered(w, i)] = UNREACHED;
    }
    return !arena->failed;
}

static bool is_by_settled_land(const finder *f, uint32_t tile)
{
    for (int place = 0; place < 9; place++) {
        const uint32_t next = cg_freeciv_beside(f->scenario, tile, place);
        if (next != CG_NO_TILE && f->settled[f->bodies[next]])
            return true;
    }
    return false;
}

/* The resources on and beside the bodies of land where a start may lie. Fills `out`, which has room
 * for every tile, and gives the count. */
static size_t list_resources(const finder *f, const walk *w, uint32_t *out)
{
    for (size_t i = 0; i < f->count; i++)
        f->settled[f->bodies[f->found[i]]] = true;
    size_t count = 0;
    for (uint32_t i = 0; i < cg_tile_count(&f->scenario->map); i++)
        if (f->scenario->tiles[i].markers[CG_RESOURCE_LAYER] && is_by_settled_land(f, i))
            out[count++] = bordered(w, i);
    for (size_t i = 0; count > MOST_RESOURCES && i < MOST_RESOURCES; i++)
        out[i] = out[i * count / MOST_RESOURCES];
    return count > MOST_RESOURCES ? MOST_RESOURCES : count;
}

/* A counting sort of each row. */
static bool rank_by_nearness(cg_sites *sites)
{
    const size_t count = sites->count;
    size_t longest = 0;
    for (size_t i = 0; i < count * count; i++)
        longest = sites->to_sites[i] > longest ? sites->to_sites[i] : longest;
    uint16_t *firsts = CG_RAW(&sites->arena, uint16_t, longest + 2);
    sites->nearest = CG_RAW(&sites->arena, uint16_t, (count * count));
    for (size_t site = 0; site < count && !sites->arena.failed; site++) {
        const uint16_t *steps = sites->to_sites + site * count;
        memset(firsts, 0, (longest + 2) * sizeof *firsts);
        for (size_t i = 0; i < count; i++)
            firsts[steps[i] + 1]++;
        for (size_t i = 1; i <= longest; i++)
            firsts[i] += firsts[i - 1];
        for (size_t i = 0; i < count; i++)
            sites->nearest[site * count + firsts[steps[i]]++] = (uint16_t)i;
    }
    return !sites->arena.failed;
}

static cg_status measure(const finder *f, const cg_monitor *monitor, cg_sites *sites,
                         cg_error *error)
{
    const cg_freeciv *scenario = f->scenario;
    walk w;
    uint32_t *resources = CG_RAW(&sites->arena, uint32_t, cg_tile_count(&scenario->map));
    if (!resources || !start_walk(scenario, &sites->arena, &w))
        return CG_FAIL_MEMORY(error);
    const size_t count = sites->resource_count = list_resources(f, &w, resources);
    sites->to_sites = CG_RAW(&sites->arena, uint16_t, (sites->count * sites->count));
    sites->to_resources = CG_RAW(&sites->arena, uint16_t, (sites->count * count + 1));
    sites->mean_to_resources = CG_NEW(&sites->arena, double, sites->count);
    if (sites->arena.failed)
        return CG_FAIL_MEMORY(error);
    for (size_t site = 0; site < sites->count; site++) {
        CG_TRY(cg_check_cancel(monitor, error));
        walk_from(&w, bordered(&w, sites->tiles[site]));
        for (size_t i = 0; i <= site; i++)
            sites->to_sites[site * sites->count + i] = sites->to_sites[i * sites->count + site] =
                w.distances[bordered(&w, sites->tiles[i])];
        uint64_t sum = 0;
        for (size_t i = 0; i < count; i++)
            sum += sites->to_resources[site * count + i] = w.distances[resources[i]];
        sites->mean_to_resources[site] = count ? (double)sum / (double)count : 0;
    }
    return rank_by_nearness(sites) ? CG_OK : CG_FAIL_MEMORY(error);
}

cg_status cg_sites_find(const cg_freeciv *scenario, size_t players, const cg_monitor *monitor,
                        cg_sites *sites, cg_error *error)
{
    const uint32_t tile_count = cg_tile_count(&scenario->map);
    finder f = {scenario, players, .bodies = CG_NEW(&sites->arena, uint32_t, tile_count)};
    f.body_sizes = cg_freeciv_bodies(scenario, &sites->arena, f.bodies);
    f.found = sites->tiles = CG_RAW(&sites->arena, uint32_t, tile_count);
    f.settled = CG_NEW(&sites->arena, bool, tile_count + 1);
    if (!f.body_sizes || !f.found || !f.settled)
        return CG_FAIL_MEMORY(error);
    CG_TRY(choose_sites(&f, monitor, sites, error));
    cg_random random = cg_random_start(scenario->seed, "sites");
    cg_random_shuffle(&random, f.found + players, f.count - players, sizeof *f.found);
    const double affordable =
        cg_clamp(WALK_BUDGET / tile_count, 60 + 3 * (double)players, MOST_SITES);
    sites->count = (size_t)fmin((double)f.count, affordable);
    return measure(&f, monitor, sites, error);
}

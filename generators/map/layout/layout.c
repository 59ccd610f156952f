/* Springs can settle in a tangle, so the search starts many times. Early attempts also try for a
 * spacious map, with a margin and room between places; later ones only for the distances. */
#include "generators/map/layout/layout.h"

#include "base/monitor.h"

#define MOST_ATTEMPTS 2000
#define FEWEST_ATTEMPTS 40
#define WORK_BUDGET 400000 /* attempts, times the springs in each */
#define SPACIOUS_ATTEMPTS 12
#define REPAIRS_PER_START 7
#define ROTATIONS 36
#define RELOCATION_TRIES 200
#define FAR 1e9
#define REACH 2
#define MOST_SWEEPS 12
#define VIOLATION_COST 10.0
#define SHARED_TILE_COST 4.0
#define WAY_CLEARANCE 1.75 /* in tiles, from its straight line */

typedef struct {
    const cg_atlas *story;
    cg_random random;
    cg_body *bodies;
    cg_body *kept;      /* the best of the present start */
    cg_spring *hard;    /* the story's distances */
    cg_spring *guides;  /* every pair, at its distance along the story's springs */
    cg_spring *spacing; /* every pair, and then the story's distances again */
    size_t pair_count;
    cg_point bounds;
} search;

/* Enough coast around the outermost places. */
static double margin_of(const cg_atlas *story)
{
    return cg_clamp(fmin(story->width.max, story->height.max) / 6, 0, 9);
}

static double spacing_unit(const cg_atlas *story)
{
    return sqrt(story->width.min * story->height.min / (double)story->place_count) / 2;
}

/* All shortest distances along the restrictions, by Floyd and Warshall. */
static void shortest_distances(const cg_atlas *story, double *chains)
{
    const size_t count = story->place_count;
    const double longest = hypot(story->width.max, story->height.max) / 2;
    for (size_t i = 0; i < count * count; i++)
        chains[i] = FAR;
    for (size_t i = 0; i < story->restriction_count; i++) {
        const cg_restriction *link = &story->restrictions[i];
        const double most = cg_clamp(longest, link->distance.min, link->distance.max);
        chains[link->first * count + link->second] = chains[link->second * count + link->first] =
            fmax(1, (link->distance.min + most) / 2);
    }
    for (size_t via = 0; via < count; via++)
        for (size_t a = 0; a < count; a++)
            for (size_t b = 0; b < count; b++)
                chains[a * count + b] =
                    fmin(chains[a * count + b], chains[a * count + via] + chains[via * count + b]);
}

/* Fields need room for mountains between them, and continents for sea. */
static double wanted_gap(const cg_atlas *story, size_t a, size_t b)
{
    const cg_place *first = &story->places[a];
    const cg_place *second = &story->places[b];
    const double room = spacing_unit(story);
    return first->continent != second->continent ? 2 * room
           : first->field != second->field       ? 1.4 * room
                                                 : room;
}

static void make_springs(search *s, const double *chains)
{
    const cg_atlas *story = s->story;
    const double room = spacing_unit(story);
    size_t pair = 0;
    for (uint16_t a = 0; a < story->place_count; a++)
        for (uint16_t b = 0; b < a; b++, pair++) {
            const double chain = chains[a * story->place_count + b];
            const cg_range apart = {wanted_gap(story, a, b), FAR};
            s->spacing[pair] = (cg_spring){a, b, apart, 0.1};
            s->guides[pair] =
                chain < FAR ? (cg_spring){a, b, {0.8 * chain, chain}, room * room / (chain * chain)}
                            : s->spacing[pair];
        }
    for (size_t i = 0; i < story->restriction_count; i++) {
        const cg_restriction *link = &story->restrictions[i];
        s->hard[i] = (cg_spring){(uint16_t)link->first, (uint16_t)link->second, link->distance, 1};
        s->spacing[pair + i] = s->hard[i];
        s->spacing[pair + i].stiffness = 50;
    }
}

static void settle(search *s, cg_spring *springs, size_t count, cg_settling settling)
{
    cg_springs_settle(s->bodies, s->story->place_count, springs, count, &settling, &s->random);
}

static double either_side(search *s, double reach)
{
    return (2 * cg_random_unit(&s->random) - 1) * reach;
}

static cg_point anywhere(search *s)
{
    const double x = either_side(s, s->bounds.x);
    return (cg_point){x, either_side(s, s->bounds.y)};
}

static cg_point rotate(search *s, int steps)
{
    const double angle = 2 * M_PI * steps / ROTATIONS;
    for (size_t i = 0; i < s->story->place_count; i++) {
        const cg_point at = s->bodies[i].at;
        s->bodies[i].at = (cg_point){at.x * cos(angle) - at.y * sin(angle),
                                     at.x * sin(angle) + at.y * cos(angle)};
    }
    return cg_bodies_centre(s->bodies, s->story->place_count);
}

static void rotate_to_fit(search *s)
{
    double least = FAR;
    int best = 0;
    for (int step = 1; step <= ROTATIONS; step++) {
        const cg_point size = rotate(s, 1);
        const double fill = fmax(size.x / (2 * s->bounds.x + 1), size.y / (2 * s->bounds.y + 1));
        if (fmax(fill, 0.8) < least) {
            least = fmax(fill, 0.8);
            best = step;
        }
    }
    rotate(s, best);
}

/* Lets the story's springs work in three dimensions, and presses the result flat. */
static void unfold(search *s, double lift, const cg_point *bounds)
{
    const size_t count = s->story->restriction_count;
    for (size_t i = 0; i < s->story->place_count; i++)
        s->bodies[i].height = either_side(s, lift);
    settle(s, s->hard, count, (cg_settling){150, 1, 1, 0.01, bounds});
    settle(s, s->hard, count, (cg_settling){150, 1, 1, 0.08, bounds});
    settle(s, s->hard, count, (cg_settling){20, 1, 1, 1, bounds});
}

static void start_at_random(search *s, bool guided)
{
    for (size_t i = 0; i < s->story->place_count; i++)
        s->bodies[i] = (cg_body){.at = anywhere(s)};
    if (guided)
        settle(s, s->guides, s->pair_count, (cg_settling){24, 30, 0.05, 0, NULL});
    unfold(s, spacing_unit(s->story), NULL);
    rotate_to_fit(s);
}

static void start_at_positions(search *s)
{
    for (size_t i = 0; i < s->story->place_count; i++)
        s->bodies[i] = (cg_body){.at = s->story->places[i].position};
    cg_bodies_centre(s->bodies, s->story->place_count);
}

static double tension(const search *s, const cg_spring *const *links, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += cg_range_miss(links[i]->length, cg_point_distance(s->bodies[links[i]->first].at,
                                                                 s->bodies[links[i]->second].at));
    return sum;
}

/* Moves a place under tension to the best of many random spots, even if that is worse. */
static void relocate(search *s, size_t place)
{
    const cg_spring *links[CG_WORLD_MAX_RESTRICTIONS];
    size_t count = 0;
    for (size_t i = 0; i < s->story->restriction_count; i++)
        if (s->hard[i].first == place || s->hard[i].second == place)
            links[count++] = &s->hard[i];
    if (tension(s, links, count) < cg_random_unit(&s->random) * 2)
        return;
    double least = FAR;
    cg_point best = {0, 0};
    for (int tries = 0; tries < RELOCATION_TRIES; tries++) {
        s->bodies[place].at = anywhere(s);
        const double left = tension(s, links, count);
        if (left < least) {
            least = left;
            best = s->bodies[place].at;
        }
    }
    s->bodies[place].at = best;
}

static void repair(search *s)
{
    memcpy(s->bodies, s->kept, s->story->place_count * sizeof *s->bodies);
    for (size_t i = 0; i < s->story->place_count; i++)
        relocate(s, i);
    unfold(s, 2 * cg_random_unit(&s->random) * spacing_unit(s->story), &s->bounds);
}

/* One attempt: a fresh start, which gives true, or a repair of the best since the last one. */
static bool attempt(search *s, int number)
{
    const cg_atlas *story = s->story;
    const double spaciousness = fmax(0, 1 - (double)number / SPACIOUS_ATTEMPTS);
    const double margin = margin_of(story) * spaciousness;
    s->bounds =
        (cg_point){(story->width.max - 1) / 2 - margin, (story->height.max - 1) / 2 - margin};
    const bool afresh = number % (spaciousness > 0 ? 2 : REPAIRS_PER_START + 1) == 0;
    const bool positioned = number == 0 && story->positioned;
    if (positioned)
        start_at_positions(s);
    else if (afresh)
        start_at_random(s, cg_random_below(&s->random, 3) > 0);
    else
        repair(s);
    if (spaciousness > 0 && !positioned)
        settle(s, s->spacing, s->pair_count + story->restriction_count,
               (cg_settling){80, 2, 0.05, 1, &s->bounds});
    settle(s, s->hard, story->restriction_count,
           (cg_settling){300, 1, 0.3, 1, positioned ? NULL : &s->bounds});
    return afresh;
}

static double violation_cost(double miss)
{
    return miss > CG_TOLERANCE ? VIOLATION_COST + miss * miss : 0;
}

static double distance_to_segment(cg_point at, cg_point from, cg_point to)
{
    const cg_point along = {to.x - from.x, to.y - from.y};
    const double share = cg_clamp(((at.x - from.x) * along.x + (at.y - from.y) * along.y) /
                                      fmax(1, along.x * along.x + along.y * along.y),
                                  0, 1);
    return cg_point_distance(at, (cg_point){from.x + share * along.x, from.y + share * along.y});
}

/* Whether a walkable way between two other places would take the tile of an impassable one. */
static bool blocks_a_way(const cg_atlas *story, const cg_layout *layout, size_t place, cg_point at)
{
    for (size_t i = 0; i < story->restriction_count && story->places[place].impassable; i++) {
        const cg_restriction *way = &story->restrictions[i];
        if (way->walkable && way->first != place && way->second != place &&
            distance_to_segment(at, layout->places[way->first], layout->places[way->second]) <
                WAY_CLEARANCE)
            return true;
    }
    return false;
}

/* The cost of one place standing at `at`. `links` are the restrictions that name it. */
static double place_cost(const cg_atlas *story, const cg_layout *layout, size_t place, cg_point at,
                         const cg_restriction *const *links, size_t link_count)
{
    double cost = blocks_a_way(story, layout, place, at) ? SHARED_TILE_COST : 0;
    for (size_t i = 0; i < link_count; i++) {
        const cg_point other = layout->places[links[i]->first + links[i]->second - place];
        const double miss = cg_range_miss(links[i]->distance, cg_point_distance(at, other));
        cost += miss * miss + violation_cost(miss);
    }
    for (size_t i = 0; i < story->place_count; i++)
        if (i != place && layout->places[i].x == at.x && layout->places[i].y == at.y)
            cost += SHARED_TILE_COST;
    return cost;
}

static bool move_to_better_tile(const cg_atlas *story, cg_layout *layout, size_t place)
{
    const cg_restriction *links[CG_WORLD_MAX_RESTRICTIONS];
    size_t link_count = 0;
    for (size_t i = 0; i < story->restriction_count; i++)
        if (story->restrictions[i].first == place || story->restrictions[i].second == place)
            links[link_count++] = &story->restrictions[i];

    const cg_point home = layout->places[place];
    const double before = place_cost(story, layout, place, home, links, link_count);
    double best = before;
    for (int dy = -REACH; dy <= REACH && best > 0; dy++)
        for (int dx = -REACH; dx <= REACH; dx++) {
            const cg_point at = {cg_clamp(home.x + dx, 0, layout->width - 1),
                                 cg_clamp(home.y + dy, 0, layout->height - 1)};
            const double cost = place_cost(story, layout, place, at, links, link_count);
            if (cost < best) {
                best = cost;
                layout->places[place] = at;
            }
        }
    return best < before;
}

static double layout_cost(const cg_atlas *story, const cg_layout *layout)
{
    double cost = 0;
    for (size_t i = 0; i < story->restriction_count; i++) {
        const cg_restriction *link = &story->restrictions[i];
        cost += violation_cost(cg_range_miss(link->distance, cg_layout_distance(layout, link)));
    }
    for (size_t i = 0; i < story->place_count; i++)
        cost += place_cost(story, layout, i, layout->places[i], NULL, 0) / CG_WORLD_MAX_PLACES;
    return cost;
}

/* Puts bodies, centred on the origin, on the tiles of a layout of the largest size allowed.
 * Rounding can move two places 1.4 tiles apart, so places are then moved tile by tile. Gives the
 * cost that is left: 0 when every distance holds and no two places share a tile. */
static double snap_to_tiles(const cg_atlas *story, const cg_body *bodies, cg_layout *layout)
{
    layout->width = (int)story->width.max;
    layout->height = (int)story->height.max;
    const cg_point last = {layout->width - 1, layout->height - 1};
    for (size_t i = 0; i < story->place_count; i++)
        layout->places[i] = (cg_point){round(cg_clamp(bodies[i].at.x + last.x / 2, 0, last.x)),
                                       round(cg_clamp(bodies[i].at.y + last.y / 2, 0, last.y))};
    bool moved = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && moved; sweep++) {
        moved = false;
        for (size_t i = 0; i < story->place_count; i++)
            moved |= move_to_better_tile(story, layout, i);
    }
    return layout_cost(story, layout);
}

static int side_for(cg_range allowed, double needed, cg_random *random)
{
    const double least = cg_clamp(ceil(needed), allowed.min, allowed.max);
    return (int)(least + cg_random_unit(random) * fmin(allowed.max - least + 1, least / 8));
}

/* Shrinks the map to what its places need, with them in the middle. */
static void crop(search *s, cg_layout *layout)
{
    const cg_atlas *story = s->story;
    for (size_t i = 0; i < story->place_count; i++)
        s->bodies[i].at = layout->places[i];
    const cg_point size = cg_bodies_centre(s->bodies, story->place_count);
    const double border = 2 * margin_of(story) + 1;
    layout->width = side_for(story->width, size.x + border, &s->random);
    layout->height = side_for(story->height, size.y + border, &s->random);
    for (size_t i = 0; i < story->place_count; i++)
        layout->places[i] = (cg_point){floor(s->bodies[i].at.x + (layout->width - 1) / 2.0),
                                       floor(s->bodies[i].at.y + (layout->height - 1) / 2.0)};
}

static cg_status run(search *s, cg_layout *trial, cg_layout *layout, const cg_monitor *monitor,
                     cg_error *error)
{
    const size_t count = s->story->place_count;
    const double springs = (double)(s->story->restriction_count + count);
    const int attempts = (int)cg_clamp(WORK_BUDGET / springs, FEWEST_ATTEMPTS, MOST_ATTEMPTS);
    double least = INFINITY;
    double least_of_start = INFINITY;
    for (int number = 0; number < attempts && least > 0; number++) {
        CG_TRY(cg_check_cancel(monitor, error));
        const bool afresh = attempt(s, number);
        const double cost = snap_to_tiles(s->story, s->bodies, trial);
        if (afresh || cost <= least_of_start) {
            least_of_start = cost;
            memcpy(s->kept, s->bodies, count * sizeof *s->bodies);
        }
        if (cost < least) {
            least = cost;
            memcpy(layout->places, trial->places, count * sizeof *layout->places);
        }
    }
    crop(s, layout);
    return CG_OK;
}

cg_status cg_layout_find(const cg_atlas *story, uint64_t seed, cg_arena *arena,
                         const cg_monitor *monitor, cg_layout *layout, cg_error *error)
{
    const size_t count = story->place_count;
    search s = {.story = story,
                .random = cg_random_start(seed, "layout"),
                .pair_count = count * (count - 1) / 2};
    s.bodies = CG_NEW(arena, cg_body, count);
    s.kept = CG_NEW(arena, cg_body, count);
    s.hard = CG_NEW(arena, cg_spring, story->restriction_count + 1);
    s.guides = CG_NEW(arena, cg_spring, s.pair_count + 1);
    s.spacing = CG_NEW(arena, cg_spring, s.pair_count + story->restriction_count + 1);
    double *chains = CG_NEW(arena, double, (count * count));
    cg_layout trial = {.places = CG_NEW(arena, cg_point, count)};
    layout->places = CG_NEW(arena, cg_point, count);
    if (arena->failed)
        return CG_FAIL_MEMORY(error);
    shortest_distances(story, chains);
    make_springs(&s, chains);
    return run(&s, &trial, layout, monitor, error);
}

/* Springs can settle in a tangle, so the search starts many times. Early attempts also try for a
 * handsome map, with a margin and room between places; later ones only for the distances. */
#include "generators/map/layout/layout.h"

#include "base/monitor.h"

#define MOST_ATTEMPTS 2000
#define FEWEST_ATTEMPTS 40
#define WORK_BUDGET 400000 /* attempts, times the springs in each */
#define HANDSOME_ATTEMPTS 12
#define MENDS_PER_START 7
#define TURNINGS 36
#define DARTS 200
#define FAR 1e9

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

static double elbow_room(const cg_atlas *story)
{
    return sqrt(story->width.min * story->height.min / (double)story->place_count) / 2;
}

/* All shortest distances along the restrictions, by Floyd and Warshall. */
static void measure_chains(const cg_atlas *story, double *chains)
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
    const double room = elbow_room(story);
    return first->continent != second->continent ? 2 * room
           : first->field != second->field       ? 1.4 * room
                                                 : room;
}

static void make_springs(search *s, const double *chains)
{
    const cg_atlas *story = s->story;
    const double room = elbow_room(story);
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

static cg_point turn(search *s, int steps)
{
    const double angle = 2 * M_PI * steps / TURNINGS;
    for (size_t i = 0; i < s->story->place_count; i++) {
        const cg_point at = s->bodies[i].at;
        s->bodies[i].at = (cg_point){at.x * cos(angle) - at.y * sin(angle),
                                     at.x * sin(angle) + at.y * cos(angle)};
    }
    return cg_bodies_centre(s->bodies, s->story->place_count);
}

static void turn_to_fit(search *s)
{
    double least = FAR;
    int best = 0;
    for (int step = 1; step <= TURNINGS; step++) {
        const cg_point size = turn(s, 1);
        const double fill = fmax(size.x / (2 * s->bounds.x + 1), size.y / (2 * s->bounds.y + 1));
        if (fmax(fill, 0.8) < least) {
            least = fmax(fill, 0.8);
            best = step;
        }
    }
    turn(s, best);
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
    unfold(s, elbow_room(s->story), NULL);
    turn_to_fit(s);
}

static void start_as_told(search *s)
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

/* Throws a place under tension to the best of many random spots, even if that is worse. */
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
    for (int dart = 0; dart < DARTS; dart++) {
        s->bodies[place].at = anywhere(s);
        const double left = tension(s, links, count);
        if (left < least) {
            least = left;
            best = s->bodies[place].at;
        }
    }
    s->bodies[place].at = best;
}

static void mend(search *s)
{
    memcpy(s->bodies, s->kept, s->story->place_count * sizeof *s->bodies);
    for (size_t i = 0; i < s->story->place_count; i++)
        relocate(s, i);
    unfold(s, 2 * cg_random_unit(&s->random) * elbow_room(s->story), &s->bounds);
}

/* Gives true when it began afresh. */
static bool attempt(search *s, int number)
{
    const cg_atlas *story = s->story;
    const double care = fmax(0, 1 - (double)number / HANDSOME_ATTEMPTS);
    const double margin = margin_of(story) * care;
    s->bounds =
        (cg_point){(story->width.max - 1) / 2 - margin, (story->height.max - 1) / 2 - margin};
    const bool afresh = number % (care > 0 ? 2 : MENDS_PER_START + 1) == 0;
    const bool as_told = number == 0 && story->positioned;
    if (as_told)
        start_as_told(s);
    else if (afresh)
        start_at_random(s, cg_random_below(&s->random, 3) > 0);
    else
        mend(s);
    if (care > 0 && !as_told)
        settle(s, s->spacing, s->pair_count + story->restriction_count,
               (cg_settling){80, 2, 0.05, 1, &s->bounds});
    settle(s, s->hard, story->restriction_count,
           (cg_settling){300, 1, 0.3, 1, as_told ? NULL : &s->bounds});
    return afresh;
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
        const double fault = cg_layout_snap(s->story, s->bodies, trial);
        if (afresh || fault <= least_of_start) {
            least_of_start = fault;
            memcpy(s->kept, s->bodies, count * sizeof *s->bodies);
        }
        if (fault < least) {
            least = fault;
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
    measure_chains(story, chains);
    make_springs(&s, chains);
    return run(&s, &trial, layout, monitor, error);
}

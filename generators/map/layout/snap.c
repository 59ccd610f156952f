/* Rounding can move two places 1.4 tiles apart, so the rounded layout is mended tile by tile. */
#include "generators/map/layout/layout.h"

#define REACH 2
#define MOST_SWEEPS 12
#define BREACH_COST 10.0
#define SHARED_TILE_COST 4.0

static double breach(double miss)
{
    return miss > CG_TOLERANCE ? BREACH_COST + miss * miss : 0;
}

/* The cost of one place standing at `at`. `links` are the restrictions that name it. */
static double strain(const cg_atlas *story, const cg_layout *layout, size_t place, cg_point at,
                     const cg_restriction *const *links, size_t link_count)
{
    double cost = 0;
    for (size_t i = 0; i < link_count; i++) {
        const cg_point other = layout->places[links[i]->first + links[i]->second - place];
        const double miss = cg_range_miss(links[i]->distance, cg_point_distance(at, other));
        cost += miss * miss + breach(miss);
    }
    for (size_t i = 0; i < story->place_count; i++)
        if (i != place && layout->places[i].x == at.x && layout->places[i].y == at.y)
            cost += SHARED_TILE_COST;
    return cost;
}

static bool step_aside(const cg_atlas *story, cg_layout *layout, size_t place)
{
    const cg_restriction *links[CG_WORLD_MAX_RESTRICTIONS];
    size_t link_count = 0;
    for (size_t i = 0; i < story->restriction_count; i++)
        if (story->restrictions[i].first == place || story->restrictions[i].second == place)
            links[link_count++] = &story->restrictions[i];

    const cg_point home = layout->places[place];
    const double before = strain(story, layout, place, home, links, link_count);
    double best = before;
    for (int dy = -REACH; dy <= REACH && best > 0; dy++)
        for (int dx = -REACH; dx <= REACH; dx++) {
            const cg_point at = {cg_clamp(home.x + dx, 0, layout->width - 1),
                                 cg_clamp(home.y + dy, 0, layout->height - 1)};
            const double cost = strain(story, layout, place, at, links, link_count);
            if (cost < best) {
                best = cost;
                layout->places[place] = at;
            }
        }
    return best < before;
}

static double fault(const cg_atlas *story, const cg_layout *layout)
{
    double cost = 0;
    for (size_t i = 0; i < story->restriction_count; i++) {
        const cg_restriction *link = &story->restrictions[i];
        cost += breach(cg_range_miss(link->distance, cg_layout_distance(layout, link)));
    }
    for (size_t i = 0; i < story->place_count; i++)
        cost += strain(story, layout, i, layout->places[i], NULL, 0) / CG_WORLD_MAX_PLACES;
    return cost;
}

double cg_layout_snap(const cg_atlas *story, const cg_body *bodies, cg_layout *layout)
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
            moved |= step_aside(story, layout, i);
    }
    return fault(story, layout);
}

#include "queries/paths/closeness.h"

#include <math.h>

#include "queries/entity.h"
#include "queries/life.h"
#include "queries/paths/search.h"

#define THING_COST_PER_DOUBLING 0.6
#define OBSCURITY_COST_PER_HALVING 0.7
#define PLACE_COST 8.0
#define MOST_NODE_COST 24.0
#define WELL_KNOWN_LINKS 32.0

enum {
    NEVER_MET_COST = 20
};

unsigned cg_link_cost(const cg_profile *profile, cg_link step)
{
    if (profile->all_links)
        return CG_COST_UNIT;
    return (unsigned)(profile->relations[cg_link_predicate(step)].weight * CG_COST_UNIT + 0.5);
}

static bool is_person(cg_view *view, cg_node node)
{
    return cg_entity_kind(view, node) == CG_KIND_PERSON;
}

unsigned cg_node_cost(cg_view *view, const cg_path_query *query, cg_node node)
{
    const uint64_t absent =
        query && query->absent_links ? query->absent_links(query->user, node) : 0;
    const double links = fmax(1, (double)(cg_view_all_links(view, node).count + absent));
    const cg_kind kind = cg_entity_kind(view, node);
    const bool may_be_person = kind == CG_KIND_PERSON || kind == CG_KIND_THING;
    const double cost =
        (may_be_person ? OBSCURITY_COST_PER_HALVING * fmax(0, log2(WELL_KNOWN_LINKS / links)) : 0) +
        (kind == CG_KIND_PERSON ? 0 : THING_COST_PER_DOUBLING * log2(links)) +
        (kind == CG_KIND_COUNTRY || kind == CG_KIND_CITY || kind == CG_KIND_PLACE ? PLACE_COST : 0);
    return CG_LEAST_NODE_COST + (unsigned)(fmin(cost, MOST_NODE_COST) * CG_COST_UNIT + 0.5);
}

/* A quarter of the relation's weight for each two links between people that share it. */
static unsigned repeat_cost(const cg_profile *profile, const cg_path *route, uint32_t people)
{
    unsigned cost = 0;
    for (size_t at = 1; at < route->length; at++)
        for (size_t earlier = 0; earlier < at && (people >> at & 3) == 3; earlier++)
            if ((people >> earlier & 3) == 3 &&
                cg_link_predicate(route->steps[earlier]) == cg_link_predicate(route->steps[at]))
                cost += cg_link_cost(profile, route->steps[at]) / 4;
    return cost;
}

static unsigned never_met_cost(cg_view *view, const cg_path *route, uint32_t people)
{
    unsigned cost = 0;
    cg_life previous = {0};
    for (size_t at = 0; at <= route->length; at++) {
        if (!(people >> at & 1))
            continue;
        const cg_life life = cg_life_of(view, route->nodes[at]);
        cost += cg_lives_overlap(previous, life) ? 0 : NEVER_MET_COST;
        previous = life;
    }
    return cost;
}

unsigned cg_route_surcharge(cg_view *view, const cg_path *route)
{
    const cg_profile *profile = cg_view_profile(view);
    if (profile->all_links)
        return 0;
    uint32_t people = 0; /* a bit for each node */
    for (size_t at = 0; at <= route->length; at++)
        people |= (uint32_t)is_person(view, route->nodes[at]) << at;
    return repeat_cost(profile, route, people) + never_met_cost(view, route, people);
}

bool cg_is_stronger(cg_view *view, cg_link a, cg_link b)
{
    const cg_profile *profile = cg_view_profile(view);
    if (cg_link_cost(profile, a) != cg_link_cost(profile, b))
        return cg_link_cost(profile, a) < cg_link_cost(profile, b);
    return cg_link_precedes(view, a, b);
}

cg_link cg_strongest_link(cg_view *view, cg_links parallel)
{
    cg_link best = parallel.items[0];
    for (size_t i = 1; i < parallel.count; i++)
        if (cg_is_stronger(view, parallel.items[i], best))
            best = parallel.items[i];
    return best;
}

cg_link cg_cheapest_link(cg_view *view, cg_node from, cg_links parallel, unsigned *cost)
{
    const cg_profile *profile = cg_view_profile(view);
    cg_link best = parallel.items[0];
    *cost = cg_link_cost(profile, best) + cg_view_doubt(view, from, best);
    for (size_t i = 1; i < parallel.count; i++) {
        const cg_link step = parallel.items[i];
        const unsigned own = cg_link_cost(profile, step) + cg_view_doubt(view, from, step);
        if (own < *cost || (own == *cost && cg_is_stronger(view, step, best))) {
            best = step;
            *cost = own;
        }
    }
    return best;
}

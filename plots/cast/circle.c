#include "plots/cast/circle.h"

#include <math.h>

#include "queries/paths/closeness.h"

enum {
    COMING_OF_AGE = 18,
    USUAL_LIFE = 70,    /* stands in for a missing date */
    STRONG_LINK = 20,   /* the most that each link of a specific tie through a third node costs */
    SMALL_COMPANY = 30, /* and the most people that its third node has, unless it is a person */
    MAIN_CREDIT = 15,   /* the most that a leading part in a work costs */
    FEW_PARTNERS = 4,
    LOOSE_LINK = 45,  /* a costlier link is a tie only if both people have the very same fact */
    REMOTE_LINK = 95, /* a link that costs so much or more makes a remote tie */
    CROWD = 150,      /* as does a category of more people */
    REMOTE_COST = 100,
    DATED_FOR_A_GUESS = 15,
    DIRECT_SCORE = 1500,
    STRENGTH_SCALE = 1000000000
};

static cg_prime prime_of(cg_view *view, cg_node person)
{
    const cg_years years = cg_view_years(view, person);
    const int birth = years.birth ? years.birth : years.death - USUAL_LIFE;
    const int death = years.death ? years.death : years.birth + USUAL_LIFE;
    return (cg_prime){years.birth || years.death, birth + COMING_OF_AGE, death};
}

cg_time cg_circle_time(cg_plot_context *context, const cg_circle *circle, cg_node person)
{
    const cg_prime own = prime_of(context->view, person);
    if (!own.known || !circle->prime.known)
        return CG_UNKNOWN_TIME;
    const int first = own.first > circle->prime.first ? own.first : circle->prime.first;
    const int last = own.last < circle->prime.last ? own.last : circle->prime.last;
    return first < last ? CG_SAME_TIME : CG_OTHER_TIME;
}

static bool is_closer(cg_view *view, const cg_acquaintance *a, const cg_acquaintance *b)
{
    if (a->length != b->length)
        return a->length < b->length;
    if (a->tie != b->tie)
        return a->tie < b->tie;
    if (a->cost != b->cost)
        return a->cost < b->cost;
    if (a->steps[0].node != b->steps[0].node)
        return cg_snapshot_compare(cg_view_snapshot(view), a->steps[0].node, b->steps[0].node) < 0;
    return false;
}

static void add_route(cg_plot_context *context, cg_circle *circle, cg_acquaintance route)
{
    uint32_t *place = cg_map_put(&circle->places, route.node);
    route.strength = STRENGTH_SCALE / ((uint64_t)route.cost * route.cost + 1);
    const bool is_stored = place && (*place || CG_PUSH(&circle->people, route));
    if (!cg_plot_context_require(context, is_stored) || !place)
        return;
    if (!*place) {
        *place = (uint32_t)circle->people.count;
        return;
    }
    cg_acquaintance *known = &circle->people.items[*place - 1];
    route.strength += known->strength;
    route.score += known->score;
    if (is_closer(context->view, &route, known))
        *known = route;
    known->strength = route.strength;
    known->score = route.score;
}

static bool is_person(cg_plot_context *context, cg_node node)
{
    return cg_kind_of(context, node) == CG_KIND_PERSON;
}

/* The strongest of the links to one node that the filters and the dates allow; or none. */
static bool choose_link(cg_plot_context *context, cg_node from, cg_links parallel, cg_link *best)
{
    const bool joins_people =
        is_person(context, from) && is_person(context, parallel.items[0].node);
    bool found = false;
    for (size_t i = 0; i < parallel.count; i++) {
        const cg_link pair[] = {parallel.items[i], found ? *best : parallel.items[i]};
        if (cg_view_allows(context->view, pair[0]) &&
            (!joins_people ||
             cg_statement_is_plausible(context, (cg_statement){from, pair[0], CG_BY_LINK}))) {
            *best = cg_strongest_link(context->view, (cg_links){pair, 2});
            found = true;
        }
    }
    return found;
}

/* A node between the centre and others. */
typedef struct {
    cg_link step;
    unsigned cost; /* of the step and the node */
    size_t people; /* who are linked to it */
    bool is_remote;
    bool is_field; /* of work, which is too wide to be a shared work */
} go_between;

/* Whether two people who are both linked to the middle node are likely to have known each other. */
static bool is_narrow(cg_plot_context *context, const go_between *middle, cg_link onward,
                      bool is_shared, unsigned dearer)
{
    const cg_kind kind = cg_kind_of(context, middle->step.node);
    if (kind == CG_KIND_PERSON)
        return is_shared || (cg_in_group(cg_relation_of(context, middle->step), "family") &&
                             cg_in_group(cg_relation_of(context, onward), "family"));
    /* A lesser credit may be for a book that a film adapts, or for one song of an album. */
    if (kind == CG_KIND_WORK && dearer > MAIN_CREDIT)
        return is_shared && middle->people <= FEW_PARTNERS;
    return middle->people <= SMALL_COMPANY && !middle->is_field;
}

static void add_second_link(cg_plot_context *context, cg_circle *circle, const go_between *middle,
                            cg_link onward)
{
    const cg_relation *first = cg_relation_of(context, middle->step);
    const cg_relation *second = cg_relation_of(context, onward);
    const unsigned costs[] = {cg_link_cost(context->profile, middle->step),
                              cg_link_cost(context->profile, onward)};
    const unsigned dearer = costs[0] > costs[1] ? costs[0] : costs[1];
    const bool is_shared =
        first == second &&
        (first->symmetric || cg_link_incoming(onward) != cg_link_incoming(middle->step));
    if (!is_shared && dearer > LOOSE_LINK && !context->profile->own_data)
        return;
    cg_acquaintance route = {
        onward.node, 2, {middle->step, onward}, middle->cost + costs[1], .tie = CG_TIE_GENERAL};
    route.score = is_shared ? (unsigned)(1000 / log2(1.0 + (double)middle->people)) : 0;
    const bool is_crowd =
        cg_kind_of(context, middle->step.node) == CG_KIND_CATEGORY && middle->people > CROWD;
    if (middle->is_remote || second->after_death || is_crowd || dearer >= REMOTE_LINK) {
        route.tie = CG_TIE_REMOTE;
        route.cost += REMOTE_COST;
    } else if (dearer <= STRONG_LINK && is_narrow(context, middle, onward, is_shared, dearer)) {
        route.tie = CG_TIE_SPECIFIC;
    }
    add_route(context, circle, route);
}

static void add_routes_through(cg_plot_context *context, cg_circle *circle, cg_link step,
                               cg_link_array *scratch)
{
    cg_view_facts(context->view, step.node, scratch);
    const cg_links around = {scratch->items, scratch->count};
    go_between middle = {
        step, cg_link_cost(context->profile, step), 0,
        cg_statement_is_remote(context, (cg_statement){circle->centre, step, CG_BY_LINK}) ||
            cg_is_notorious(context, step.node),
        false};
    middle.cost += middle.is_remote ? REMOTE_COST : cg_node_cost(context->view, NULL, step.node);
    if (cg_statement_is_posthumous(context, (cg_statement){circle->centre, step, CG_BY_LINK}))
        middle.cost += REMOTE_COST; /* anything that they shared in life makes a better motive */
    for (size_t i = 0; i < around.count && cg_kind_of(context, step.node) == CG_KIND_CONCEPT; i++)
        middle.is_field |= cg_link_cost(context->profile, around.items[i]) >= REMOTE_LINK;
    for (size_t i = 0; i < around.count; i += cg_links_bundle(around, i).count)
        middle.people += is_person(context, around.items[i].node);
    for (size_t i = 0; i < around.count; i += cg_links_bundle(around, i).count) {
        const cg_links parallel = cg_links_bundle(around, i);
        const cg_link same[] = {cg_link_mirror(parallel.items[0].node, step)};
        cg_link onward = same[0];
        if (onward.node == circle->centre || !is_person(context, onward.node))
            continue;
        /* Having the very same fact reads best, unless that is a weak one. */
        bool has_same = false;
        for (size_t at = 0; at < parallel.count; at++)
            has_same |= parallel.items[at].label == onward.label;
        if (choose_link(context, step.node, has_same ? (cg_links){same, 1} : parallel, &onward))
            add_second_link(context, circle, &middle, onward);
    }
}

static void add_routes(cg_plot_context *context, cg_circle *circle)
{
    cg_link_array own = {0};
    cg_link_array scratch = {0};
    cg_view_facts(context->view, circle->centre, &own);
    const cg_links facts = {own.items, own.count};
    for (size_t i = 0; i < facts.count; i += cg_links_bundle(facts, i).count) {
        cg_link step;
        if (!choose_link(context, circle->centre, cg_links_bundle(facts, i), &step))
            continue;
        if (is_person(context, step.node))
            add_route(context, circle,
                      (cg_acquaintance){step.node,
                                        1,
                                        {step},
                                        cg_link_cost(context->profile, step),
                                        .score = DIRECT_SCORE,
                                        .tie = CG_TIE_SPECIFIC});
        if (cg_is_available(context, step.node))
            add_routes_through(context, circle, step, &scratch);
    }
    free(own.items);
    free(scratch.items);
}

static bool spans_time(cg_plot_context *context, const cg_acquaintance *person)
{
    for (size_t i = 0; i < person->length; i++)
        if (cg_statement_spans_time(context, (cg_statement){0, person->steps[i], CG_BY_LINK}))
            return true;
    return false;
}

/* Whether the route itself shows that the two lived at one time. */
static bool shows_meeting(cg_plot_context *context, const cg_acquaintance *person)
{
    return person->tie == CG_TIE_SPECIFIC && !spans_time(context, person);
}

/* What a guess at someone's years may go by, the best first. */
typedef enum {
    BY_MEETINGS,
    BY_INFLUENCES, /* several, since any one may be centuries off */
    BY_INSTITUTIONS,
    GUESS_BASES
} guess_basis;

static bool bears_on_guess(cg_plot_context *context, const cg_acquaintance *person,
                           guess_basis basis)
{
    if (basis == BY_INSTITUTIONS)
        return person->tie == CG_TIE_GENERAL && !spans_time(context, person);
    return basis == BY_MEETINGS ? shows_meeting(context, person) : person->length == 1;
}

static int by_first_year(const void *left, const void *right)
{
    return ((const cg_prime *)left)->first - ((const cg_prime *)right)->first;
}

/* The median prime of the closest people who have dates. */
static cg_prime guess_prime(cg_plot_context *context, const cg_circle *circle, guess_basis basis)
{
    cg_prime primes[DATED_FOR_A_GUESS];
    size_t count = 0;
    for (size_t i = 0; i < circle->people.count && count < DATED_FOR_A_GUESS; i++) {
        const cg_acquaintance *person = &circle->people.items[i];
        if (!bears_on_guess(context, person, basis))
            continue;
        primes[count] = prime_of(context->view, person->node);
        count += primes[count].known;
    }
    qsort(primes, count, sizeof *primes, by_first_year);
    return count >= (basis == BY_INFLUENCES ? 3U : 1U) ? primes[count / 2] : (cg_prime){0};
}

static void date_people(cg_plot_context *context, cg_circle *circle)
{
    circle->prime = prime_of(context->view, circle->centre);
    const bool is_guess = !circle->prime.known;
    for (guess_basis basis = 0; basis < GUESS_BASES && !circle->prime.known; basis++)
        circle->prime = guess_prime(context, circle, basis);
    for (size_t i = 0; i < circle->people.count; i++) {
        cg_acquaintance *person = &circle->people.items[i];
        person->time = cg_circle_time(context, circle, person->node);
        if ((person->time == CG_UNKNOWN_TIME || (is_guess && person->length == 1)) &&
            shows_meeting(context, person))
            person->time = CG_SAME_TIME;
        if (person->time == CG_OTHER_TIME) { /* the further off, the weaker */
            const int gap = abs(prime_of(context->view, person->node).first - circle->prime.first);
            person->strength /= (uint64_t)(1 + gap / USUAL_LIFE) * (uint64_t)(1 + gap / USUAL_LIFE);
        }
    }
}

static int by_strength(const void *left, const void *right, void *snapshot)
{
    const cg_acquaintance *a = left;
    const cg_acquaintance *b = right;
    if (a->strength != b->strength)
        return a->strength > b->strength ? -1 : 1;
    return cg_snapshot_compare(snapshot, a->node, b->node);
}

static void sort_people(cg_plot_context *context, cg_circle *circle)
{
    if (circle->people.count)
        qsort_r(circle->people.items, circle->people.count, sizeof(cg_acquaintance), by_strength,
                cg_view_snapshot(context->view));
}

cg_status cg_circle_gather(cg_plot_context *context, cg_node centre, cg_circle *circle)
{
    *circle = (cg_circle){.centre = centre};
    add_routes(context, circle);
    CG_TRY(cg_plot_context_status(context));
    sort_people(context, circle); /* a guess at the centre's years goes by the closest */
    date_people(context, circle);
    sort_people(context, circle);
    for (size_t i = 0; i < circle->people.count; i++)
        *cg_map_get(&circle->places, circle->people.items[i].node) = (uint32_t)i + 1;
    return cg_plot_context_status(context);
}

void cg_circle_free(cg_circle *circle)
{
    free(circle->people.items);
    cg_map_free(&circle->places);
    *circle = (cg_circle){0};
}

const cg_acquaintance *cg_circle_find(const cg_circle *circle, cg_node node)
{
    const uint32_t *place = cg_map_get(&circle->places, node);
    return place && *place ? &circle->people.items[*place - 1] : NULL;
}

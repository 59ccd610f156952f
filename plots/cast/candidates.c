#include "plots/cast/candidates.h"

#include <math.h>

#include "cache/fetch/fetch.h"

enum {
    LINEUP_SIZE = 32,
    MOST_OUT_OF_TIME = 6, /* candidates; they are cast only to reach three */

    /* In units of distance. */
    RING_DISTANCE = 1000,
    OUT_OF_TIME_DISTANCE = 6000,
    PER_HALVING = 40,       /* of a person's strength */
    JITTER = 200,           /* so that seeds differ among people who are about as close */
    FAVOURITE_BONUS = 900,  /* for one whose score is far above all the others' */
    SAME_TIE_DISTANCE = 70, /* for each closer candidate with the same sort of tie */
    DIED_FIRST = 150,       /* for one whom the victim outlived */
    DIED_FIRST_IN_OWN_DATA = 700,
    SITTING_OUT = 1400,
    TOPIC_JITTER = 60,
    DEATH_PENALTY = 130,
    DESCENT_PENALTY = 200,
    REPEAT_PENALTY = 600
};

/* Two articles about one person would make a poor pair of suspects. */
static bool is_twin_of_any(cg_plot_context *context, const cg_candidates *c, cg_node node)
{
    for (size_t i = 0; i < c->lineup.candidate_count; i++)
        if (cg_are_twins(context, c->people[i], node))
            return true;
    return cg_are_twins(context, c->circle.centre, node);
}

static cg_ring ring_of(cg_plot_context *context, const cg_circle *circle,
                       const cg_acquaintance *person)
{
    const cg_time time = context->options.any_era ? CG_SAME_TIME : person->time;
    if (time == CG_OTHER_TIME)
        return CG_OUT_OF_TIME;
    if (person->tie == CG_TIE_REMOTE || cg_died_by_violence(context, person->node) ||
        (cg_is_notorious(context, person->node) && !cg_is_notorious(context, circle->centre)))
        return CG_FRINGE;
    const cg_ring ring = person->tie == CG_TIE_SPECIFIC ? CG_INNER_CIRCLE : CG_OUTER_CIRCLE;
    return time == CG_UNKNOWN_TIME && !context->profile->own_data ? ring + 1 : ring;
}

static bool is_fit(cg_plot_context *context, cg_candidates *c, cg_node node, cg_ring ring)
{
    if (!cg_filter_admits(&context->filter, context->view, node)) {
        c->filtered++;
        return false;
    }
    if (!cg_fetch_castable(context->cache, context->view, node) || cg_died_a_child(context, node))
        return false;
    if (!cg_may_cast(context, node)) {
        c->living++;
        return false;
    }
    const size_t least = ring == CG_INNER_CIRCLE || context->profile->own_data ? 1 : 2;
    return !is_twin_of_any(context, c, node) && cg_attributes_size(context, node) >= least;
}

static bool died_first(cg_plot_context *context, const cg_candidates *c, cg_node person)
{
    const int own = cg_view_years(context->view, person).death;
    const int victim = cg_view_years(context->view, c->circle.centre).death;
    return own && victim && own < victim;
}

static void add_candidate(cg_candidates *c, cg_node node, cg_ring ring)
{
    c->rings[c->lineup.candidate_count] = ring;
    c->people[c->lineup.candidate_count++] = node;
}

/* Each ring leaves room for those after it, in case its own people cannot be told apart. */
static void add_ring(cg_plot_context *context, cg_candidates *c, cg_ring ring)
{
    size_t room = c->lineup.required + LINEUP_SIZE - 6 * (size_t)(CG_FRINGE - ring);
    if (ring == CG_OUT_OF_TIME)
        room = c->lineup.candidate_count + MOST_OUT_OF_TIME;
    for (size_t i = 0; i < c->circle.people.count && c->lineup.candidate_count < room; i++) {
        const cg_acquaintance *person = &c->circle.people.items[i];
        if (ring_of(context, &c->circle, person) == ring && is_fit(context, c, person->node, ring))
            add_candidate(c, person->node, ring);
    }
}

static int topic_penalty(cg_plot_context *context, cg_statement any)
{
    int penalty = (int)cg_random_below(&context->plot_random, TOPIC_JITTER);
    if (cg_statement_is_about_death(context, any))
        penalty += DEATH_PENALTY;
    if (any.form != CG_BY_LINK) /* years can be compared, which a hard case asks for */
        return penalty - (int)cg_by_difficulty(context, 0, 0, TOPIC_JITTER);
    const cg_relation *relation = cg_relation_of(context, any.step);
    if (cg_relation_is_descent(relation))
        return penalty + DESCENT_PENALTY;
    return cg_relation_is_loose(context, relation) ? penalty + CG_LOOSE_PENALTY : penalty;
}

static void fill_cell(cg_plot_context *context, cg_candidates *c, size_t person, size_t topic)
{
    cg_cell *cell = &c->lineup.cells[person][topic];
    const cg_statement *values = c->values[person][topic];
    const cg_attributes *own = cg_attributes_of(context, c->people[person]);
    for (size_t i = 0; i < cell->count; i++) {
        if (values[i].form != CG_BY_LINK)
            cell->year = cg_statement_date(context, values[i])->year;
        cell->identity += cell->year ? (uint64_t)cell->year
                                     : cg_record_of(context, values[i].step.node)->name_hash;
        for (size_t other = 0; other < c->lineup.candidate_count; other++)
            if (other != person &&
                cg_attributes_rivals(context, own, values[i],
                                     cg_attributes_of(context, c->people[other])))
                cell->rivals[i] |= (uint64_t)1 << other;
    }
}

/* A topic is of use only if two people, a killer and an innocent, have a value on it. */
static void add_topic(cg_plot_context *context, cg_candidates *c, cg_topic topic)
{
    cg_lineup *lineup = &c->lineup;
    const size_t at = lineup->topic_count;
    const cg_statement *any = NULL;
    size_t holders = 0;
    for (size_t i = 0; at < CG_MAX_TOPICS / 2 && i < lineup->candidate_count; i++) {
        lineup->cells[i][at].count =
            cg_attributes_values(context, cg_attributes_of(context, c->people[i]), topic,
                                 c->values[i][at], CG_MAX_VALUES);
        /* An author's own story has no loose calendar to explain a suspect who is already dead. */
        if (context->profile->own_data && topic.form == CG_BY_DEATH_YEAR &&
            died_first(context, c, c->people[i]))
            lineup->cells[i][at].count = 0;
        holders += lineup->cells[i][at].count > 0;
        any = lineup->cells[i][at].count ? c->values[i][at] : any;
    }
    if (holders < 2 || !any)
        return;
    for (size_t i = 0; i < lineup->candidate_count; i++)
        fill_cell(context, c, i, at);
    c->topics[at] = topic;
    lineup->exclusive[at] = cg_topic_is_exclusive(context, topic);
    lineup->penalty[at] = topic_penalty(context, *any);
    lineup->topic_count++;
}

static bool is_widely_held(const cg_lineup *lineup, size_t topic, size_t least)
{
    size_t holders = 0;
    for (size_t i = 0; i < lineup->candidate_count; i++)
        holders += lineup->cells[i][topic].count > 0;
    return holders >= least && lineup->penalty[topic] < CG_LOOSE_PENALTY;
}

/* A close circle of whom little is known can still be told apart, by one topic used twice. */
static void repeat_topics(cg_candidates *c, size_t suspects)
{
    cg_lineup *lineup = &c->lineup;
    c->distinct_topics = lineup->topic_count;
    for (size_t round = 1; round + 1 < suspects; round++) {
        for (size_t topic = 0; topic < c->distinct_topics && lineup->topic_count < CG_MAX_TOPICS;
             topic++) {
            if (!is_widely_held(lineup, topic, round + 2) ||
                (round > 1 && !lineup->exclusive[topic]))
                continue;
            const size_t at = lineup->topic_count++;
            c->topics[at] = c->topics[topic];
            lineup->penalty[at] = lineup->penalty[topic] + (int)round * REPEAT_PENALTY;
            for (size_t i = 0; i < lineup->candidate_count; i++) {
                lineup->cells[i][at] = lineup->cells[i][topic];
                memcpy(c->values[i][at], c->values[i][topic], sizeof c->values[i][at]);
            }
        }
    }
}

static void add_topics(cg_plot_context *context, cg_candidates *c)
{
    add_topic(context, c, (cg_topic){CG_BY_BIRTH_YEAR, 0});
    add_topic(context, c, (cg_topic){CG_BY_DEATH_YEAR, 0});
    for (cg_symbol i = 0; i < context->profile->relation_count; i++) {
        const cg_relation *relation = &context->profile->relations[i];
        if (relation->characteristic || cg_relation_is_descent(relation))
            add_topic(context, c, (cg_topic){CG_BY_LINK, i});
    }
    repeat_topics(c, context->options.suspects > 5 ? context->options.suspects : 5);
}

/* Whoever shares a birth place shares its region and country too, so those are not counted. */
static int facts_shared(cg_plot_context *context, cg_node one, cg_node other)
{
    const cg_links a = cg_record_facts(context, one);
    const cg_links b = cg_record_facts(context, other);
    int shared = 0;
    for (size_t i = 0; i < a.count; i++)
        for (size_t j = 0; j < b.count && b.items[j].label <= a.items[i].label; j++)
            shared += cg_link_order(a.items[i]) == cg_link_order(b.items[j]) &&
                      !cg_statement_is_remote(context, (cg_statement){one, a.items[i], CG_BY_LINK});
    return shared;
}

static bool same_sort_of_tie(const cg_acquaintance *a, const cg_acquaintance *b)
{
    return a && b && a->length == b->length && a->steps[0].label == b->steps[0].label;
}

static int distance_of(cg_plot_context *context, const cg_candidates *c, size_t index)
{
    const cg_acquaintance *person = cg_circle_find(&c->circle, c->people[index]);
    if (index < c->lineup.required)
        return 0;
    int distance = c->rings[index] == CG_OUT_OF_TIME ? OUT_OF_TIME_DISTANCE
                                                     : RING_DISTANCE * (int)c->rings[index];
    distance += (int)lround(PER_HALVING * log2((double)c->circle.people.items[0].strength /
                                               (double)(person->strength + 1)));
    for (size_t i = 0, same = 0; i < index && same < 4; i++) {
        if (same_sort_of_tie(person, cg_circle_find(&c->circle, c->people[i]))) {
            distance += SAME_TIE_DISTANCE;
            same++;
        }
    }
    if (died_first(context, c, c->people[index]))
        distance += context->profile->own_data ? DIED_FIRST_IN_OWN_DATA : DIED_FIRST;
    distance -= (int)lround(PER_HALVING * log2(1.0 + person->score / 250.0));
    return distance + (int)cg_random_below(&context->plot_random, JITTER);
}

static unsigned score_of(const cg_candidates *c, size_t index)
{
    return cg_circle_find(&c->circle, c->people[index])->score;
}

/* Someone who has far more in common with the victim than anyone else is nearly always cast. Any
 * other may sit a case out, or an inner circle with just enough people would give only one cast. */
static void vary_inner_circle(cg_plot_context *context, cg_candidates *c)
{
    const size_t first = c->lineup.required;
    size_t end = first;
    size_t best = first;
    for (; end < c->lineup.candidate_count && c->rings[end] == CG_INNER_CIRCLE; end++)
        best = score_of(c, end) > score_of(c, best) ? end : best;
    bool stands_out = end > first;
    for (size_t i = first; i < end; i++)
        stands_out &= i == best || 2 * score_of(c, best) > 3 * score_of(c, i);
    if (stands_out)
        c->lineup.distance[best] -= FAVOURITE_BONUS;
    const size_t drawn = first + cg_random_below(&context->plot_random, 3 * (end - first) / 2);
    if (end - first > CG_MIN_SUSPECTS && drawn < end && !(stands_out && drawn == best))
        c->lineup.distance[drawn] += SITTING_OUT;
}

static void weigh_people(cg_plot_context *context, cg_candidates *c)
{
    cg_lineup *lineup = &c->lineup;
    for (size_t i = 0; i < lineup->candidate_count; i++) {
        lineup->distance[i] = distance_of(context, c, i);
        for (size_t j = 0; j < i; j++)
            lineup->shared[i][j] = lineup->shared[j][i] =
                facts_shared(context, c->people[i], c->people[j]);
    }
    vary_inner_circle(context, c);
}

cg_status cg_candidates_gather(cg_plot_context *context, cg_node victim,
                               const cg_required *required, cg_candidates *out)
{
    CG_TRY(cg_circle_gather(context, victim, &out->circle));
    for (size_t i = 0; i < required->count; i++)
        add_candidate(out, required->nodes[i], CG_INNER_CIRCLE);
    out->lineup.required = required->count;
    out->lineup.first_is_culprit = context->options.culprit != NULL;
    for (cg_ring ring = 0; ring < CG_RINGS; ring++)
        add_ring(context, out, ring);
    add_topics(context, out);
    weigh_people(context, out);
    return cg_plot_context_status(context);
}

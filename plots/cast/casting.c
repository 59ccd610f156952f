#include "plots/cast/casting.h"

#include <math.h>

enum {
    GENERATIONS = 500,
    MYSTERY_POPULATION = 100,
    AGENT_POPULATION = 50,
    DIVERSITY_UNIT = 1000, /* fitness is in whole numbers, so that equals compare as equal */
    LIKENESS_APPEAL = 40
};

typedef struct {
    const cg_lineup *lineup;
    size_t count;
    cg_difficulty difficulty;
    size_t least_topics; /* agent: on which every suspect must have something to say */
    int64_t n_log_n[CG_MAX_SUSPECTS + 1];
} casting;

size_t cg_cell_own_value(const cg_cell *cell, uint64_t people)
{
    size_t value = 0;
    while (value < cell->count && cell->rivals[value] & people)
        value++;
    return value;
}

uint64_t cg_people_set(const cg_genome *genome, size_t count)
{
    uint64_t people = 0;
    for (size_t i = 0; i < count; i++)
        people |= (uint64_t)1 << genome->people[i];
    return people;
}

static int likeness(const casting *c, const cg_genome *genome)
{
    int pairs = 0;
    for (size_t i = 0; i < c->count; i++)
        for (size_t j = 0; j < i; j++)
            pairs += c->lineup->shared[genome->people[i]][genome->people[j]];
    return pairs;
}

static int64_t appeal(const casting *c, const cg_genome *genome, size_t topic_count)
{
    int64_t sum = 0;
    for (size_t i = 0; i < c->count; i++)
        sum += c->lineup->candidate_appeal[genome->people[i]];
    for (size_t i = 0; i < topic_count; i++)
        sum += c->lineup->topic_appeal[genome->topics[i]];
    return sum;
}

/* Pairs innocents with topics, one to one. Sets of topics are bits. */
typedef struct {
    unsigned has[CG_MAX_SUSPECTS];
    unsigned clears[CG_MAX_SUSPECTS];
    unsigned open;                 /* the topics that this search may still try */
    size_t owner[CG_MAX_SUSPECTS]; /* of each topic: a suspect, or SIZE_MAX */
} matching;

static matching read_topics(const casting *c, const cg_genome *genome)
{
    const uint64_t people = cg_people_set(genome, c->count);
    matching m = {0};
    unsigned common = ~0U;
    for (size_t suspect = 0; suspect < c->count; suspect++) {
        for (size_t topic = 0; topic + 1 < c->count; topic++) {
            const cg_cell *cell = &c->lineup->cells[genome->people[suspect]][genome->topics[topic]];
            m.has[suspect] |= (unsigned)(cell->count > 0) << topic;
            m.clears[suspect] |= (unsigned)(cg_cell_own_value(cell, people) < cell->count) << topic;
        }
        common &= m.has[suspect];
    }
    for (size_t suspect = 0; c->lineup->without_gaps && suspect < c->count; suspect++)
        m.has[suspect] = common;
    return m;
}

static bool augment(matching *m, size_t suspect)
{
    while (m->clears[suspect] & m->open) {
        const int topic = __builtin_ctz(m->clears[suspect] & m->open);
        m->open &= ~(1U << topic);
        if (m->owner[topic] == SIZE_MAX || augment(m, m->owner[topic])) {
            m->owner[topic] = suspect;
            return true;
        }
    }
    return false;
}

static size_t innocents_cleared(matching *m, size_t count, size_t culprit)
{
    size_t cleared = 0;
    for (size_t topic = 0; topic < count; topic++)
        m->owner[topic] = SIZE_MAX;
    for (size_t suspect = 0; suspect < count; suspect++) {
        m->open = m->has[culprit];
        cleared += suspect != culprit && augment(m, suspect);
    }
    return cleared;
}

/* Q times H, which is Q log Q less the sum of n log n over the groups with equal values. */
static int64_t diversity(const casting *c, const cg_genome *genome, size_t topic)
{
    uint64_t seen[CG_MAX_SUSPECTS];
    size_t holders = 0;
    int64_t groups = 0;
    for (size_t i = 0; i < c->count; i++) {
        const cg_cell *cell = &c->lineup->cells[genome->people[i]][topic];
        if (!cell->count)
            continue;
        size_t equals = 0;
        for (size_t j = 0; j < holders; j++)
            equals += seen[j] == cell->identity;
        groups += c->n_log_n[equals + 1] - c->n_log_n[equals];
        seen[holders++] = cell->identity;
    }
    return c->n_log_n[holders] - groups;
}

static cg_fitness judge_mystery(const void *context, const cg_genome *genome)
{
    const casting *c = context;
    cg_fitness fitness = {.tie_break = appeal(c, genome, c->count - 1)};
    matching m = read_topics(c, genome);
    size_t best = 0;
    for (size_t culprit = 0; culprit < c->count && best + 1 < c->count; culprit++) {
        const size_t cleared = innocents_cleared(&m, c->count, culprit);
        best = cleared > best ? cleared : best;
    }
    fitness.primary = (int64_t)best;
    for (size_t i = 0; i + 1 < c->count; i++)
        fitness.secondary += diversity(c, genome, genome->topics[i]);
    if (c->difficulty != CG_DIFFICULTY_NORMAL)
        fitness.tie_break += (c->difficulty == CG_DIFFICULTY_HARD ? 1 : -1) * LIKENESS_APPEAL *
                             (int64_t)likeness(c, genome);
    return fitness;
}

static void start_cast(const cg_evolution *evolution, cg_random *random, cg_cast *cast)
{
    const cg_individual best = cg_evolve(evolution, random);
    *cast = (cg_cast){.chosen = best.genome,
                      .fitness = best.fitness,
                      .suspect_count = evolution->people.size,
                      .topic_count = evolution->topics.size};
    cg_random_shuffle(random, cast->chosen.people, cast->suspect_count, 1);
    cg_random_shuffle(random, cast->chosen.topics, cast->topic_count, 1);
}

bool cg_cast_mystery(const cg_lineup *lineup, size_t count, cg_difficulty difficulty,
                     cg_random *random, cg_cast *cast)
{
    if (lineup->candidate_count < count || lineup->topic_count + 1 < count)
        return false;
    casting c = {.lineup = lineup, .count = count, .difficulty = difficulty};
    for (size_t n = 2; n <= count; n++)
        c.n_log_n[n] = llround(DIVERSITY_UNIT * (double)n * log2((double)n));
    start_cast(&(cg_evolution){.people = {count, lineup->candidate_count, lineup->required},
                               .topics = {count - 1, lineup->topic_count, 0},
                               .population = MYSTERY_POPULATION,
                               .generations = GENERATIONS,
                               .judge = judge_mystery,
                               .context = &c},
               random, cast);

    matching m = read_topics(&c, &cast->chosen);
    size_t possible = 0; /* everyone who could be left over is as likely to be */
    for (size_t suspect = 0; suspect < count; suspect++)
        if (innocents_cleared(&m, count, suspect) + 1 == count &&
            cg_random_below(random, ++possible) == 0)
            cast->culprit = suspect;
    if (!possible)
        return false;
    innocents_cleared(&m, count, cast->culprit);
    for (size_t topic = 0; topic + 1 < count; topic++)
        cast->cleared_by[m.owner[topic]] = topic;
    return true;
}

static bool all_have(const casting *c, const cg_genome *genome, size_t topic)
{
    for (size_t i = 0; i < c->count; i++)
        if (!c->lineup->cells[genome->people[i]][topic].count)
            return false;
    return true;
}

static bool can_lie(const casting *c, const cg_genome *genome, size_t topic, size_t liar,
                    size_t source)
{
    const cg_cell *cell = &c->lineup->cells[genome->people[source]][topic];
    return liar != source && !((cell->rivals[0] | cell->ruled_out) >> genome->people[liar] & 1);
}

/* Whether any suspect at all could tell a lie on this topic that a witness would expose. */
static bool suits_a_lie(const casting *c, const cg_genome *genome, size_t topic)
{
    if (!c->lineup->exclusive[topic] || !all_have(c, genome, topic))
        return false;
    for (size_t liar = 0; liar < c->count; liar++) {
        size_t source = 0;
        while (source < c->count && !can_lie(c, genome, topic, liar, source))
            source++;
        if (source == c->count)
            return false;
    }
    return true;
}

static cg_fitness judge_agent(const void *context, const cg_genome *genome)
{
    const casting *c = context;
    cg_fitness fitness = {0, likeness(c, genome), appeal(c, genome, 0)};
    if (c->difficulty == CG_DIFFICULTY_EASY)
        fitness.secondary = -fitness.secondary;
    size_t topic = 0;
    while (topic < c->lineup->topic_count && !suits_a_lie(c, genome, topic))
        topic++;
    size_t common = 0;
    for (size_t i = 0; i < c->lineup->topic_count && common < c->least_topics; i++)
        common += all_have(c, genome, i);
    if (topic == c->lineup->topic_count || common < c->least_topics)
        return (cg_fitness){.primary = -1};
    for (size_t i = 0; i < c->count; i++)
        fitness.primary += c->lineup->with_victim[genome->people[i]];
    return fitness;
}

static bool any_stands_out(const casting *c, const cg_genome *genome, size_t topic)
{
    const uint64_t people = cg_people_set(genome, c->count);
    for (size_t i = 0; i < c->count; i++) {
        const cg_cell *cell = &c->lineup->cells[genome->people[i]][topic];
        if (cg_cell_own_value(cell, people) < cell->count)
            return true;
    }
    return false;
}

/* One topic for the lie, and others on which every suspect has something to say: first those on
 * which they do not all say the same. */
static void choose_claim_topics(const casting *c, cg_random *random, cg_cast *cast)
{
    const size_t wanted = CG_CLAIM_TOPICS + (size_t)(c->difficulty == CG_DIFFICULTY_HARD) -
                          (size_t)(c->difficulty == CG_DIFFICULTY_EASY);
    uint8_t order[CG_MAX_TOPICS] = {0};
    for (size_t i = 0; i < c->lineup->topic_count; i++)
        order[i] = (uint8_t)i;
    cg_random_shuffle(random, order, c->lineup->topic_count, 1);
    size_t lie = 0;
    while (!suits_a_lie(c, &cast->chosen, order[lie]))
        lie++;
    uint8_t *topics = cast->chosen.topics;
    for (int varied = 1; varied >= 0; varied--)
        for (size_t i = 0; i < c->lineup->topic_count && cast->topic_count + 1 < wanted; i++)
            if (i != lie && all_have(c, &cast->chosen, order[i]) &&
                any_stands_out(c, &cast->chosen, order[i]) == varied)
                topics[cast->topic_count++] = order[i];
    cast->lie_topic = cg_random_below(random, ++cast->topic_count);
    topics[cast->topic_count - 1] = topics[cast->lie_topic];
    topics[cast->lie_topic] = order[lie];
}

bool cg_cast_agent(const cg_lineup *lineup, size_t count, cg_difficulty difficulty,
                   cg_random *random, cg_cast *cast)
{
    if (lineup->candidate_count < count)
        return false;
    casting c = {.lineup = lineup, .count = count, .difficulty = difficulty};
    cast->fitness.primary = -1;
    /* With a single claim each, there is little to check. */
    for (c.least_topics = 2; c.least_topics && cast->fitness.primary < 0; c.least_topics--)
        start_cast(&(cg_evolution){.people = {count, lineup->candidate_count, lineup->required},
                                   .population = AGENT_POPULATION,
                                   .generations = GENERATIONS,
                                   .judge = judge_agent,
                                   .context = &c},
                   random, cast);
    if (cast->fitness.primary < 0)
        return false;
    choose_claim_topics(&c, random, cast);
    cast->culprit = cg_random_below(random, count);
    const size_t topic = cast->chosen.topics[cast->lie_topic];
    do
        cast->lie_source = cg_random_below(random, count);
    while (!can_lie(&c, &cast->chosen, topic, cast->culprit, cast->lie_source));
    return true;
}

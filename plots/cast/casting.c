#include "plots/cast/casting.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum {
    GENERATIONS = 500,
    MYSTERY_POPULATION = 100,
    AGENT_POPULATION = 50,
    DIVERSITY_UNIT = 1000, /* fitness is in whole numbers, so that equals compare as equal */
    LIKENESS_WEIGHT = 12,  /* these are in units of distance */
    REPEATED_CLAIM_PENALTY = 600,
    SAFE_CLAIM_PENALTY = 40 /* for a topic that cannot be lied about */
};

typedef struct {
    const cg_lineup *lineup;
    size_t count;
    cg_difficulty difficulty;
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

/* Suspects who are alike make a case harder. */
static int64_t closeness(const casting *c, const cg_genome *genome, size_t topic_count)
{
    int64_t sum = 0;
    for (size_t i = 0; i < c->count; i++)
        sum -= c->lineup->distance[genome->people[i]];
    for (size_t i = 0; i < topic_count; i++)
        sum -= c->lineup->penalty[genome->topics[i]];
    if (c->difficulty != CG_DIFFICULTY_NORMAL)
        sum += (c->difficulty == CG_DIFFICULTY_HARD ? 1 : -1) * LIKENESS_WEIGHT *
               (int64_t)likeness(c, genome);
    return sum;
}

static bool may_be_culprit(const casting *c, const cg_genome *genome, size_t suspect)
{
    return !c->lineup->first_is_culprit || genome->people[suspect] == 0;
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
    cg_fitness fitness = {.closeness = closeness(c, genome, c->count - 1)};
    matching m = read_topics(c, genome);
    size_t best = 0;
    for (size_t culprit = 0; culprit < c->count && best + 1 < c->count; culprit++) {
        const size_t cleared =
            may_be_culprit(c, genome, culprit) ? innocents_cleared(&m, c->count, culprit) : 0;
        best = cleared > best ? cleared : best;
    }
    fitness.primary = (int64_t)best;
    for (size_t i = 0; i + 1 < c->count; i++)
        fitness.secondary += diversity(c, genome, genome->topics[i]);
    return fitness;
}

static void start_cast(const cg_evolution *evolution, cg_random *random, cg_cast *cast)
{
    const cg_individual best = cg_evolve(evolution, random);
    *cast = (cg_cast){.chosen = best.genome,
                      .fitness = best.fitness,
                      .out_of_memory = best.out_of_memory,
                      .suspect_count = evolution->people.size,
                      .topic_count = evolution->topics.size};
    cg_random_shuffle(random, cast->chosen.people, cast->suspect_count, 1);
    cg_random_shuffle(random, cast->chosen.topics, cast->topic_count, 1);
}

/* Whether the suspect's year is the first or the last of the cast's, or the topic has no years. */
static bool is_outermost(const casting *c, const cg_genome *genome, size_t suspect, size_t topic)
{
    const int own = c->lineup->cells[genome->people[suspect]][topic].year;
    size_t earlier = 0;
    for (size_t i = 0; i < c->count; i++)
        earlier += c->lineup->cells[genome->people[i]][topic].year < own;
    return earlier == 0 || earlier + 1 == c->count;
}

/* Only the first and the last year can be told from all the others by "before" or "after". So a
 * topic of years goes to one of those, if the other topics can then still clear the rest. */
static void assign_topics(const casting *c, const matching *all, cg_cast *cast)
{
    matching m = *all;
    for (size_t suspect = 0; suspect < c->count; suspect++)
        for (size_t topic = 0; topic + 1 < c->count; topic++)
            if (!is_outermost(c, &cast->chosen, suspect, cast->chosen.topics[topic]))
                m.clears[suspect] &= ~(1U << topic);
    if (innocents_cleared(&m, c->count, cast->culprit) + 1 < c->count) {
        m = *all;
        innocents_cleared(&m, c->count, cast->culprit);
    }
    for (size_t topic = 0; topic + 1 < c->count; topic++)
        cast->cleared_by[m.owner[topic]] = topic;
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
        if (may_be_culprit(&c, &cast->chosen, suspect) &&
            innocents_cleared(&m, count, suspect) + 1 == count &&
            cg_random_below(random, ++possible) == 0)
            cast->culprit = suspect;
    if (possible)
        assign_topics(&c, &m, cast);
    return possible > 0;
}

static bool all_have(const casting *c, const cg_genome *genome, size_t topic)
{
    for (size_t i = 0; i < c->count; i++)
        if (!c->lineup->cells[genome->people[i]][topic].count)
            return false;
    return true;
}

/* How many of the suspects have a value on the topic that is theirs alone. */
static size_t standing_out(const casting *c, const cg_genome *genome, size_t topic)
{
    const uint64_t people = cg_people_set(genome, c->count);
    size_t count = 0;
    for (size_t i = 0; i < c->count; i++) {
        const cg_cell *cell = &c->lineup->cells[genome->people[i]][topic];
        count += cg_cell_own_value(cell, people) < cell->count;
    }
    return count;
}

/* The topic for a lie, or the number of topics if there is none. A lie repeats nobody's value, so
 * it would stand out among true values that repeat. */
static size_t best_for_a_lie(const casting *c, const cg_genome *genome, size_t *distinct)
{
    size_t best = c->lineup->topic_count;
    *distinct = 0;
    for (size_t topic = 0; topic < c->lineup->topic_count && *distinct < c->count; topic++) {
        if (c->lineup->exclusive[topic] && all_have(c, genome, topic) &&
            standing_out(c, genome, topic) > *distinct) {
            *distinct = standing_out(c, genome, topic);
            best = topic;
        }
    }
    return best;
}

static size_t claims_wanted(const casting *c)
{
    return CG_CLAIM_TOPICS + (size_t)(c->difficulty == CG_DIFFICULTY_HARD) -
           (size_t)(c->difficulty == CG_DIFFICULTY_EASY);
}

static cg_fitness judge_agent(const void *context, const cg_genome *genome)
{
    const casting *c = context;
    size_t distinct = 0;
    if (best_for_a_lie(c, genome, &distinct) == c->lineup->topic_count)
        return (cg_fitness){.primary = -1};
    cg_fitness fitness = {0, closeness(c, genome, 0), likeness(c, genome)};
    size_t common = 0;
    for (size_t i = 0; i < c->lineup->topic_count && common < 2; i++)
        common += all_have(c, genome, i);
    if (distinct < c->count)
        fitness.closeness -= REPEATED_CLAIM_PENALTY;
    if (common < 2) /* with a single claim each, there is little to check */
        fitness.closeness -= REPEATED_CLAIM_PENALTY;
    return fitness;
}

/* One topic for a lie, and others on which every suspect has something to say: first those on
 * which they do not all say the same, and of these the ones with the least penalty. */
static void choose_claim_topics(const casting *c, cg_random *random, cg_cast *cast)
{
    uint8_t *topics = cast->chosen.topics;
    size_t distinct = 0;
    topics[cast->topic_count++] = (uint8_t)best_for_a_lie(c, &cast->chosen, &distinct);
    while (cast->topic_count < claims_wanted(c)) {
        size_t best = SIZE_MAX;
        int least = cast->topic_count < 2 ? INT_MAX : CG_LOOSE_PENALTY;
        for (size_t i = 0; i < c->lineup->topic_count; i++) {
            const int penalty = c->lineup->penalty[i] +
                                (standing_out(c, &cast->chosen, i) ? 0 : REPEATED_CLAIM_PENALTY) +
                                (c->lineup->exclusive[i] ? 0 : SAFE_CLAIM_PENALTY);
            if (penalty < least && all_have(c, &cast->chosen, i) &&
                !memchr(topics, (int)i, cast->topic_count)) {
                best = i;
                least = penalty;
            }
        }
        if (best == SIZE_MAX)
            break;
        topics[cast->topic_count++] = (uint8_t)best;
    }
    cg_random_shuffle(random, topics, cast->topic_count, 1);
}

bool cg_cast_agent(const cg_lineup *lineup, size_t count, cg_difficulty difficulty,
                   cg_random *random, cg_cast *cast)
{
    if (lineup->candidate_count < count)
        return false;
    const casting c = {.lineup = lineup, .count = count, .difficulty = difficulty};
    start_cast(&(cg_evolution){.people = {count, lineup->candidate_count, lineup->required},
                               .population = AGENT_POPULATION,
                               .generations = GENERATIONS,
                               .judge = judge_agent,
                               .context = &c},
               random, cast);
    if (cast->fitness.primary < 0)
        return false;
    choose_claim_topics(&c, random, cast);
    do
        cast->culprit = cg_random_below(random, count);
    while (!may_be_culprit(&c, &cast->chosen, cast->culprit));
    return true;
}

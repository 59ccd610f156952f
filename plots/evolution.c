#include "plots/evolution.h"

#include <string.h>

enum {
    MUTATION_ODDS = 5 /* each gene mutates one time in five */
};

static int compare(int64_t a, int64_t b)
{
    return (a > b) - (a < b);
}

static bool beats(cg_fitness a, cg_fitness b, bool by_first)
{
    const int first = compare(a.first, b.first);
    const int second = compare(a.second, b.second);
    return (by_first ? 4 * first + 2 * second : 4 * second + 2 * first) +
               compare(a.taste, b.taste) >
           0;
}

/* An insertion sort, because the order of equals must not depend on the C library. */
static void rank(cg_individual **ranking, size_t count, bool by_first)
{
    for (size_t i = 1; i < count; i++) {
        cg_individual *moved = ranking[i];
        size_t at = i;
        for (; at && beats(moved->fitness, ranking[at - 1]->fitness, by_first); at--)
            ranking[at] = ranking[at - 1];
        ranking[at] = moved;
    }
}

static uint8_t draw_new(const uint8_t *genes, size_t count, size_t range, cg_random *random)
{
    for (;;) {
        const uint8_t gene = (uint8_t)cg_random_below(random, range);
        if (!memchr(genes, gene, count))
            return gene;
    }
}

static void fill(uint8_t *genes, cg_gene_set set, cg_random *random)
{
    for (size_t i = 0; i < set.size; i++)
        genes[i] = i < set.fixed ? (uint8_t)i : draw_new(genes, i, set.range, random);
}

static bool mutate(uint8_t *genes, cg_gene_set set, cg_random *random)
{
    bool changed = false;
    for (size_t i = set.fixed; i < set.size && set.size < set.range; i++) {
        if (cg_random_below(random, MUTATION_ODDS) == 0) {
            genes[i] = draw_new(genes, set.size, set.range, random);
            changed = true;
        }
    }
    return changed;
}

static void breed(const cg_evolution *evolution, const cg_individual *parent, cg_individual *child,
                  cg_random *random)
{
    *child = *parent;
    const bool new_people = mutate(child->genome.people, evolution->people, random);
    const bool new_topics = mutate(child->genome.topics, evolution->topics, random);
    if (new_people || new_topics)
        child->fitness = evolution->judge(evolution->context, &child->genome);
}

cg_individual cg_evolve(const cg_evolution *evolution, cg_random *random)
{
    const size_t size = evolution->population;
    const size_t survivors = size / 4;
    cg_individual members[CG_MAX_POPULATION] = {0};
    cg_individual *ranking[CG_MAX_POPULATION] = {members};
    for (size_t i = 0; i < size; i++) {
        ranking[i] = &members[i];
        fill(members[i].genome.people, evolution->people, random);
        fill(members[i].genome.topics, evolution->topics, random);
        members[i].fitness = evolution->judge(evolution->context, &members[i].genome);
    }
    cg_individual best = members[0];
    for (size_t generation = 0; generation < evolution->generations; generation++) {
        rank(ranking, size, true);
        if (beats(ranking[0]->fitness, best.fitness, true))
            best = *ranking[0];
        rank(ranking, size / 2, false);
        for (size_t parent = 0; parent < survivors; parent++)
            for (size_t child = parent + survivors; child < size; child += survivors)
                breed(evolution, ranking[parent], ranking[child], random);
    }
    return best;
}

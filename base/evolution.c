#include "base/evolution.h"

#include <string.h>

#include "base/map.h"

enum {
    MUTATION_ODDS = 5, /* each gene mutates one time in five */
    MOST_MUTATIONS = 16
};

static int compare(int64_t a, int64_t b)
{
    return (a > b) - (a < b);
}

static bool beats(cg_fitness a, cg_fitness b, bool by_primary)
{
    const int first = compare(a.primary, b.primary);
    const int second = compare(a.secondary, b.secondary);
    return (by_primary ? 4 * first + 2 * second : 4 * second + 2 * first) +
               compare(a.tie_break, b.tie_break) >
           0;
}

/* An insertion sort, because the order of equals must not depend on the C library. */
static void rank(cg_individual **ranking, size_t count, bool by_primary)
{
    for (size_t i = 1; i < count; i++) {
        cg_individual *moved = ranking[i];
        size_t at = i;
        for (; at && beats(moved->fitness, ranking[at - 1]->fitness, by_primary); at--)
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

static void mutate(uint8_t *genes, cg_gene_set set, cg_random *random)
{
    for (size_t i = set.fixed; i < set.size && set.size < set.range; i++)
        if (cg_random_below(random, MUTATION_ODDS) == 0)
            genes[i] = draw_new(genes, set.size, set.range, random);
}

/* Notes the genome as seen. For want of memory, every genome counts as new. */
static bool is_new(const cg_evolution *evolution, const cg_genome *genome, cg_map *seen)
{
    uint64_t key = 0; /* a sum, since the order of genes does not matter */
    for (size_t i = 0; i < evolution->people.size; i++)
        key += cg_scramble(1U + genome->people[i]);
    for (size_t i = 0; i < evolution->topics.size; i++)
        key += cg_scramble(UINT64_MAX - genome->topics[i]);
    uint32_t *sightings = cg_map_put(seen, key);
    return !sightings || (*sightings)++ == 0;
}

/* A child mutates until it is new. Without that the population settles on its most diverse cast,
 * and can miss the one solvable cast that lies far from it. */
static void breed(const cg_evolution *evolution, const cg_individual *parent, cg_individual *child,
                  cg_map *seen, cg_random *random)
{
    *child = *parent;
    for (int i = 0; i < MOST_MUTATIONS; i++) {
        mutate(child->genome.people, evolution->people, random);
        mutate(child->genome.topics, evolution->topics, random);
        if (is_new(evolution, &child->genome, seen))
            break;
    }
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
    cg_map seen = {0};
    for (size_t generation = 0; generation < evolution->generations; generation++) {
        rank(ranking, size, true);
        if (beats(ranking[0]->fitness, best.fitness, true))
            best = *ranking[0];
        rank(ranking, size / 2, false);
        for (size_t parent = 0; parent < survivors; parent++)
            for (size_t child = parent + survivors; child < size; child += survivors)
                breed(evolution, ranking[parent], ranking[child], &seen, random);
    }
    cg_map_free(&seen);
    return best;
}

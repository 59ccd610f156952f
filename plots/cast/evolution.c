#include "plots/cast/evolution.h"

#include <string.h>

#include "base/map.h"

enum {
    MUTATION_ODDS = 5, /* each gene mutates one time in five */
    MOST_MUTATIONS = 16,
    TRIES_A_GENOME = 8
};

static int compare(int64_t a, int64_t b)
{
    return (a > b) - (a < b);
}

typedef struct {
    const cg_evolution *evolution;
    cg_map seen; /* the genomes tried so far */
    bool out_of_memory;
} run;

/* The second cut of a generation puts the primary fitness last. */
static bool beats(void *user, const void *one, const void *other, size_t cut)
{
    (void)user;
    const cg_fitness a = ((const cg_individual *)one)->fitness;
    const cg_fitness b = ((const cg_individual *)other)->fitness;
    return (cut == 1 ? 1 : 8) * compare(a.primary, b.primary) +
               4 * compare(a.closeness, b.closeness) + 2 * compare(a.secondary, b.secondary) >
           0;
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
    for (size_t i = 0; i < set.size && i < CG_MAX_SUSPECTS; i++)
        genes[i] = i < set.fixed ? (uint8_t)i : draw_new(genes, i, set.range, random);
}

static void mutate(uint8_t *genes, cg_gene_set set, cg_random *random)
{
    for (size_t i = set.fixed; i < set.size && set.size < set.range; i++)
        if (cg_random_below(random, MUTATION_ODDS) == 0)
            genes[i] = draw_new(genes, set.size, set.range, random);
}

/* Notes the genome as seen. */
static bool is_new(run *r, const cg_genome *genome)
{
    const cg_evolution *evolution = r->evolution;
    uint64_t key = 0; /* a sum, since the order of genes does not matter */
    for (size_t i = 0; i < evolution->people.size; i++)
        key += cg_scramble(1U + genome->people[i]);
    for (size_t i = 0; i < evolution->topics.size; i++)
        key += cg_scramble(UINT64_MAX - genome->topics[i]);
    uint32_t *sightings = cg_map_put(&r->seen, key);
    r->out_of_memory |= !sightings;
    return !sightings || (*sightings)++ == 0;
}

/* A child mutates until it is new. Without that the population settles on its most diverse cast,
 * and can miss the one solvable cast that lies far from it. */
static void breed(void *user, const void *parent, const void *mate, void *member, cg_random *random)
{
    (void)mate;
    run *r = user;
    cg_individual *child = member;
    *child = *(const cg_individual *)parent;
    for (int i = 0; i < MOST_MUTATIONS; i++) {
        mutate(child->genome.people, r->evolution->people, random);
        mutate(child->genome.topics, r->evolution->topics, random);
        if (is_new(r, &child->genome))
            break;
    }
    child->fitness = r->evolution->judge(r->evolution->context, &child->genome);
}

static void create(void *user, size_t number, void *member, cg_random *random)
{
    (void)number;
    const cg_evolution *evolution = ((run *)user)->evolution;
    cg_individual *individual = member;
    *individual = (cg_individual){0};
    fill(individual->genome.people, evolution->people, random);
    fill(individual->genome.topics, evolution->topics, random);
    individual->fitness = evolution->judge(evolution->context, &individual->genome);
}

static double combinations(cg_gene_set set)
{
    double count = 1;
    for (size_t i = set.fixed; i < set.size; i++)
        count = count * (double)(set.range - i) / (double)(i - set.fixed + 1);
    return count;
}

/* A small pool has been searched many times over before the last generation. */
static size_t generations_needed(const cg_evolution *evolution)
{
    const double enough = 1 + TRIES_A_GENOME * combinations(evolution->people) *
                                  combinations(evolution->topics) / (double)evolution->population;
    return enough < (double)evolution->generations ? (size_t)enough : evolution->generations;
}

cg_individual cg_evolve(const cg_evolution *evolution, cg_random *random)
{
    cg_individual members[CG_ELITISM_MAX_POPULATION];
    cg_individual best;
    run r = {.evolution = evolution};
    cg_elitism_run(&(cg_elitism){.members = members,
                                 .member_size = sizeof best,
                                 .population = evolution->population,
                                 .fitness_count = 2,
                                 .generations = generations_needed(evolution),
                                 .context = &r,
                                 .create = create,
                                 .breed = breed,
                                 .beats = beats},
                   random, &best);
    cg_map_free(&r.seen);
    best.out_of_memory = r.out_of_memory;
    return best;
}

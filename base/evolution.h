/* An evolution strategy with cascading elitism, which chooses people and topics. */
#ifndef CG_BASE_EVOLUTION_H
#define CG_BASE_EVOLUTION_H

#include "base/random.h"
#include "cluegraph/plots.h"

#define CG_MAX_POPULATION 100

/* Two sets of small numbers. */
typedef struct {
    uint8_t people[CG_MAX_SUSPECTS];
    uint8_t topics[CG_MAX_SUSPECTS];
} cg_genome;

/* Larger is better. */
typedef struct {
    int64_t primary; /* a mystery: innocents cleared; an agent case: facts shared with the victim */
    int64_t secondary; /* a mystery: diversity of values; an agent case: facts shared in the cast */
    int64_t tie_break; /* the appeal of the people and topics */
} cg_fitness;

typedef struct {
    cg_genome genome;
    cg_fitness fitness;
} cg_individual;

/* A set of `size` numbers below `range`, which always starts with those below `fixed`. */
typedef struct {
    size_t size;
    size_t range;
    size_t fixed;
} cg_gene_set;

typedef struct {
    cg_gene_set people;
    cg_gene_set topics;
    size_t population; /* 4 to CG_MAX_POPULATION */
    size_t generations;
    cg_fitness (*judge)(const void *context, const cg_genome *genome);
    const void *context;
} cg_evolution;

/* The best individual of any generation, by the first fitness and then the second. */
cg_individual cg_evolve(const cg_evolution *evolution, cg_random *random);

#endif

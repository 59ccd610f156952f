/* An evolution strategy with cascading elitism, which chooses people and topics. */
#ifndef CG_PLOTS_CAST_EVOLUTION_H
#define CG_PLOTS_CAST_EVOLUTION_H

#include "base/elitism.h"
#include "cluegraph/plots.h"

/* Two sets of small numbers. */
typedef struct {
    uint8_t people[CG_MAX_SUSPECTS];
    uint8_t topics[CG_MAX_SUSPECTS];
} cg_genome;

/* Larger is better. */
typedef struct {
    int64_t primary;   /* a mystery: innocents cleared; an agent case: -1 if nobody could lie */
    int64_t closeness; /* of the people to the victim, less the topics' penalties */
    int64_t secondary; /* a mystery: diversity of values; an agent case: facts shared in the cast */
} cg_fitness;

typedef struct {
    cg_genome genome;
    cg_fitness fitness;
    bool out_of_memory; /* in the run that found it */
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
    size_t population; /* 4 to CG_ELITISM_MAX_POPULATION */
    size_t generations;
    cg_fitness (*judge)(const void *context, const cg_genome *genome);
    const void *context;
} cg_evolution;

/* The best individual of any generation, by its fitnesses in their order. */
cg_individual cg_evolve(const cg_evolution *evolution, cg_random *random);

#endif

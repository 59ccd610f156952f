/* The loop of an evolution with cascading elitism, for any kind of individual. Each generation is
 * sorted by the first fitness and loses its worse half, the rest by the second and lose half again,
 * and so on. The children of the survivors then fill the population up. */
#ifndef CG_BASE_ELITISM_H
#define CG_BASE_ELITISM_H

#include "base/random.h"

#define CG_ELITISM_MAX_POPULATION 100
#define CG_OVERALL SIZE_MAX

typedef struct {
    void *members; /* room for `population` individuals of `member_size` bytes */
    size_t member_size;
    size_t population; /* from 2 to the power of `fitness_count`, up to the limit */
    size_t fitness_count;
    size_t generations;
    bool best_survives; /* the best so far takes the last survivor's place, if it has none */
    void *context;
    /* These two fill in an individual, and its fitnesses. `mate` is another survivor. */
    void (*create)(void *context, size_t number, void *member, cg_random *random);
    void (*breed)(void *context, const void *parent, const void *mate, void *child,
                  cg_random *random);
    /* Whether `a` is strictly better by the fitness of that number, or by CG_OVERALL. */
    bool (*beats)(void *context, const void *a, const void *b, size_t fitness);
    /* Asked once a generation. May be NULL. */
    bool (*is_done)(void *context, const void *best);
} cg_elitism;

/* Copies to `best` the best individual of any generation, by CG_OVERALL. */
void cg_elitism_run(const cg_elitism *loop, cg_random *random, void *best);

#endif

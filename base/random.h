/* Seeded random numbers (SplitMix64), the same on every machine. */
#ifndef CG_BASE_RANDOM_H
#define CG_BASE_RANDOM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} cg_random;

static inline uint64_t cg_scramble(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

/* Different `stream` names give unrelated numbers from one seed. */
cg_random cg_random_start(uint64_t seed, const char *stream);
uint64_t cg_random_next(cg_random *random);
/* From 0 to bound - 1; 0 when the bound is 0. */
size_t cg_random_below(cg_random *random, size_t bound);
/* From 0 up to, but not including, 1. */
double cg_random_unit(cg_random *random);
void cg_random_shuffle(cg_random *random, void *items, size_t count, size_t item_size);

#endif

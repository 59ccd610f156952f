#include "base/random.h"

#include "base/span.h"

cg_random cg_random_start(uint64_t seed, const char *stream)
{
    return (cg_random){cg_scramble(seed) ^ cg_span_hash(cg_span_of(stream))};
}

uint64_t cg_random_next(cg_random *random)
{
    random->state += 0x9e3779b97f4a7c15U;
    return cg_scramble(random->state);
}

size_t cg_random_below(cg_random *random, size_t bound)
{
    return bound ? (size_t)(cg_random_next(random) % bound) : 0;
}

double cg_random_unit(cg_random *random)
{
    return (double)(cg_random_next(random) >> 11) * 0x1p-53;
}

void cg_random_shuffle(cg_random *random, void *items, size_t count, size_t item_size)
{
    unsigned char *bytes = items;
    for (size_t left = count; left > 1; left--) {
        unsigned char *last = bytes + (left - 1) * item_size;
        unsigned char *drawn = bytes + cg_random_below(random, left) * item_size;
        for (size_t i = 0; i < item_size; i++) {
            const unsigned char kept = last[i];
            last[i] = drawn[i];
            drawn[i] = kept;
        }
    }
}

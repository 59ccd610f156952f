/* Seeded noise over the plane, from -1 to 1. */
#ifndef CG_GENERATORS_NOISE_H
#define CG_GENERATORS_NOISE_H

#include "base/random.h"
#include "generators/geometry.h"

typedef struct {
    uint64_t key;
    double wavelength; /* of the largest features, in tiles */
} cg_noise;

cg_noise cg_noise_start(uint64_t seed, const char *stream, double wavelength);
/* Smooth, with finer detail laid over it. */
double cg_noise_at(cg_noise noise, cg_point at);
/* Unrelated from one tile to the next. */
double cg_noise_grain(cg_noise noise, long x, long y);

#endif

#include "generators/noise.h"

#define OCTAVES 4

cg_noise cg_noise_start(uint64_t seed, const char *stream, double wavelength)
{
    cg_random random = cg_random_start(seed, stream);
    return (cg_noise){cg_random_next(&random), wavelength};
}

double cg_noise_grain(cg_noise noise, long x, long y)
{
    const uint64_t bits = cg_scramble(cg_scramble(noise.key + (uint64_t)x) + (uint64_t)y);
    return (double)(bits >> 11) * 0x1p-52 - 1;
}

static double blend(double a, double b, double share)
{
    return a + (b - a) * share * share * (3 - 2 * share);
}

static double octave(cg_noise noise, cg_point at)
{
    const long x = (long)floor(at.x);
    const long y = (long)floor(at.y);
    const double east = at.x - (double)x;
    return blend(blend(cg_noise_grain(noise, x, y), cg_noise_grain(noise, x + 1, y), east),
                 blend(cg_noise_grain(noise, x, y + 1), cg_noise_grain(noise, x + 1, y + 1), east),
                 at.y - (double)y);
}

double cg_noise_at(cg_noise noise, cg_point at)
{
    at = (cg_point){at.x / noise.wavelength / 2, at.y / noise.wavelength / 2};
    double sum = 0;
    double weight = 0.7;
    for (int i = 0; i < OCTAVES; i++) {
        /* Each octave is turned as well as doubled, which hides the grid. */
        at = (cg_point){1.6 * at.x - 1.2 * at.y + 0.37, 1.2 * at.x + 1.6 * at.y + 0.61};
        noise.key = cg_scramble(noise.key);
        sum += weight * octave(noise, at);
        weight *= 0.55;
    }
    return cg_clamp(sum, -1, 1);
}

/* Each tile's climate is a mean of the places', the nearest weighing most, with noise added. */
#include "generators/map/world.h"
#include "generators/noise.h"

#define TEMPERATURE_NOISE 0.16
#define HUMIDITY_NOISE 0.34
#define CALM_RADIUS 3 /* noise fades out this near to a place, which so keeps its own climate */

static cg_climate climate_at(const cg_world *world, cg_point at, cg_noise heat, cg_noise rain)
{
    cg_climate sum = {0, 0};
    double weights = 0;
    double nearest = INFINITY;
    for (size_t i = 0; i < world->story.place_count; i++) {
        const double distance = cg_point_distance(at, world->layout.places[i]);
        const double weight = 1 / (distance * distance * distance + 1e-6);
        sum.temperature += weight * world->story.places[i].climate.temperature;
        sum.humidity += weight * world->story.places[i].climate.humidity;
        weights += weight;
        nearest = distance < nearest ? distance : nearest;
    }
    const double noise_share = fmin(1, nearest / CALM_RADIUS);
    return (cg_climate){
        cg_clamp(sum.temperature / weights +
                     noise_share * TEMPERATURE_NOISE * cg_noise_at(heat, at),
                 0, 1),
        cg_clamp(sum.humidity / weights + noise_share * HUMIDITY_NOISE * cg_noise_at(rain, at), 0,
                 1)};
}

void cg_world_spread_climate(cg_world *world)
{
    const double scale = fmax(6, sqrt(world->tile_count) / 6);
    const cg_noise heat = cg_noise_start(world->seed, "heat", 1.5 * scale);
    const cg_noise rain = cg_noise_start(world->seed, "rain", scale);
    for (uint32_t i = 0; i < world->tile_count; i++) {
        cg_tile *tile = &world->tiles[i];
        const cg_climate climate = climate_at(world, cg_world_point(world, i), heat, rain);
        tile->biome = cg_terrain_nearest(&world->table, climate, tile->reserved);
        if (tile->terrain == CG_FIRST_BIOME)
            tile->terrain = tile->biome;
    }
}

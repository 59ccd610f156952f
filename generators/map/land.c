/* Land floods out from the places and ways, and races the void, which floods in from the map's
 * edge and from the borders between continents. What the void wins is sea. Mountains rise where
 * two fields meet, and on ridges in the wilderness. */
#include <stdlib.h>

#include "generators/map/flood.h"

#define LAND_SPEED 2.2 /* against the void's 1 */
#define ISTHMUS 0.4    /* its reach on each side of a way, as a share of the scale */

typedef struct {
    cg_flooded *land; /* owned by places */
    cg_flooded *ways; /* the distance from a way between continents */
    cg_flooded *sea;
    cg_flooded *range; /* the distance from a border between fields */
    double scale;      /* the length of a bay or a range, in tiles */
} floods;

static void seed_way(const cg_world *world, floods *f, const cg_restriction *way)
{
    const cg_place *places = world->story.places;
    const bool overseas = places[way->first].continent != places[way->second].continent;
    cg_point steps[CG_LONGEST_WAY];
    const size_t count = cg_world_way(world, way, steps);
    for (size_t i = 0; i < count; i++) {
        const uint32_t tile = cg_world_index_at(world, steps[i]);
        cg_flood_seed(f->land, tile, 0.5, 2 * i < count ? way->first : way->second);
        if (overseas)
            cg_flood_seed(f->ways, tile, 0, 0);
    }
}

static void seed_land(const cg_world *world, floods *f)
{
    const cg_atlas *story = &world->story;
    for (size_t i = 0; i < story->place_count; i++)
        cg_flood_seed(f->land, cg_world_index_at(world, world->layout.places[i]), 0, i);
    for (size_t i = 0; i < story->restriction_count; i++)
        if (story->restrictions[i].walkable)
            seed_way(world, f, &story->restrictions[i]);
}

/* Keeps the sea from cutting a continent in two, but takes no ground from another. */
static void seed_spine(const cg_world *world, floods *f, const cg_restriction *link)
{
    const cg_place *places = world->story.places;
    const size_t continent = places[link->first].continent;
    if (link->walkable || places[link->second].continent != continent)
        return;
    cg_point steps[CG_LONGEST_WAY];
    const size_t count = cg_world_way(world, link, steps);
    for (size_t i = 0; i < count; i++) {
        const uint32_t tile = cg_world_index_at(world, steps[i]);
        if (places[f->land[tile].owner].continent == continent)
            cg_flood_seed(f->land, tile, 0, f->land[tile].owner);
    }
}

static void seed_borders(const cg_world *world, floods *f, uint32_t tile)
{
    const cg_point at = cg_world_point(world, tile);
    const cg_place *here = &world->story.places[f->land[tile].owner];
    const cg_point home = world->layout.places[f->land[tile].owner];
    if (here->reach && cg_point_distance(at, home) > here->reach)
        cg_flood_seed(f->sea, tile, 0, 0);
    const cg_point sides[] = {
        {at.x + 1, at.y}, {at.x - 1, at.y}, {at.x, at.y + 1}, {at.x, at.y - 1}};
    for (size_t i = 0; i < CG_COUNT(sides); i++) {
        const uint32_t next = cg_world_index_at(world, sides[i]);
        if (next == CG_NO_TILE) {
            cg_flood_seed(f->sea, tile, 0, 0);
            continue;
        }
        const cg_place *there = &world->story.places[f->land[next].owner];
        const bool overseas = there->continent != here->continent;
        /* Where a way crosses between continents, the sea leaves an isthmus. */
        if (overseas && f->ways[tile].time > f->scale * ISTHMUS)
            cg_flood_seed(f->sea, tile, -f->scale / 4, 0);
        else if (overseas || there->field != here->field)
            cg_flood_seed(f->range, tile, 0, 0);
    }
}

static bool is_land(const cg_world *world, const floods *f, cg_noise bays, uint32_t tile)
{
    const double from_land = f->land[tile].time;
    const double from_sea = f->sea[tile].time;
    const double swell = cg_noise_at(bays, cg_world_point(world, tile));
    if (world->tiles[tile].reserved || (f->sea[tile].time != 0 && from_land < 1.5 + 2 * swell))
        return true;
    const double shore = fmin(from_sea - 0.5, f->scale / 2);
    const double lead = fmin(from_sea, f->scale * 1.2) - from_land / LAND_SPEED - 1;
    return shore > 0 && lead + 2 * swell * shore > 0;
}

/* Capes and peninsulas, without which a way between continents would look like a causeway. */
static bool is_cape(const cg_world *world, const floods *f, cg_noise capes, uint32_t tile)
{
    const double reach =
        f->scale * ISTHMUS * (0.5 + 1.6 * cg_noise_at(capes, cg_world_point(world, tile)));
    return f->sea[tile].time != 0 && f->ways[tile].time < reach;
}

static bool is_mountain(const cg_world *world, const floods *f, cg_noise ridges, cg_noise uplift,
                        uint32_t tile)
{
    const cg_point at = cg_world_point(world, tile);
    const double lift = cg_noise_at(uplift, at);
    if (world->tiles[tile].reserved)
        return false;
    if (f->range[tile].time <= fmax(0, 0.9 + lift))
        return true;
    return f->land[tile].time > 2 && fabs(cg_noise_at(ridges, at)) < 0.22 * (lift + 0.2);
}

static void shape(cg_world *world, const floods *f)
{
    const cg_noise bays = cg_noise_start(world->seed, "bays", f->scale * 0.7);
    const cg_noise ridges = cg_noise_start(world->seed, "ridges", f->scale * 2);
    const cg_noise uplift = cg_noise_start(world->seed, "uplift", f->scale * 1.3);
    const cg_noise capes = cg_noise_start(world->seed, "capes", f->scale * 0.45);
    for (uint32_t i = 0; i < world->tile_count; i++) {
        const bool dry = is_land(world, f, bays, i) || is_cape(world, f, capes, i);
        world->tiles[i].terrain = !dry                                       ? CG_SEA
                                  : is_mountain(world, f, ridges, uplift, i) ? CG_MOUNTAIN
                                                                             : CG_FIRST_BIOME;
    }
}

/* Lone tiles of sea or mountain read as mistakes. */
static void remove_specks(cg_world *world)
{
    for (uint32_t i = 0; i < world->tile_count; i++) {
        const cg_point at = cg_world_point(world, i);
        int alike = 0;
        for (int k = 0; k < 9; k++) {
            const uint32_t next =
                cg_world_index(world, (long)at.x + k % 3 - 1, (long)at.y + k / 3 - 1);
            alike += next == CG_NO_TILE || world->tiles[next].terrain == world->tiles[i].terrain;
        }
        if (alike <= 2)
            world->tiles[i].terrain = CG_FIRST_BIOME;
    }
}

static bool flood_all(const cg_world *world, floods *f)
{
    seed_land(world, f);
    if (!cg_flood_run(world, f->land))
        return false;
    for (size_t i = 0; i < world->story.restriction_count; i++)
        seed_spine(world, f, &world->story.restrictions[i]);
    if (!cg_flood_run(world, f->land) || !cg_flood_run(world, f->ways))
        return false;
    for (uint32_t i = 0; i < world->tile_count; i++)
        seed_borders(world, f, i);
    return cg_flood_run(world, f->sea) && cg_flood_run(world, f->range);
}

bool cg_world_raise_land(cg_world *world)
{
    floods f = {.scale = fmax(5, sqrt(world->tile_count) / 5)};
    f.land = cg_flood_new(world, cg_noise_start(world->seed, "land", f.scale), 1.1);
    f.ways = cg_flood_new(world, cg_noise_start(world->seed, "ways", f.scale), 1.1);
    f.sea = cg_flood_new(world, cg_noise_start(world->seed, "void", f.scale), 1.1);
    f.range = cg_flood_new(world, cg_noise_start(world->seed, "range", f.scale), 0.5);
    const bool fine = f.land && f.ways && f.sea && f.range && flood_all(world, &f);
    if (fine) {
        shape(world, &f);
        remove_specks(world);
    }
    free(f.land);
    free(f.ways);
    free(f.sea);
    free(f.range);
    return fine;
}

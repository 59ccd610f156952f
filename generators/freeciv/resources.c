/* Minerals where they really lie, and the other resources scattered. */
#include "base/monitor.h"
#include "base/random.h"
#include "generators/freeciv/scenario.h"

#define CROWDED_CHANCE 0.15     /* of a deposit beside a tile that already has its resource */
#define SCATTER_CHANCE 0.16     /* of a tile with no resource beside it */
#define MOST_CHANGED_SHARE 0.06 /* of the land, whose terrain may give way to a mineral */
#define MOST_CHANGED_ANYWAY 24

typedef struct {
    cg_freeciv *scenario;
    cg_random random;
    size_t changes_left;
    size_t offshore; /* tiles with a deposit that were too far from land */
} placing;

/* A tile over a deposit, and its turn: each mineral's first tile comes before any one's second. */
typedef struct {
    uint32_t turn;
    uint32_t tile;
    uint8_t resource;
} claim;

/* Whether a tile or one beside it has the resource or, for 0, any. */
static bool is_near(const cg_freeciv *scenario, uint32_t tile, uint8_t resource)
{
    for (int place = 0; place < 9; place++) {
        const uint32_t next = cg_freeciv_beside(scenario, tile, place);
        const uint8_t there =
            next == CG_NO_TILE ? 0 : scenario->tiles[next].markers[CG_RESOURCE_LAYER];
        if (there && (!resource || there == resource))
            return true;
    }
    return false;
}

/* The nearest free land at or beside a tile; with `resource`, only of a terrain that suits it. */
static cg_tile *free_land_near(const cg_freeciv *scenario, uint32_t tile, uint8_t resource)
{
    static const int nearest_first[] = {4, 1, 3, 5, 7, 0, 2, 6, 8};
    for (size_t i = 0; i < CG_COUNT(nearest_first); i++) {
        const uint32_t next = cg_freeciv_beside(scenario, tile, nearest_first[i]);
        cg_tile *it = next == CG_NO_TILE ? NULL : &scenario->tiles[next];
        if (it && cg_freeciv_is_land(it) && !it->markers[CG_RESOURCE_LAYER] &&
            (!resource || cg_freeciv_suits(resource, it->terrain)))
            return it;
    }
    return NULL;
}

static void change_terrain(cg_tile *tile, uint8_t resource)
{
    static const uint8_t terrains[] = {[CG_COAL] = CG_HILLS,
                                       [CG_OIL] = CG_DESERT,
                                       [CG_GOLD] = CG_MOUNTAINS,
                                       [CG_IRON] = CG_MOUNTAINS,
                                       [CG_GEMS] = CG_JUNGLE};
    const bool frozen = resource == CG_OIL && tile->terrain == CG_TUNDRA && !tile->flow;
    tile->terrain = frozen ? CG_GLACIER : terrains[resource];
    if (tile->terrain != CG_MOUNTAINS)
        tile->biome = tile->terrain;
}

/* A mineral moves by a tile to terrain where it counts, or else the terrain gives way. */
static void place_mineral(placing *p, claim it)
{
    if (is_near(p->scenario, it.tile, it.resource) && cg_random_unit(&p->random) >= CROWDED_CHANCE)
        return;
    cg_tile *tile = free_land_near(p->scenario, it.tile, it.resource);
    if (!tile) {
        tile = free_land_near(p->scenario, it.tile, 0);
        p->offshore += !tile && !is_near(p->scenario, it.tile, 0);
        if (!tile || !p->changes_left)
            return;
        p->changes_left--;
        change_terrain(tile, it.resource);
    }
    tile->markers[CG_RESOURCE_LAYER] = it.resource;
}

static int compare_claims(const void *a, const void *b)
{
    const claim *x = a;
    const claim *y = b;
    if (x->turn != y->turn)
        return x->turn > y->turn ? 1 : -1;
    return x->resource != y->resource ? x->resource - y->resource
                                      : (x->tile > y->tile) - (x->tile < y->tile);
}

/* Sorts the claims so that the order of a table's rows, and rows that repeat, change nothing. */
static size_t deal_turns(claim *claims, size_t count, cg_random *random)
{
    qsort(claims, count, sizeof *claims, compare_claims);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!kept || compare_claims(&claims[kept - 1], &claims[i]) != 0)
            claims[kept++] = claims[i];
    cg_random_shuffle(random, claims, kept, sizeof *claims);
    uint32_t turns[CG_MINERALS + 1] = {0};
    for (size_t i = 0; i < kept; i++)
        claims[i].turn = turns[claims[i].resource]++;
    qsort(claims, kept, sizeof *claims, compare_claims);
    return kept;
}

static void scatter(placing *p, uint32_t index)
{
    cg_tile *tile = &p->scenario->tiles[index];
    if (cg_random_unit(&p->random) >= SCATTER_CHANCE || is_near(p->scenario, index, 0) ||
        !free_land_near(p->scenario, index, 0))
        return;
    size_t suited = 0;
    for (uint8_t resource = CG_MINERALS + 1; resource <= (uint8_t)CG_RESOURCES; resource++)
        if (cg_freeciv_suits(resource, tile->terrain) && cg_random_below(&p->random, ++suited) == 0)
            tile->markers[CG_RESOURCE_LAYER] = resource;
}

cg_status cg_freeciv_place_resources(cg_freeciv *scenario, const cg_deposits *deposits,
                                     const cg_monitor *monitor, cg_error *error)
{
    const uint32_t tile_count = cg_tile_count(&scenario->map);
    claim *claims = calloc(deposits->list.count + 1, sizeof *claims);
    if (!claims)
        return CG_FAIL_MEMORY(error);
    size_t count = 0;
    for (size_t i = 0; i < deposits->list.count; i++)
        if (cg_frame_tile(&scenario->frame, deposits->list.items[i].position, &claims[count].tile))
            claims[count++].resource = deposits->list.items[i].resource;
    double land = 0;
    for (uint32_t i = 0; i < tile_count; i++)
        land += cg_freeciv_is_land(&scenario->tiles[i]);
    placing p = {scenario, cg_random_start(scenario->seed, "resources"),
                 (size_t)fmax(MOST_CHANGED_SHARE * land, fmin(MOST_CHANGED_ANYWAY, land / 4)), 0};
    count = deal_turns(claims, count, &p.random);
    for (size_t i = 0; i < count; i++)
        place_mineral(&p, claims[i]);
    free(claims);
    if (p.offshore)
        cg_notice(monitor, CG_NOTICE_DETAIL,
                  "deposits in %zu tiles of open sea are left out: Freeciv has no mines at sea",
                  p.offshore);
    for (uint32_t i = 0; i < tile_count; i++)
        scatter(&p, i);
    return CG_OK;
}

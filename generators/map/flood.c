#include "generators/map/flood.h"

#include "base/array.h"

typedef struct {
    float time;
    uint32_t tile;
} arrival;

/* A binary heap, the earliest first. */
typedef CG_ARRAY(arrival) frontier;

static bool push(frontier *heap, arrival added)
{
    if (!CG_PUSH(heap, added))
        return false;
    size_t at = heap->count - 1;
    for (; at > 0 && heap->items[(at - 1) / 2].time > added.time; at = (at - 1) / 2)
        heap->items[at] = heap->items[(at - 1) / 2];
    heap->items[at] = added;
    return true;
}

static arrival pop(frontier *heap)
{
    arrival *items = heap->items;
    const arrival first = items[0];
    const arrival last = items[--heap->count];
    size_t at = 0;
    for (size_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        child += child + 1 < heap->count && items[child + 1].time < items[child].time;
        if (items[child].time >= last.time)
            break;
        items[at] = items[child];
    }
    items[at] = last;
    return first;
}

cg_flooded *cg_flood_new(const cg_world *world, cg_noise noise, double roughness)
{
    cg_flooded *flood = calloc(world->tile_count, sizeof *flood);
    for (uint32_t i = 0; flood && i < world->tile_count; i++) {
        const double slowness = exp(roughness * cg_noise_at(noise, cg_world_point(world, i)));
        flood[i] = (cg_flooded){INFINITY, (float)slowness, 0, CG_NO_TILE};
    }
    return flood;
}

void cg_flood_seed(cg_flooded *flood, uint32_t tile, double time, size_t owner)
{
    if (time >= flood[tile].time)
        return;
    flood[tile].time = (float)time;
    flood[tile].owner = (uint32_t)owner;
}

static bool spread(const cg_world *world, cg_flooded *flood, uint32_t from, frontier *heap)
{
    static const cg_point steps[] = {{1, 0}, {0, 1},  {-1, 0}, {0, -1},
                                     {1, 1}, {-1, 1}, {1, -1}, {-1, -1}};
    const cg_point at = cg_world_point(world, from);
    for (size_t i = 0; i < CG_COUNT(steps); i++) {
        const uint32_t to =
            cg_world_index(world, (long)(at.x + steps[i].x), (long)(at.y + steps[i].y));
        if (to == CG_NO_TILE)
            continue;
        const float time = flood[from].time + flood[to].slowness * (i < 4 ? 1 : (float)M_SQRT2);
        if (time >= flood[to].time)
            continue;
        flood[to] = (cg_flooded){time, flood[to].slowness, flood[from].owner, from};
        if (!push(heap, (arrival){time, to}))
            return false;
    }
    return true;
}

bool cg_flood_run(const cg_world *world, cg_flooded *flood)
{
    frontier heap = {0};
    bool fine = true;
    for (uint32_t i = 0; fine && i < world->tile_count; i++)
        if (isfinite(flood[i].time))
            fine = push(&heap, (arrival){flood[i].time, i});
    while (fine && heap.count) {
        const arrival next = pop(&heap);
        if (next.time == flood[next.tile].time)
            fine = spread(world, flood, next.tile, &heap);
    }
    free(heap.items);
    return fine;
}

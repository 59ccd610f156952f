#include "base/map.h"

#include <stdlib.h>

#include "base/random.h"

struct cg_map_slot {
    uint64_t key;
    uint32_t value;
    bool taken;
};

static struct cg_map_slot *slot_for(const cg_map *map, uint64_t key)
{
    size_t at = cg_scramble(key) & (map->capacity - 1);
    while (map->slots[at].taken && map->slots[at].key != key)
        at = (at + 1) & (map->capacity - 1);
    return &map->slots[at];
}

static bool grow(cg_map *map)
{
    cg_map grown = {.count = map->count, .capacity = map->capacity ? map->capacity * 2 : 16};
    grown.slots = calloc(grown.capacity, sizeof *grown.slots);
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < map->capacity; i++)
        if (map->slots[i].taken)
            *slot_for(&grown, map->slots[i].key) = map->slots[i];
    free(map->slots);
    *map = grown;
    return true;
}

uint32_t *cg_map_get(const cg_map *map, uint64_t key)
{
    struct cg_map_slot *slot = map->count ? slot_for(map, key) : NULL;
    return slot && slot->taken ? &slot->value : NULL;
}

uint32_t *cg_map_put(cg_map *map, uint64_t key)
{
    if (map->count * 2 >= map->capacity && !grow(map))
        return NULL;
    struct cg_map_slot *slot = slot_for(map, key);
    if (!slot->taken) {
        *slot = (struct cg_map_slot){.key = key, .taken = true};
        map->count++;
    }
    return &slot->value;
}

void cg_map_free(cg_map *map)
{
    free(map->slots);
    *map = (cg_map){0};
}

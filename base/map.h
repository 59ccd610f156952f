/* A hash map from integers to integers. Start from {0}. */
#ifndef CG_BASE_MAP_H
#define CG_BASE_MAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    struct cg_map_slot *slots;
    size_t count;
    size_t capacity;
} cg_map;

/* The key's value, or NULL. The pointer lasts until the next cg_map_put. */
uint32_t *cg_map_get(const cg_map *map, uint64_t key);
/* The key's value, which starts as 0 for a new key. NULL when memory runs out. */
uint32_t *cg_map_put(cg_map *map, uint64_t key);
void cg_map_free(cg_map *map);

#endif

/* Growing arrays of any type. Start from {0}, and end with free(array.items). */
#ifndef CG_BASE_ARRAY_H
#define CG_BASE_ARRAY_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#define CG_ARRAY(type)                                                                             \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* Returns the items, moved if need be. When memory runs out they and the capacity are unchanged. */
void *cg_array_grow(void *items, size_t *capacity, size_t wanted, size_t item_size);

/* For large memory, not yet touched, that will be used all over: it then takes a five-hundredth of
 * the page faults, and misses the TLB less. */
void cg_prefer_huge_pages(void *memory, size_t size);
/* As calloc, which maps a page when it is first touched. `map_now` is for an array that will be
 * touched all over: one call is cheaper than a fault a page, each of which stalls every thread. */
void *cg_array_zeroed(size_t count, size_t item_size, bool map_now);

/* Both give false when memory runs out, and evaluate `array` and `wanted` more than once. */
#define CG_RESERVE(array, wanted)                                                                  \
    ((wanted) <= (array)->capacity ||                                                              \
     ((array)->items =                                                                             \
          cg_array_grow((array)->items, &(array)->capacity, wanted, sizeof *(array)->items),       \
      (wanted) <= (array)->capacity))
#define CG_PUSH(array, ...)                                                                        \
    (CG_RESERVE(array, (array)->count + 1) &&                                                      \
     ((array)->items[(array)->count] = (__VA_ARGS__), (array)->count++, true))

#define CG_SORT(array, compare)                                                                    \
    ((array)->count > 1 ? qsort((array)->items, (array)->count, sizeof *(array)->items, compare)   \
                        : (void)0)

#endif

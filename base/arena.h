/* Memory that is freed all at once. Start from {0}. An allocation that fails gives NULL and sets
 * `failed`. */
#ifndef CG_BASE_ARENA_H
#define CG_BASE_ARENA_H

#include "base/error.h"
#include "base/span.h"

typedef struct {
    struct cg_arena_block *block;
    size_t used; /* of the current block */
    size_t held; /* bytes in all blocks */
    bool failed;
} cg_arena;

/* Aligned to 8 bytes. cg_arena_new zeroes the memory; cg_arena_raw does not. */
void *cg_arena_new(cg_arena *arena, size_t count, size_t item_size);
void *cg_arena_raw(cg_arena *arena, size_t count, size_t item_size);
#define CG_NEW(arena, type, count) ((type *)cg_arena_new(arena, count, sizeof(type)))
#define CG_RAW(arena, type, count) ((type *)cg_arena_raw(arena, count, sizeof(type)))

/* NUL-terminated text. These give "" when memory runs out, so that `failed` can be checked once. */
const char *cg_arena_copy(cg_arena *arena, cg_span text);
const char *cg_arena_format(cg_arena *arena, const char *format, ...) CG_PRINTF(2, 3);

/* Forgets every allocation but keeps the memory for the next ones. */
void cg_arena_reset(cg_arena *arena);
/* Takes back the end of the latest allocation, in a multiple of 8 bytes. */
static inline void cg_arena_return(cg_arena *arena, size_t size)
{
    arena->used -= size;
}

void cg_arena_free(cg_arena *arena);

#endif

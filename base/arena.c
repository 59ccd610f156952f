#include "base/arena.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/buffer.h"

enum {
    ALIGNMENT = 8,
    SMALLEST_BLOCK = 16 << 10,
    LARGEST_STEP = 32 << 20
};

struct cg_arena_block {
    struct cg_arena_block *previous;
    size_t size;
    char bytes[];
};

static bool add_block(cg_arena *arena, size_t wanted)
{
    size_t size = arena->held < LARGEST_STEP ? arena->held + SMALLEST_BLOCK : LARGEST_STEP;
    if (size < wanted)
        size = wanted;
    struct cg_arena_block *block = malloc(sizeof *block + size);
    if (!block)
        return false;
    cg_prefer_huge_pages(block, size);
    block->previous = arena->block;
    block->size = size;
    arena->block = block;
    arena->used = 0;
    arena->held += size;
    return true;
}

void *cg_arena_raw(cg_arena *arena, size_t count, size_t item_size)
{
    size_t size = 0;
    const bool sane = !__builtin_mul_overflow(count, item_size, &size) && size < SIZE_MAX / 4;
    size = (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    const bool fits = arena->block && size <= arena->block->size - arena->used;
    if (!sane || !(fits || add_block(arena, size))) {
        arena->failed = true;
        return NULL;
    }
    arena->used += size;
    return arena->block->bytes + arena->used - size;
}

void *cg_arena_new(cg_arena *arena, size_t count, size_t item_size)
{
    void *memory = cg_arena_raw(arena, count, item_size);
    return memory ? memset(memory, 0, count * item_size) : NULL;
}

const char *cg_arena_copy(cg_arena *arena, cg_span text)
{
    char *copy = text.length ? cg_arena_raw(arena, text.length + 1, 1) : NULL;
    if (!copy)
        return "";
    memcpy(copy, text.data, text.length);
    copy[text.length] = '\0';
    return copy;
}

const char *cg_arena_format(cg_arena *arena, const char *format, ...)
{
    cg_buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    cg_buffer_vformat(&text, format, arguments);
    va_end(arguments);
    arena->failed |= text.failed;
    const char *copy = cg_arena_copy(arena, cg_buffer_view(&text));
    cg_buffer_free(&text);
    return copy;
}

void cg_arena_reset(cg_arena *arena)
{
    if (arena->block && arena->block->previous) {
        const size_t held = arena->held;
        cg_arena_free(arena);
        add_block(arena, held); /* if this fails, the next allocation tries again */
    }
    arena->used = 0;
    arena->failed = false;
}

void cg_arena_free(cg_arena *arena)
{
    while (arena->block) {
        struct cg_arena_block *previous = arena->block->previous;
        free(arena->block);
        arena->block = previous;
    }
    *arena = (cg_arena){0};
}

#include "base/array.h"

#include <sys/mman.h>
#include <unistd.h>

enum {
    HUGE_PAGE = 2 << 20
};

void *cg_array_grow(void *items, size_t *capacity, size_t wanted, size_t item_size)
{
    size_t grown = *capacity < 8 ? 8 : *capacity * 2;
    if (grown < wanted)
        grown = wanted;
    void *moved = reallocarray(items, grown, item_size);
    if (!moved)
        return items;
    *capacity = grown;
    return moved;
}

void cg_prefer_huge_pages(void *memory, size_t size)
{
    const size_t into_page = (uintptr_t)memory % (size_t)getpagesize();
    if (memory && size >= HUGE_PAGE)
        madvise((char *)memory - into_page, into_page + size, MADV_HUGEPAGE);
}

void *cg_array_zeroed(size_t count, size_t item_size, bool map_now)
{
    char *items = calloc(count, item_size);
    if (map_now)
        cg_prefer_huge_pages(items, count * item_size);
#ifdef MADV_POPULATE_WRITE
    const size_t into_page = (uintptr_t)items % (size_t)getpagesize();
    if (items && map_now)
        madvise(items - into_page, into_page + count * item_size, MADV_POPULATE_WRITE);
#else
    (void)map_now;
#endif
    return items;
}

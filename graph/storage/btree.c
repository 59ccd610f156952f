/* A page is checked whole when it is first reached, after which its nodes are read with no more
 * checks. A search that finds its key needs no more than that. One that does not, or that crosses
 * to another leaf, also checks that the leaf lies within the bounds that its ancestors give it. */
#include "graph/storage/btree.h"

#include <endian.h>
#include <lmdb.h>
#include <stddef.h>

#define LMDB_MAGIC 0xBEEFC0DE

enum {
    LMDB_DATA_VERSION = 1,
    SMALLEST_PAGE = 512,
    LARGEST_PAGE = 32768,
    ORDER_FLAGS = 0x7E, /* MDB_REVERSEKEY to MDB_REVERSEDUP */
    NODE_OVERFLOWS = 1,
    NODE_IS_TREE = 2
};

/* LMDB's MDB_node. The key follows, and then the value or the number of its page. */
typedef struct __attribute__((packed, may_alias)) {
    uint32_t size;  /* of the value; in a branch, the low bits of the child's number */
    uint16_t flags; /* in a branch, the high bits */
    uint16_t key_size;
} node;

bool cg_header_is_lmdb(const cg_header *header)
{
    return header->magic == LMDB_MAGIC;
}

bool cg_header_is_sound(const cg_header *header)
{
    const uint32_t size = header->free_list.page_size;
    return cg_header_is_lmdb(header) && header->version == LMDB_DATA_VERSION &&
           header->page.kind == CG_PAGE_HEADER && size >= SMALLEST_PAGE && size <= LARGEST_PAGE &&
           (size & (size - 1)) == 0 && header->catalogue.flags == 0 &&
           (header->free_list.flags & ORDER_FLAGS) == MDB_INTEGERKEY &&
           header->last_page >= CG_HEADER_PAGES - 1 && header->last_page < SIZE_MAX / 2 / size;
}

const cg_page *cg_page_at(const cg_pages *pages, size_t number)
{
    return number >= CG_HEADER_PAGES && number < pages->count
               ? (const cg_page *)(const void *)(pages->bytes + number * pages->size)
               : NULL;
}

static inline size_t count_of(const cg_page *page)
{
    return (page->lower - sizeof *page) / sizeof(uint16_t);
}

size_t cg_page_node_count(const cg_pages *pages, const cg_page *page)
{
    return page->lower >= sizeof *page && page->lower <= pages->size ? count_of(page) : 0;
}

static inline size_t offset_of(const cg_page *page, size_t index)
{
    return ((const uint16_t *)(const void *)(page + 1))[index];
}

static inline const node *node_of(const cg_page *page, size_t index)
{
    return (const node *)((const char *)page + offset_of(page, index));
}

static inline cg_span key_of(const cg_page *page, size_t index)
{
    const node *entry = node_of(page, index);
    return (cg_span){(const char *)(entry + 1), entry->key_size};
}

static inline size_t child_of(const node *entry)
{
    return (size_t)((uint64_t)entry->flags << 32 | entry->size);
}

/* Most keys differ in their first four bytes, or have no more. */
static inline int compare(cg_span a, cg_span b)
{
    uint32_t heads[2];
    if (a.length < sizeof *heads || b.length < sizeof *heads)
        return cg_span_compare(a, b);
    memcpy(&heads[0], a.data, sizeof *heads);
    memcpy(&heads[1], b.data, sizeof *heads);
    if (heads[0] != heads[1])
        return be32toh(heads[0]) < be32toh(heads[1]) ? -1 : 1;
    return a.length == sizeof *heads && b.length == sizeof *heads ? 0 : cg_span_compare(a, b);
}

/* The bytes that a node takes, or 0 if they do not lie in the page. */
static inline size_t node_size(size_t page_size, const cg_page *page, size_t index, bool leaf)
{
    const size_t offset = offset_of(page, index);
    if (offset + sizeof(node) > page_size)
        return 0;
    const node *entry = node_of(page, index);
    uint64_t size = sizeof *entry + entry->key_size;
    if (leaf && entry->flags > NODE_IS_TREE)
        return 0;
    if (leaf)
        size += entry->flags & NODE_OVERFLOWS ? sizeof(size_t) : entry->size;
    return offset + size <= page_size ? (size_t)(size + size % 2) : 0;
}

bool cg_page_is_sound(const cg_pages *pages, size_t number, unsigned kind, bool keys_ascend)
{
    const cg_page *page = cg_page_at(pages, number);
    const bool leaf = kind == CG_PAGE_LEAF;
    if (!page || page->number != number || page->kind != kind || page->lower % 2 ||
        page->lower > page->upper)
        return false;
    const size_t count = cg_page_node_count(pages, page);
    size_t filled = page->upper;
    for (size_t i = 0; i < count; i++) {
        const size_t size = node_size(pages->size, page, i, leaf);
        /* A branch's first key is never read. */
        if (!size || offset_of(page, i) < page->upper ||
            (keys_ascend && i > !leaf && compare(key_of(page, i - 1), key_of(page, i)) >= 0))
            return false;
        filled += size;
    }
    return count && filled == pages->size;
}

static bool read_long_value(const cg_pages *pages, cg_record *record)
{
    memcpy(&record->page, record->value.data, sizeof record->page);
    const cg_page *first = cg_page_at(pages, record->page);
    if (!first || first->number != record->page || first->kind != CG_PAGE_OVERFLOW)
        return false;
    uint32_t count = 0;
    memcpy(&count, (const char *)first + offsetof(cg_page, lower), sizeof count);
    record->page_count = count;
    record->value.data = (const char *)(first + 1);
    return count <= pages->count - record->page &&
           (uint64_t)record->value.length + sizeof *first <= (uint64_t)count * pages->size;
}

static inline bool read_record(const cg_pages *pages, const cg_page *page, size_t index,
                               cg_record *record)
{
    const node *entry = node_of(page, index);
    const cg_span key = key_of(page, index);
    *record = (cg_record){key, {key.data + key.length, entry->size}, CG_NO_PAGE, 0};
    return !(entry->flags & NODE_OVERFLOWS) || read_long_value(pages, record);
}

bool cg_page_record(const cg_pages *pages, const cg_page *page, size_t index, cg_record *record)
{
    return node_size(pages->size, page, index, true) && read_record(pages, page, index, record);
}

bool cg_page_child(const cg_pages *pages, const cg_page *page, size_t index, cg_record *record)
{
    if (!node_size(pages->size, page, index, false))
        return false;
    *record = (cg_record){.key = key_of(page, index), .page = child_of(node_of(page, index))};
    return true;
}

static bool fail(cg_cursor *cursor)
{
    cursor->damaged = true;
    cursor->placed = false;
    return false;
}

/* Puts on the path, at `level`, the root or the child that the level above points to. */
static inline bool enter(cg_cursor *cursor, size_t level)
{
    const cg_pages *pages = cursor->pages;
    const size_t number = level ? child_of(node_of(cursor->path[level - 1], cursor->at[level - 1]))
                                : cursor->tree.root;
    const unsigned kind = level + 1 == cursor->tree.depth ? CG_PAGE_LEAF : CG_PAGE_BRANCH;
    const cg_page *page = cg_page_at(pages, number);
    if (!page || page->kind != kind)
        return fail(cursor);
    if (!cg_bit(pages->checked, number)) {
        if (!cg_page_is_sound(pages, number, kind, !(cursor->tree.flags & MDB_INTEGERKEY)))
            return fail(cursor);
        cg_set_bit(pages->checked, number);
    }
    cursor->path[level] = page;
    return true;
}

static bool has_records(cg_cursor *cursor)
{
    const cg_tree *tree = &cursor->tree;
    if (cursor->damaged || (tree->depth == 0 && tree->entries == 0))
        return false;
    return (tree->depth && tree->depth <= CG_DEEPEST_TREE) || fail(cursor);
}

static bool leaf_is_in_bounds(cg_cursor *cursor)
{
    const cg_page *leaf = cg_cursor_leaf(cursor);
    if (cursor->tree.flags & MDB_INTEGERKEY)
        return true;
    for (size_t level = 0; level + 1 < cursor->tree.depth; level++) {
        const cg_page *page = cursor->path[level];
        const size_t at = cursor->at[level];
        if ((at > 0 && compare(key_of(leaf, 0), key_of(page, at)) < 0) ||
            (at + 1 < count_of(page) &&
             compare(key_of(leaf, count_of(leaf) - 1), key_of(page, at + 1)) >= 0))
            return fail(cursor);
    }
    return true;
}

static bool descend_to_end(cg_cursor *cursor, size_t level, bool last)
{
    for (; level < cursor->tree.depth; level++) {
        if (!enter(cursor, level))
            return false;
        cursor->at[level] = (uint16_t)(last ? count_of(cursor->path[level]) - 1 : 0);
    }
    cursor->placed = true;
    return leaf_is_in_bounds(cursor);
}

bool cg_cursor_end(cg_cursor *cursor, bool last)
{
    return has_records(cursor) && descend_to_end(cursor, 0, last);
}

bool cg_cursor_step(cg_cursor *cursor, bool forward)
{
    if (!cursor->placed)
        return cg_cursor_end(cursor, !forward);
    for (size_t level = cursor->tree.depth; level-- > 0;) {
        uint16_t *at = &cursor->at[level];
        if (forward ? *at + 1U == count_of(cursor->path[level]) : *at == 0)
            continue;
        *at = (uint16_t)(forward ? *at + 1 : *at - 1);
        return level + 1 == cursor->tree.depth || descend_to_end(cursor, level + 1, !forward);
    }
    return false;
}

/* The index of `key`, or else of the first greater one, from `low` on. */
static inline size_t search(const cg_page *page, size_t low, cg_span key, bool *exact)
{
    *exact = false;
    for (size_t high = count_of(page); low < high;) {
        const size_t middle = (low + high) / 2;
        const int order = compare(key_of(page, middle), key);
        *exact = order == 0;
        if (*exact)
            return middle;
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool find_leaf(cg_cursor *cursor, cg_span key)
{
    const cg_page *leaf = cg_cursor_leaf(cursor);
    if (leaf && compare(key_of(leaf, 0), key) <= 0 &&
        compare(key, key_of(leaf, count_of(leaf) - 1)) <= 0)
        return true;
    if (!has_records(cursor))
        return false;
    for (size_t level = 0; enter(cursor, level); level++) {
        if (level + 1 == cursor->tree.depth)
            return cursor->placed = true;
        bool exact = false;
        const size_t found = search(cursor->path[level], 1, key, &exact);
        cursor->at[level] = (uint16_t)(exact ? found : found - 1);
    }
    return false;
}

bool cg_cursor_seek(cg_cursor *cursor, cg_span key)
{
    if (!find_leaf(cursor, key))
        return false;
    bool exact = false;
    const cg_page *leaf = cg_cursor_leaf(cursor);
    const size_t found = search(leaf, 0, key, &exact);
    const bool past_end = found == count_of(leaf);
    cursor->at[cursor->tree.depth - 1] = (uint16_t)(found - past_end);
    return exact || (leaf_is_in_bounds(cursor) && (!past_end || cg_cursor_step(cursor, true)));
}

bool cg_cursor_record(cg_cursor *cursor, cg_record *record)
{
    const size_t level = cursor->tree.depth - 1U;
    return cursor->placed &&
           (read_record(cursor->pages, cursor->path[level], cursor->at[level], record) ||
            fail(cursor));
}

void cg_cursor_check_siblings(cg_cursor *cursor)
{
    for (int forward = 0; forward < 2 && cursor->placed; forward++) {
        cg_cursor other = *cursor;
        other.at[other.tree.depth - 1] =
            (uint16_t)(forward ? count_of(cg_cursor_leaf(&other)) - 1 : 0);
        if (!cg_cursor_step(&other, forward) && other.damaged)
            fail(cursor);
    }
}

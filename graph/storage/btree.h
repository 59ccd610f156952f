/* Reads the B-trees of an LMDB file without trusting a byte of it.
 *
 * LMDB follows whatever offsets its pages hold, so a damaged page can crash it or send it to the
 * wrong record. It still does all writing and locking, but reads come through here. The layout is
 * that of LMDB's data version 1, which every 0.9 release writes and each file's header states. */
#ifndef CG_GRAPH_STORAGE_BTREE_H
#define CG_GRAPH_STORAGE_BTREE_H

#include "base/span.h"

#define CG_HEADER_PAGES 2
#define CG_NO_PAGE SIZE_MAX
#define CG_DEEPEST_TREE 16

/* LMDB's MDB_db. */
typedef struct {
    uint32_t page_size; /* set in the free list's alone */
    uint16_t flags;
    uint16_t depth;
    size_t branch_pages;
    size_t leaf_pages;
    size_t overflow_pages;
    size_t entries;
    size_t root;
} cg_tree;

/* LMDB's MDB_page, up to the offsets of its nodes. */
typedef struct {
    size_t number;
    uint16_t unused;
    uint16_t kind;
    uint16_t lower; /* where the offsets end and the nodes start; in an overflow page, the two */
    uint16_t upper; /* make one 32-bit count of pages */
} cg_page;

enum {
    CG_PAGE_BRANCH = 1,
    CG_PAGE_LEAF = 2,
    CG_PAGE_OVERFLOW = 4,
    CG_PAGE_HEADER = 8
};

/* Pages 0 and 1, LMDB's MDB_meta. Commits write them in turn. */
typedef struct {
    cg_page page;
    uint32_t magic;
    uint32_t version;
    size_t address;
    size_t map_size;
    cg_tree free_list; /* by commit, the pages that it freed */
    cg_tree catalogue; /* by table name, its cg_tree */
    size_t last_page;
    size_t commit;
} cg_header;

bool cg_header_is_lmdb(const cg_header *header);
bool cg_header_is_sound(const cg_header *header);

/* The pages of one commit. */
typedef struct {
    const char *bytes;
    size_t size; /* of a page */
    size_t count;
    uint8_t *checked; /* a bit for each page that was found sound */
} cg_pages;

static inline bool cg_bit(const uint8_t *bits, size_t index)
{
    return bits[index / 8] >> index % 8 & 1;
}

static inline void cg_set_bit(uint8_t *bits, size_t index)
{
    bits[index / 8] |= (uint8_t)(1 << index % 8);
}

/* NULL when there is no such page. Nothing in it is checked. */
const cg_page *cg_page_at(const cg_pages *pages, size_t number);
/* How many nodes the page claims, but no more than could fit. */
size_t cg_page_node_count(const cg_pages *pages, const cg_page *page);
/* Whether it is page `number`, of that kind, and its nodes fill it exactly. */
bool cg_page_is_sound(const cg_pages *pages, size_t number, unsigned kind, bool keys_ascend);

typedef struct {
    cg_span key;
    cg_span value;
    size_t page;       /* a branch's child, or where a long value starts; else CG_NO_PAGE */
    size_t page_count; /* of a long value */
} cg_record;

/* Reads one node of any page as a leaf's or a branch's. False if it points out of bounds. */
bool cg_page_record(const cg_pages *pages, const cg_page *page, size_t index, cg_record *record);
bool cg_page_child(const cg_pages *pages, const cg_page *page, size_t index, cg_record *record);

/* Start from {0} with `pages` and `tree` set. A move gives false at either end of the tree, or on
 * meeting damage, which sets `damaged`. */
typedef struct {
    const cg_pages *pages;
    cg_tree tree;
    bool placed;
    bool damaged;
    const cg_page *path[CG_DEEPEST_TREE]; /* from the root down */
    uint16_t at[CG_DEEPEST_TREE];
} cg_cursor;

/* Goes to the first key that is not less than `key`. Past the last, it stays on that one. */
bool cg_cursor_seek(cg_cursor *cursor, cg_span key);
bool cg_cursor_end(cg_cursor *cursor, bool last);
bool cg_cursor_step(cg_cursor *cursor, bool forward);
bool cg_cursor_record(cg_cursor *cursor, cg_record *record);
/* Checks the leaves on either side of the cursor's, which a write there may touch. */
void cg_cursor_check_siblings(cg_cursor *cursor);

static inline const cg_page *cg_cursor_leaf(const cg_cursor *cursor)
{
    return cursor->placed ? cursor->path[cursor->tree.depth - 1] : NULL;
}

#endif

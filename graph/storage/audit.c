#include "graph/storage/audit.h"

#include <errno.h>
#include <stdlib.h>

#include "base/monitor.h"

enum {
    PAGES_BETWEEN_REPORTS = 1 << 12
};

static bool mark(uint8_t *marks, size_t page)
{
    if (marks && cg_bit(marks, page))
        return false;
    if (marks)
        cg_set_bit(marks, page);
    return true;
}

static size_t word_at(cg_span bytes, size_t index)
{
    size_t word = 0;
    memcpy(&word, bytes.data + index * sizeof word, sizeof word);
    return word;
}

/* A value is a count, and then as many page numbers in descending order. Returns the count. */
static size_t read_freed(const cg_pages *pages, cg_span value, uint8_t *marks, bool *sound)
{
    const size_t words = value.length / sizeof(size_t);
    const size_t count = words ? word_at(value, 0) : 0;
    *sound = count < words;
    for (size_t i = 1, above = pages->count; *sound && i <= count; i++) {
        const size_t page = word_at(value, i);
        *sound = page >= CG_HEADER_PAGES && page < above && mark(marks, page);
        above = page;
    }
    return count;
}

cg_free_pages cg_free_pages_read(const cg_pages *pages, cg_tree list, size_t since, uint8_t *marks)
{
    cg_free_pages free_pages = {.sound = (list.depth == 0) == (list.root == CG_NO_PAGE)};
    cg_cursor cursor = {.pages = pages, .tree = list};
    cg_record record;
    size_t entries = 0;
    for (size_t previous = 0;
         free_pages.sound && cg_cursor_step(&cursor, true) && cg_cursor_record(&cursor, &record);
         entries++) {
        const size_t commit = record.key.length == sizeof commit ? word_at(record.key, 0) : 0;
        const size_t count = read_freed(pages, record.value, marks, &free_pages.sound);
        free_pages.sound &= commit > previous;
        free_pages.pages += count;
        free_pages.recent_pages += commit >= since ? count : 0;
        previous = commit;
    }
    free_pages.sound &= !cursor.damaged && entries == list.entries;
    return free_pages;
}

static size_t pages_of(const cg_tree *tree)
{
    return tree->branch_pages + tree->leaf_pages + tree->overflow_pages;
}

void cg_audit_free_list(cg_txn *txn)
{
    const cg_header *header = &txn->header;
    const cg_free_pages free_pages = cg_free_pages_read(&txn->pages, header->free_list, 0, NULL);
    size_t pages = CG_HEADER_PAGES + free_pages.pages + pages_of(&header->free_list) +
                   pages_of(&header->catalogue);
    for (cg_table table = 0; table < CG_TABLE_COUNT; table++)
        pages += pages_of(&txn->readers[table].tree);
    if (!free_pages.sound || pages != txn->pages.count)
        cg_txn_fail(txn, MDB_CORRUPTED);
}

typedef struct {
    cg_txn *txn;
    const cg_monitor *monitor;
    uint8_t *marks; /* a bit for each page that was met */
    size_t marked;
    uint64_t digest;
} auditor;

static bool visit(auditor *audit, size_t page)
{
    if (++audit->marked % PAGES_BETWEEN_REPORTS == 0) {
        cg_report_progress(audit->monitor, (cg_progress){"checking pages", audit->marked,
                                                         audit->txn->pages.count, NULL});
        if (cg_check_cancel(audit->monitor, NULL) != CG_OK)
            cg_txn_fail(audit->txn, ECANCELED);
    }
    return mark(audit->marks, page);
}

/* Visits the pages that the cursor has just entered, which are those that it stands first in. */
static bool visit_path(auditor *audit, const cg_cursor *cursor)
{
    for (size_t level = cursor->tree.depth; level-- > 0 && cursor->at[level] == 0;)
        if (!visit(audit, cursor->path[level]->number))
            return false;
    return true;
}

/* `table` is CG_TABLE_COUNT for a tree that has no checksums. */
static bool check_tree(auditor *audit, cg_tree tree, cg_table table)
{
    cg_cursor cursor = {.pages = &audit->txn->pages, .tree = tree};
    cg_record record;
    const size_t marked_before = audit->marked;
    size_t entries = 0;
    for (; cg_cursor_step(&cursor, true) && cg_cursor_record(&cursor, &record); entries++) {
        bool sound = !audit->txn->failure && visit_path(audit, &cursor) &&
                     (table == CG_TABLE_COUNT || cg_record_unwrap(table, &record));
        if (sound && table != CG_TABLE_COUNT)
            audit->digest += cg_record_share(table, record.key, record.value);
        for (size_t i = 0; sound && i < record.page_count; i++)
            sound = visit(audit, record.page + i);
        if (!sound)
            return false;
    }
    return !cursor.damaged && entries == tree.entries &&
           audit->marked - marked_before == pages_of(&tree);
}

static const char *find_damage(auditor *audit)
{
    const cg_txn *txn = audit->txn;
    for (cg_table table = 0; table < CG_TABLE_COUNT; table++)
        if (!check_tree(audit, txn->readers[table].tree, txn->format > 1 ? table : CG_TABLE_COUNT))
            return cg_table_name(table);
    if (audit->digest != txn->seal.digest)
        return CG_META_SEAL;
    if (!check_tree(audit, txn->header.catalogue, CG_TABLE_COUNT))
        return "catalogue";
    const cg_free_pages free_pages =
        cg_free_pages_read(&txn->pages, txn->header.free_list, 0, audit->marks);
    const bool accounted = free_pages.sound &&
                           check_tree(audit, txn->header.free_list, CG_TABLE_COUNT) &&
                           CG_HEADER_PAGES + audit->marked + free_pages.pages == txn->pages.count;
    return accounted ? NULL : "free list";
}

const char *cg_audit(cg_txn *txn, const cg_monitor *monitor)
{
    if (!txn->handle || txn->failure)
        return NULL;
    auditor audit = {txn, monitor, calloc(txn->pages.count / 8 + 1, 1), 0, 0};
    const char *part = audit.marks ? find_damage(&audit) : NULL;
    cg_txn_fail(txn, audit.marks ? 0 : ENOMEM);
    free(audit.marks);
    return txn->failure ? NULL : part;
}

/* Each table's tree is walked, stepping round what is damaged. In format 2 the pages that no tree
 * leads to any more are then read as well: a record's checksum tells which table it belongs to. */
#include "graph/storage/salvage.h"

#include <errno.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "base/monitor.h"
#include "graph/storage/audit.h"

enum {
    USUAL_PAGE = 4096,
    PAGES_BETWEEN_CHECKS = 1 << 12,
    /* Each bit that is tried has one chance in 2^32 of making a wrong record pass, so this keeps
     * the chance of any in a file under one in 8,000, and the time to about a second. */
    MOST_TRIED_BYTES = 1 << 16,
    LONGEST_REPAIR = 1 << 14
};

/* The tables of one commit. */
typedef struct {
    cg_tree trees[CG_TABLE_COUNT];
    unsigned listed; /* a bit for each table that was found */
    size_t entries;
    bool sealed;
    cg_seal seal;
} catalogue;

typedef struct {
    cg_salvage *out;
    const cg_monitor *monitor;
    cg_pages pages;
    uint8_t *walked; /* a bit for each page */
    uint8_t *free;
    size_t steps;
    size_t tried_bytes; /* of records, for a repair */
    int failure;
} search;

static void require(search *s, bool allocated)
{
    if (!allocated && !s->failure)
        s->failure = ENOMEM;
}

static bool go_on(search *s)
{
    if (++s->steps % PAGES_BETWEEN_CHECKS == 0 && cg_check_cancel(s->monitor, NULL) != CG_OK)
        s->failure = ECANCELED;
    return !s->failure;
}

static void read_seal(const cg_pages *pages, catalogue *tables)
{
    const cg_page *page = cg_page_at(pages, tables->trees[CG_TABLE_META].root);
    for (size_t i = 0; page && i < cg_page_node_count(pages, page); i++) {
        cg_record record;
        if (cg_page_record(pages, page, i, &record) &&
            cg_span_equal(record.key, cg_span_of(CG_META_SEAL)) &&
            cg_record_unwrap(CG_TABLE_META, &record) &&
            record.value.length == sizeof tables->seal) {
            memcpy(&tables->seal, record.value.data, sizeof tables->seal);
            tables->sealed = true;
        }
    }
}

/* So few tables take one page. */
static catalogue read_catalogue(const cg_pages *pages, size_t number)
{
    catalogue tables = {0};
    const cg_page *page = cg_page_at(pages, number);
    for (size_t i = 0; page && i < cg_page_node_count(pages, page); i++) {
        cg_record record;
        if (!cg_page_record(pages, page, i, &record) || record.value.length != sizeof(cg_tree))
            continue;
        for (cg_table table = 0; table < CG_TABLE_COUNT; table++) {
            if (cg_span_equal(record.key, cg_span_of(cg_table_name(table)))) {
                memcpy(&tables.trees[table], record.value.data, sizeof(cg_tree));
                tables.listed |= 1U << table;
                tables.entries += tables.trees[table].entries;
            }
        }
    }
    read_seal(pages, &tables);
    return tables;
}

/* With no seals to go by, the fuller one is taken for the later. */
static bool is_later(const catalogue *a, const catalogue *b)
{
    return a->sealed && b->sealed ? a->seal.commits > b->seal.commits
                                  : a->listed && (!b->listed || a->entries > b->entries);
}

/* Says whether some page holds a later catalogue than `best`. */
static bool scan_for_catalogue(search *s, catalogue *best)
{
    bool found = false;
    for (size_t number = CG_HEADER_PAGES; number < s->pages.count && go_on(s); number++) {
        if (!cg_page_is_sound(&s->pages, number, CG_PAGE_LEAF, true))
            continue;
        const catalogue tables = read_catalogue(&s->pages, number);
        if (tables.listed & 1U << CG_TABLE_NODE_INDEX && is_later(&tables, best)) {
            *best = tables;
            found = true;
        }
    }
    return found;
}

static cg_header header_at(cg_span file, size_t offset)
{
    cg_header header = {0};
    if (offset + sizeof header <= file.length)
        memcpy(&header, file.data + offset, sizeof header);
    return header;
}

/* Finds the last commit, and says whether its free pages are known. */
static bool find_last_commit(search *s, cg_header headers[2], catalogue *tables)
{
    const bool sound[] = {cg_header_is_sound(&headers[0]), cg_header_is_sound(&headers[1])};
    const catalogue both[] = {read_catalogue(&s->pages, headers[0].catalogue.root),
                              read_catalogue(&s->pages, headers[1].catalogue.root)};
    size_t last = headers[1].commit > headers[0].commit;
    if ((both[0].sealed && both[1].sealed) || !sound[0] || !sound[1])
        last = is_later(&both[1], &both[0]);
    *tables = both[last];
    if ((!sound[0] || !sound[1]) && scan_for_catalogue(s, tables))
        return false;
    /* Pages past the last one were written by a commit that never ended. */
    for (size_t page = headers[last].last_page + 1; page && page < s->pages.count; page++)
        cg_set_bit(s->free, page);
    return sound[last] && cg_free_pages_read(&s->pages, headers[last].free_list, 0, s->free).sound;
}

static void add_gap(search *s, cg_table table, cg_key_range range)
{
    require(s, CG_PUSH(&s->out->tables[table].gaps, range));
}

static void keep(search *s, cg_table table, const cg_record *record, bool in_tree)
{
    require(s, CG_PUSH(&s->out->tables[table].records,
                       (cg_found_record){record->key, record->value, in_tree}));
}

/* Points a damaged record at a whole copy, if one bit was all that was wrong. */
static bool repair(search *s, cg_table table, cg_record *record)
{
    const size_t length = record->key.length + record->value.length;
    if (length > LONGEST_REPAIR || s->tried_bytes + length > MOST_TRIED_BYTES)
        return false;
    s->tried_bytes += length;
    char *copy = CG_RAW(&s->out->repaired_bytes, char, length);
    require(s, copy != NULL);
    if (!copy)
        return false;
    memcpy(copy, record->key.data, record->key.length);
    memcpy(copy + record->key.length, record->value.data, record->value.length);
    if (!cg_record_repair(table, copy, record->key.length, length))
        return false;
    record->key.data = copy;
    record->value.data = copy + record->key.length;
    s->out->repaired++;
    return cg_record_unwrap(table, record);
}

/* Keeps a leaf's whole records, and says whether all were. With `ordered`, the page itself is
 * sound, so the gap that a damaged record leaves reaches only to the whole ones on either side. */
static bool read_leaf(search *s, cg_table table, const cg_page *page, cg_key_range range,
                      bool ordered)
{
    const uint32_t own = table == CG_TABLE_LITERALS; /* a node has no second record there */
    bool whole = true;
    bool in_gap = false;
    for (size_t i = 0; i < cg_page_node_count(&s->pages, page); i++) {
        cg_record record;
        if (!cg_page_record(&s->pages, page, i, &record) ||
            (s->out->has_checksums && !cg_record_unwrap(table, &record) &&
             !repair(s, table, &record))) {
            whole = false;
            in_gap = true;
            continue;
        }
        keep(s, table, &record, true);
        if (!ordered || record.key.length < 4)
            continue;
        const uint32_t number = cg_key_number(record.key.data);
        if (in_gap)
            add_gap(s, table, (cg_key_range){range.low, number - own});
        in_gap = false;
        range.low = number + own;
    }
    if (in_gap || !ordered)
        add_gap(s, table, range);
    return whole && ordered;
}

static uint32_t bound_at(const search *s, const cg_page *page, size_t index, uint32_t otherwise)
{
    cg_record child;
    return index > 0 && index < cg_page_node_count(&s->pages, page) &&
                   cg_page_child(&s->pages, page, index, &child) && child.key.length >= 4
               ? cg_key_number(child.key.data)
               : otherwise;
}

static void walk(search *s, cg_table table, size_t number, cg_key_range range, size_t depth)
{
    const cg_page *page = cg_page_at(&s->pages, number);
    if (!page || cg_bit(s->walked, number) || depth == CG_DEEPEST_TREE || !go_on(s)) {
        add_gap(s, table, range);
        return;
    }
    const bool branches = page->kind == CG_PAGE_BRANCH;
    const bool sound =
        cg_page_is_sound(&s->pages, number, branches ? CG_PAGE_BRANCH : CG_PAGE_LEAF, true);
    /* Without checksums, nothing in an unsound leaf can be told from garbage. */
    if (!branches && (sound || s->out->has_checksums)) {
        if (read_leaf(s, table, page, range, sound))
            cg_set_bit(s->walked, number);
        return;
    }
    if (branches)
        cg_set_bit(s->walked, number);
    for (size_t i = 0; branches && i < cg_page_node_count(&s->pages, page); i++) {
        cg_record child;
        const cg_key_range part = {bound_at(s, page, i, range.low),
                                   bound_at(s, page, i + 1, range.high)};
        if (cg_page_child(&s->pages, page, i, &child))
            walk(s, table, child.page, part, depth + 1);
    }
    if (!sound)
        add_gap(s, table, range);
}

static bool lacks_records(const cg_found_table *table)
{
    return table->gaps.count || table->records.count != table->expected;
}

static void read_orphans(search *s, bool knows_free_pages)
{
    unsigned wanting = 0;
    for (cg_table table = 0; table < CG_TABLE_COUNT; table++)
        wanting |= (unsigned)lacks_records(&s->out->tables[table]) << table;
    for (size_t number = CG_HEADER_PAGES; wanting && number < s->pages.count && go_on(s);
         number++) {
        const cg_page *page = cg_page_at(&s->pages, number);
        if (cg_bit(s->walked, number) || cg_bit(s->free, number) || page->kind != CG_PAGE_LEAF)
            continue;
        for (size_t i = 0; i < cg_page_node_count(&s->pages, page); i++) {
            cg_record record;
            cg_table table = cg_page_record(&s->pages, page, i, &record) ? 0 : CG_TABLE_COUNT;
            while (table < CG_TABLE_COUNT &&
                   !(wanting >> table & 1 && cg_record_unwrap(table, &record)))
                table++;
            if (table == CG_TABLE_COUNT)
                continue;
            keep(s, table, &record, false);
            s->out->tables[table].mixed = !knows_free_pages;
        }
    }
}

static int by_key(const void *first, const void *second)
{
    return cg_span_compare(((const cg_found_record *)first)->key,
                           ((const cg_found_record *)second)->key);
}

/* Of two orphans with one key, the longer is likelier to be the later. */
static int by_key_and_trust(const void *first, const void *second)
{
    const cg_found_record *a = first;
    const cg_found_record *b = second;
    const int order = by_key(a, b);
    if (order || a->in_tree != b->in_tree)
        return order ? order : b->in_tree - a->in_tree;
    return (a->value.length < b->value.length) - (a->value.length > b->value.length);
}

/* Sorts the records, keeps one of each key, and says whether none is missing. */
static bool sort_records(cg_found_table *table)
{
    CG_SORT(&table->records, by_key_and_trust);
    size_t kept = 0;
    for (size_t i = 0; i < table->records.count; i++)
        if (!kept || by_key(&table->records.items[kept - 1], &table->records.items[i]) != 0)
            table->records.items[kept++] = table->records.items[i];
    table->records.count = kept;
    return kept == table->expected && !table->mixed;
}

static void walk_tables(search *s, const catalogue *tables)
{
    s->out->has_checksums = !tables->listed || tables->listed >> CG_TABLE_ORIGINS;
    for (cg_table table = 0; table < CG_TABLE_COUNT; table++) {
        const cg_tree *tree = &tables->trees[table];
        const bool listed = tables->listed >> table & 1;
        const bool exists = s->out->has_checksums || table < CG_TABLE_ORIGINS;
        s->out->tables[table].expected = listed ? tree->entries : exists ? SIZE_MAX : 0;
        if (listed && (tree->entries || tree->root != CG_NO_PAGE))
            walk(s, table, tree->root, (cg_key_range){0, UINT32_MAX}, 0);
    }
}

/* The seal can vouch for tables whose sizes are unknown. */
static bool matches_seal(const cg_salvage *salvage)
{
    const cg_span stored = cg_salvage_get(salvage, CG_TABLE_META, cg_span_of(CG_META_SEAL));
    cg_seal seal;
    if (stored.length != sizeof seal)
        return false;
    memcpy(&seal, stored.data, sizeof seal);
    uint64_t digest = 0;
    for (cg_table table = 0; table < CG_TABLE_COUNT; table++) {
        const cg_found_table *found = &salvage->tables[table];
        for (size_t i = 0; i < found->records.count; i++)
            digest +=
                cg_record_share(table, found->records.items[i].key, found->records.items[i].value);
    }
    return digest == seal.digest;
}

static void search_file(search *s, cg_header headers[2])
{
    catalogue tables;
    const bool knows_free_pages = find_last_commit(s, headers, &tables);
    walk_tables(s, &tables);
    if (s->out->has_checksums)
        read_orphans(s, knows_free_pages);
    /* In format 1, what is left to try is an earlier commit. */
    const bool earlier = !tables.listed && !s->out->tables[CG_TABLE_NODES].records.count &&
                         scan_for_catalogue(s, &tables);
    if (earlier)
        walk_tables(s, &tables);
    for (cg_table table = 0; table < CG_TABLE_COUNT; table++) {
        cg_found_table *found = &s->out->tables[table];
        found->mixed |= earlier;
        found->whole = sort_records(found);
        s->out->mixed |= found->mixed;
    }
    const bool sealed = !s->out->mixed && s->out->has_checksums && matches_seal(s->out);
    for (cg_table table = 0; table < CG_TABLE_COUNT; table++)
        s->out->tables[table].whole |= sealed;
}

int cg_salvage_read(cg_salvage *salvage, int file, const cg_monitor *monitor)
{
    struct stat facts;
    if (fstat(file, &facts) != 0)
        return errno;
    if (facts.st_size == 0)
        return 0;
    const char *bytes = mmap(NULL, (size_t)facts.st_size, PROT_READ, MAP_SHARED, file, 0);
    if (bytes == MAP_FAILED)
        return errno;
    salvage->file = (cg_span){bytes, (size_t)facts.st_size};
    cg_header headers[] = {header_at(salvage->file, 0), {.magic = 0}};
    size_t size = cg_header_is_sound(&headers[0]) ? headers[0].free_list.page_size : 0;
    if (!size || (header_at(salvage->file, size).free_list.page_size != size &&
                  header_at(salvage->file, USUAL_PAGE).free_list.page_size == USUAL_PAGE))
        size = USUAL_PAGE;
    headers[1] = header_at(salvage->file, size);
    const size_t count = salvage->file.length / size;
    const size_t bitmap = count / 8 + 1;
    uint8_t *bits = calloc(3, bitmap);
    if (!bits)
        return ENOMEM;
    search s = {.out = salvage,
                .monitor = monitor,
                .pages = {bytes, size, count, bits},
                .walked = bits + bitmap,
                .free = bits + 2 * bitmap};
    search_file(&s, headers);
    free(bits);
    return s.failure;
}

cg_span cg_salvage_get(const cg_salvage *salvage, cg_table table, cg_span key)
{
    const cg_found_table *found = &salvage->tables[table];
    const cg_found_record *record =
        found->records.count ? bsearch(&(cg_found_record){.key = key}, found->records.items,
                                       found->records.count, sizeof *record, by_key)
                             : NULL;
    return record ? record->value : (cg_span){0};
}

void cg_salvage_free(cg_salvage *salvage)
{
    for (cg_table table = 0; table < CG_TABLE_COUNT; table++) {
        free(salvage->tables[table].records.items);
        free(salvage->tables[table].gaps.items);
    }
    cg_arena_free(&salvage->repaired_bytes);
    if (salvage->file.data)
        munmap((void *)salvage->file.data, salvage->file.length);
}

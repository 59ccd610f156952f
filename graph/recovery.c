#include "graph/recovery.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/monitor.h"
#include "base/text.h"
#include "graph/storage/salvage.h"
#include "graph/writer_private.h"

enum {
    RECORDS_BETWEEN_REPORTS = 1 << 14,
    LONGEST_KEY = 500
};

/* The nodes or the symbols. One whose text is lost keeps its id, under a made-up text. */
typedef struct {
    uint32_t count;
    uint8_t *saved; /* a bit for each */
} terms;

struct cg_recovery {
    const cg_monitor *monitor;
    int folder; /* locked, to keep writers out */
    cg_salvage salvage;
    cg_writer *writer;
    terms nodes;
    terms symbols;
    uint8_t *suspects; /* a bit for each node */
    cg_recovery_facts facts;
};

static cg_status read_file(cg_recovery *recovery, const char *directory, cg_error *error)
{
    recovery->folder = open(directory, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    const int file = openat(recovery->folder, CG_DATA_FILE, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return CG_FAIL(error, CG_BAD_INPUT,
                       "cannot read %s/" CG_DATA_FILE "; name the damaged cache with --cache",
                       directory);
    const bool busy = flock(recovery->folder, LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    const int failure = busy ? 0 : cg_salvage_read(&recovery->salvage, file, recovery->monitor);
    close(file);
    if (busy)
        return CG_FAIL(error, CG_CACHE_FAILED,
                       "another process is writing to %s; try again when it has ended", directory);
    CG_TRY(cg_store_explain(&(cg_store){.directory = (char *)directory}, failure, error));
    const cg_found_table *tables = recovery->salvage.tables;
    if (tables[CG_TABLE_NODES].records.count || tables[CG_TABLE_NOTES].records.count)
        return CG_OK;
    return CG_FAIL(error, CG_NO_RESULT,
                   "nothing can be read in %s/" CG_DATA_FILE
                   "; restore it, or fill a new cache from the sources",
                   directory);
}

cg_status cg_recovery_open(const char *directory, const cg_monitor *monitor, cg_recovery **out,
                           cg_error *error)
{
    cg_recovery *recovery = calloc(1, sizeof *recovery);
    if (!recovery)
        return CG_FAIL_MEMORY(error);
    recovery->monitor = monitor;
    const cg_status status = read_file(recovery, directory, error);
    if (status != CG_OK)
        cg_recovery_close(recovery);
    *out = status == CG_OK ? recovery : NULL;
    return status;
}

void cg_recovery_close(cg_recovery *recovery)
{
    if (!recovery)
        return;
    if (recovery->folder >= 0)
        close(recovery->folder);
    cg_salvage_free(&recovery->salvage);
    free(recovery->nodes.saved);
    free(recovery->symbols.saved);
    free(recovery->suspects);
    free(recovery);
}

cg_span cg_recovery_note(const cg_recovery *recovery, cg_span key)
{
    return cg_salvage_get(&recovery->salvage, CG_TABLE_NOTES, key);
}

static cg_txn *txn_of(const cg_recovery *recovery)
{
    return &recovery->writer->snapshot->txn;
}

static bool is_saved(const terms *all, uint32_t id)
{
    return id < all->count && cg_bit(all->saved, id);
}

static void suspect(cg_recovery *recovery, cg_node node)
{
    if (node < recovery->nodes.count)
        cg_set_bit(recovery->suspects, node);
}

typedef uint32_t (*add_term_fn)(cg_writer *writer, cg_span text);

/* Adds the term with the next id, which a text that is there already would not get. */
static void add_term(cg_recovery *recovery, add_term_fn add, terms *all, const cg_buffer *text)
{
    const uint32_t id = all->count++;
    if (text && cg_text_valid(cg_buffer_view(text)) &&
        add(recovery->writer, cg_buffer_view(text)) == id) {
        cg_set_bit(all->saved, id);
        return;
    }
    char made_up[48];
    for (unsigned attempt = 0; !txn_of(recovery)->failure; attempt++) {
        snprintf(made_up, sizeof made_up, "_:lost-%" PRIu32 "-%u", id, attempt);
        if (add(recovery->writer, cg_span_of(made_up)) == id)
            break;
    }
}

static void add_terms(cg_recovery *recovery, cg_table table, add_term_fn add, terms *all)
{
    const cg_found_table *found = &recovery->salvage.tables[table];
    /* A key of format 1 may be garbage, but no block takes less room than this. */
    const size_t most_blocks = recovery->salvage.file.length / (2 * (size_t)CG_BLOCK_TEXTS);
    cg_buffer text = {0};
    all->saved = calloc(most_blocks + 1, CG_BLOCK_TEXTS / 8);
    cg_txn_fail(txn_of(recovery), all->saved ? 0 : ENOMEM);
    for (size_t i = 0; all->saved && i < found->records.count && !txn_of(recovery)->failure; i++) {
        cg_found_record block = found->records.items[i];
        const size_t number = block.key.length == 4 ? cg_key_number(block.key.data) : SIZE_MAX;
        if (number >= most_blocks ||
            (!recovery->salvage.has_checksums && number >= found->expected))
            continue;
        while (all->count < number * CG_BLOCK_TEXTS)
            add_term(recovery, add, all, NULL);
        cg_buffer_truncate(&text, 0);
        while (all->count < (number + 1) * CG_BLOCK_TEXTS && cg_block_take(&block.value, &text))
            add_term(recovery, add, all, &text);
        cg_txn_fail(txn_of(recovery), text.failed ? ENOMEM : 0);
    }
    cg_buffer_free(&text);
}

/* A link stands at both its ends, and either will do. */
static void add_links(cg_recovery *recovery, cg_node node, const cg_found_record *record)
{
    const bool has_both_ends =
        recovery->salvage.has_checksums && recovery->salvage.tables[CG_TABLE_LINKS].whole;
    cg_links links = {0};
    if (!cg_chunk_read(record->key, record->value, &links))
        suspect(recovery, node);
    for (size_t i = 0; i < links.count; i++) {
        const cg_link link = links.items[i];
        if (!is_saved(&recovery->nodes, link.node) ||
            !is_saved(&recovery->symbols, cg_link_predicate(link)))
            suspect(recovery, node);
        else if (!is_saved(&recovery->nodes, node))
            suspect(recovery, link.node);
        else if (!has_both_ends || !cg_link_incoming(link))
            cg_txn_fail(txn_of(recovery),
                        cg_gather_link(&recovery->writer->changes.links, node, link));
    }
}

static void add_literals(cg_recovery *recovery, cg_node node, const cg_found_record *record)
{
    cg_writer *writer = recovery->writer;
    cg_span rest = record->value;
    for (cg_literal literal; rest.length;) {
        const bool read = cg_literal_take(&rest, &literal);
        if (read && is_saved(&recovery->nodes, node) && cg_text_valid(literal.text) &&
            is_saved(&recovery->symbols, literal.predicate) &&
            is_saved(&recovery->symbols, literal.tag))
            cg_txn_fail(txn_of(recovery), cg_gather_literal(&writer->changes.literals, node,
                                                            &literal, &writer->packed));
        else
            suspect(recovery, node);
        rest.length = read ? rest.length : 0;
    }
}

static void suspect_gaps(cg_recovery *recovery, const cg_found_table *found)
{
    const cg_key_range everything = {0, UINT32_MAX};
    const size_t count = found->mixed ? 0 : found->gaps.count;
    for (size_t i = 0; !found->whole && i < (count ? count : 1); i++) {
        const cg_key_range gap = count ? found->gaps.items[i] : everything;
        for (cg_node node = gap.low; node <= gap.high && node < recovery->nodes.count; node++)
            suspect(recovery, node);
    }
}

typedef void (*add_triples_fn)(cg_recovery *recovery, cg_node node, const cg_found_record *record);

static void add_triples(cg_recovery *recovery, cg_table table, add_triples_fn add)
{
    const cg_found_table *found = &recovery->salvage.tables[table];
    for (size_t i = 0; i < found->records.count && !txn_of(recovery)->failure; i++) {
        const cg_found_record *record = &found->records.items[i];
        if (record->key.length >= 4)
            add(recovery, cg_key_number(record->key.data), record);
        if (i % RECORDS_BETWEEN_REPORTS)
            continue;
        cg_report_progress(
            recovery->monitor,
            (cg_progress){table == CG_TABLE_LINKS ? "recovering links" : "recovering literals", i,
                          found->records.count, NULL});
        if (cg_check_cancel(recovery->monitor, NULL) != CG_OK)
            cg_txn_fail(txn_of(recovery), ECANCELED);
    }
    if (!txn_of(recovery)->failure)
        suspect_gaps(recovery, found);
}

static void add_records(cg_recovery *recovery, cg_table table)
{
    const cg_found_table *found = &recovery->salvage.tables[table];
    for (size_t i = 0; i < found->records.count; i++) {
        const cg_found_record *record = &found->records.items[i];
        if (record->key.length && record->key.length <= LONGEST_KEY)
            cg_writer_put(recovery->writer, table, record->key, record->value);
    }
}

static void sum_up(cg_recovery *recovery)
{
    const cg_found_table *tables = recovery->salvage.tables;
    const cg_found_table *notes = &tables[CG_TABLE_NOTES];
    const cg_span stored =
        cg_salvage_get(&recovery->salvage, CG_TABLE_META, cg_span_of(CG_META_TOTALS));
    cg_totals totals = {.links = CG_UNKNOWN_COUNT};
    if (stored.length == sizeof totals && !tables[CG_TABLE_META].mixed)
        memcpy(&totals, stored.data, sizeof totals);
    const bool counted =
        !notes->mixed && notes->expected != SIZE_MAX && notes->expected > notes->records.count;
    const uint64_t lost = counted ? notes->expected - notes->records.count : CG_UNKNOWN_COUNT;
    /* Origins hold ids, which must not go to other terms later. */
    const bool keeps_ids =
        (tables[CG_TABLE_NODES].whole && tables[CG_TABLE_SYMBOLS].whole) ||
        (totals.nodes == recovery->nodes.count && totals.symbols == recovery->symbols.count);
    const cg_found_table *origins = &tables[CG_TABLE_ORIGINS];
    recovery->facts = (cg_recovery_facts){.had_checksums = recovery->salvage.has_checksums,
                                          .mixed = recovery->salvage.mixed,
                                          .triples = cg_triple_count(totals),
                                          .lost_notes = notes->whole ? 0 : lost,
                                          .repaired = recovery->salvage.repaired,
                                          .kept_origins = origins->whole &&
                                                          (keeps_ids || !origins->records.count)};
}

cg_status cg_recovery_write(cg_recovery *recovery, cg_writer *writer, cg_error *error)
{
    recovery->writer = writer;
    add_terms(recovery, CG_TABLE_SYMBOLS, cg_writer_symbol, &recovery->symbols);
    add_terms(recovery, CG_TABLE_NODES, cg_writer_node, &recovery->nodes);
    recovery->suspects = calloc(recovery->nodes.count / 8 + 1, 1);
    if (!recovery->suspects)
        return CG_FAIL_MEMORY(error);
    add_triples(recovery, CG_TABLE_LINKS, add_links);
    add_triples(recovery, CG_TABLE_LITERALS, add_literals);
    sum_up(recovery);
    add_records(recovery, CG_TABLE_NOTES);
    if (recovery->facts.kept_origins)
        add_records(recovery, CG_TABLE_ORIGINS);
    return cg_snapshot_status(writer->snapshot, error);
}

cg_recovery_facts cg_recovery_summary(const cg_recovery *recovery)
{
    return recovery->facts;
}

bool cg_recovery_suspects(const cg_recovery *recovery, cg_node node)
{
    return is_saved(&recovery->nodes, node) && cg_bit(recovery->suspects, node);
}

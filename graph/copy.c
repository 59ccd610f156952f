#include "graph/copy.h"

#include <errno.h>

#include "base/monitor.h"
#include "graph/storage/audit.h"
#include "graph/store_private.h"

enum {
    RECORDS_BETWEEN_REPORTS = 1 << 12,
    SPARE_ROOM = 4 << 20
};

typedef struct {
    cg_txn *from;
    const cg_monitor *monitor;
    const char *stage;
    uint64_t done; /* records */
    uint64_t total;
    cg_txn *to;
    cg_chunks_appender list;
} copier;

static bool holds_chunks(cg_table table)
{
    return table == CG_TABLE_LINKS || table == CG_TABLE_NAMES || table == CG_TABLE_NODE_INDEX ||
           table == CG_TABLE_SYMBOL_INDEX;
}

/* Chunks and columns are cut anew, since format 1 left no room in a page for a checksum. */
static void copy_record(copier *copy, cg_table table, cg_span key, cg_span value)
{
    cg_links links;
    if (holds_chunks(table) && cg_chunk_read(key, value, &links)) {
        cg_chunks_append(copy->to, table, cg_key_number(key.data), links, &copy->list);
    } else if (holds_chunks(table)) {
        cg_txn_fail(copy->from, MDB_CORRUPTED);
    } else if (table == CG_TABLE_RANKS || table == CG_TABLE_TRAITS) {
        cg_column_copy(copy->from, copy->to, table, key, value);
    } else if (table != CG_TABLE_META) {
        cg_txn_put(copy->to, table, key, value, true);
    } else if (!cg_span_equal(key, cg_span_of(CG_META_FORMAT)) &&
               !cg_span_equal(key, cg_span_of(CG_META_SEAL))) {
        cg_txn_put(copy->to, table, key, value, false);
    }
}

static void copy_table(copier *copy, cg_table table)
{
    cg_span key = {0};
    cg_span value = {0};
    for (MDB_cursor_op move = MDB_FIRST;
         !copy->to->failure && cg_txn_move(copy->from, table, move, &key, &value);
         move = MDB_NEXT) {
        copy_record(copy, table, key, value);
        if (++copy->done % RECORDS_BETWEEN_REPORTS != 1)
            continue;
        cg_report_progress(copy->monitor,
                           (cg_progress){copy->stage, copy->done, copy->total, NULL});
        if (cg_check_cancel(copy->monitor, NULL) != CG_OK)
            cg_txn_fail(copy->to, ECANCELED);
    }
    cg_chunks_flush(copy->to, table, &copy->list);
    cg_txn_fail(copy->from, copy->list.disordered ? MDB_CORRUPTED : 0);
    cg_txn_fail(copy->to, copy->from->failure);
}

static void copy_tables(void *user, cg_snapshot *to)
{
    copier *copy = user;
    copy->to = &to->txn;
    copy->done = 0;
    for (cg_table table = 0; table < CG_TABLE_COUNT; table++)
        copy_table(copy, table);
}

static cg_status rewrite(cg_snapshot *from, cg_store *to, const char *stage, cg_error *error)
{
    copier copy = {.from = &from->txn, .monitor = from->store->monitor, .stage = stage};
    if (cg_audit(copy.from, copy.monitor))
        cg_txn_fail(copy.from, MDB_CORRUPTED);
    CG_TRY(cg_snapshot_status(from, error));
    for (cg_table table = 0; table < CG_TABLE_COUNT; table++)
        copy.total += copy.from->readers[table].tree.entries;
    const uint64_t room = cg_snapshot_bytes(from) / 4 * 5 + SPARE_ROOM;
    const cg_status status = cg_store_commit(
        to, (cg_store_change){copy_tables, &copy, room, .afresh = to == from->store}, error);
    CG_TRY(cg_snapshot_status(from, error));
    return status;
}

cg_status cg_snapshot_copy(cg_snapshot *snapshot, cg_store *draft, cg_error *error)
{
    CG_TRY(cg_store_lock(draft, error));
    const cg_status status = rewrite(snapshot, draft, "copying", error);
    cg_store_unlock(draft);
    return status;
}

/* One commit, so that a kill or a full disk leaves the old format whole. */
cg_status cg_store_upgrade(cg_store *store, cg_error *error)
{
    cg_snapshot *old = NULL;
    CG_TRY(cg_snapshot_open(store, &old, error));
    cg_status status = CG_OK;
    if (cg_snapshot_format(old) < CG_STORE_FORMAT) {
        cg_notice(store->monitor, CG_NOTICE_INFO,
                  "Adding checksums to the cache, which an earlier release made and will no "
                  "longer read.");
        status = rewrite(old, store, "adding checksums", error);
    }
    cg_snapshot_close(old);
    return status;
}

#include "graph/storage/column.h"

enum {
    RECORD_VALUES = 2 * CG_COLUMN_PAGE
};

static uint32_t values_in_record(const cg_txn *txn)
{
    return txn->format == 1 ? CG_COLUMN_PAGE : RECORD_VALUES;
}

static bool is_aligned(cg_span value)
{
    return (uintptr_t)value.data % _Alignof(uint32_t) == 0;
}

uint32_t cg_column_load(cg_txn *txn, cg_column *column, cg_node node)
{
    char key[4];
    const uint32_t full = values_in_record(txn);
    const cg_span record = cg_txn_get(txn, column->table, cg_number_key(key, node / full));
    const uint64_t left = column->length - (node - node % full);
    if (node >= column->length || !record.data || !is_aligned(record) ||
        record.length != (left < full ? left : full) * sizeof(uint32_t)) {
        cg_txn_fail(txn, MDB_CORRUPTED);
        return 0;
    }
    const uint32_t *value = (const uint32_t *)(const void *)record.data + node % full;
    if (!column->pages && !cg_txn_changes(txn))
        column->pages = calloc(column->length / CG_COLUMN_PAGE + 1, sizeof *column->pages);
    if (column->pages)
        column->pages[node / CG_COLUMN_PAGE] = value - node % CG_COLUMN_PAGE;
    return *value;
}

typedef struct {
    char key[4];
    size_t count;
    bool is_new;
    uint32_t values[RECORD_VALUES];
} draft_record;

static void load(cg_txn *txn, cg_table table, size_t node, draft_record *record)
{
    const cg_span old =
        cg_txn_get(txn, table, cg_number_key(record->key, (uint32_t)(node / RECORD_VALUES)));
    const size_t bytes = old.length < sizeof record->values ? old.length : sizeof record->values;
    memset(record->values, 0, sizeof record->values);
    if (old.data)
        memcpy(record->values, old.data, bytes);
    record->count = bytes / sizeof *record->values;
    record->is_new = !old.data;
}

static void store(cg_txn *txn, cg_table table, const draft_record *record)
{
    cg_txn_put(txn, table, (cg_span){record->key, sizeof record->key},
               (cg_span){(const char *)record->values, record->count * sizeof *record->values},
               record->is_new);
}

void cg_column_set(cg_txn *txn, cg_table table, cg_node first, const uint32_t *values, size_t count)
{
    for (size_t done = 0; done < count;) {
        draft_record record;
        const size_t offset = (first + done) % RECORD_VALUES;
        const size_t room = RECORD_VALUES - offset;
        const size_t taken = count - done < room ? count - done : room;
        load(txn, table, first + done, &record);
        memcpy(record.values + offset, values + done, taken * sizeof *values);
        record.count = offset + taken > record.count ? offset + taken : record.count;
        store(txn, table, &record);
        done += taken;
    }
}

void cg_column_patch(cg_txn *txn, cg_table table, const cg_keys *changes)
{
    for (size_t i = 0; i < changes->count;) {
        draft_record record;
        const size_t first = changes->items[i] >> 32;
        load(txn, table, first, &record);
        for (size_t node; i < changes->count &&
                          (node = changes->items[i] >> 32) / RECORD_VALUES == first / RECORD_VALUES;
             i++)
            record.values[node % RECORD_VALUES] = (uint32_t)changes->items[i];
        store(txn, table, &record);
    }
}

void cg_column_copy(cg_txn *from, cg_txn *to, cg_table table, cg_span key, cg_span value)
{
    const uint32_t full = values_in_record(from);
    if (key.length != 4 || cg_key_number(key.data) >= from->readers[table].tree.entries ||
        !is_aligned(value) || value.length > full * sizeof(uint32_t))
        cg_txn_fail(from, MDB_CORRUPTED);
    else
        cg_column_set(to, table, cg_key_number(key.data) * full,
                      (const uint32_t *)(const void *)value.data, value.length / sizeof(uint32_t));
}

bool cg_column_fits(const cg_txn *txn, const cg_column *column)
{
    const uint32_t full = values_in_record(txn);
    return column->length <= INT32_MAX &&
           (column->length + full - 1) / full == txn->readers[column->table].tree.entries;
}

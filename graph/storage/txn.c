#include "graph/storage/txn.h"

#include <errno.h>
#include <stdlib.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

typedef uint32_t checksum;

const char *cg_table_name(cg_table table)
{
    static const char *const names[CG_TABLE_COUNT] = {
        "meta",     "notes", "nodes", "node_index", "symbols", "symbol_index", "links",
        "literals", "names", "ranks", "traits",     "origins", "indexes"};
    return names[table];
}

void cg_txn_fail(cg_txn *txn, int failure)
{
    if (!txn->failure)
        txn->failure = failure;
}

static checksum checksum_of(cg_table table, cg_span key, cg_span value)
{
    return (checksum)(XXH3_64bits_withSeed(key.data, key.length, table + 1U) ^
                      XXH3_64bits(value.length ? value.data : "", value.length));
}

static bool is_meta(cg_table table, cg_span key, const char *name)
{
    return table == CG_TABLE_META && cg_span_equal(key, cg_span_of(name));
}

/* Every release must be able to read the format's version, so that record has no checksum. */
static size_t checksum_bytes(cg_table table, cg_span key)
{
    return is_meta(table, key, CG_META_FORMAT) ? 0 : sizeof(checksum);
}

/* The checksum that follows a value. */
static checksum stored_checksum(cg_span value)
{
    checksum sum = 0;
    memcpy(&sum, value.data + value.length, sizeof sum);
    return sum;
}

uint64_t cg_record_share(cg_table table, cg_span key, cg_span value)
{
    return checksum_bytes(table, key) && !is_meta(table, key, CG_META_SEAL) ? stored_checksum(value)
                                                                            : 0;
}

bool cg_record_unwrap(cg_table table, cg_record *record)
{
    if (!checksum_bytes(table, record->key))
        return true;
    if (record->value.length < sizeof(checksum))
        return false;
    const cg_span value = {record->value.data, record->value.length - sizeof(checksum)};
    if (stored_checksum(value) != checksum_of(table, record->key, value))
        return false;
    record->value = value;
    return true;
}

bool cg_record_repair(cg_table table, char *bytes, size_t key_length, size_t length)
{
    unsigned char *bits = (unsigned char *)bytes;
    for (size_t bit = 0; bit < 8 * length; bit++) {
        cg_record record = {.key = {bytes, key_length},
                            .value = {bytes + key_length, length - key_length}};
        bits[bit / 8] ^= (unsigned char)(1U << bit % 8);
        if (cg_record_unwrap(table, &record))
            return true;
        bits[bit / 8] ^= (unsigned char)(1U << bit % 8);
    }
    return false;
}

/* Reads the record under a table's reader. A long value is hashed once in a transaction, and a
 * short one not again at once, as when a list is searched for one link after another. */
static bool read_checked(cg_txn *txn, cg_table table, cg_record *record)
{
    cg_cursor *reader = &txn->readers[table];
    if (!cg_cursor_record(reader, record))
        return false;
    if (txn->format == 1)
        return true;
    const char **recent =
        &txn->recently_checked[(uintptr_t)record->key.data / 2 % CG_RECENT_RECORDS];
    if (*recent == record->key.data ||
        (record->page_count && cg_map_get(&txn->checked_values, (uintptr_t)record->key.data))) {
        record->value.length -= sizeof(checksum);
        return true;
    }
    reader->damaged = !cg_record_unwrap(table, record);
    if (table == CG_TABLE_LINKS && !reader->damaged)
        *recent = record->key.data;
    if (record->page_count && !reader->damaged)
        cg_map_put(&txn->checked_values, (uintptr_t)record->key.data);
    return !reader->damaged;
}

/* A key is known to be absent only if the records on both sides of its place are whole: either
 * might be the wanted one, with its key damaged. */
static bool seek(cg_txn *txn, cg_table table, cg_span key, cg_record *record)
{
    cg_cursor *reader = &txn->readers[table];
    cg_record before;
    if (!cg_cursor_seek(reader, key)) {
        read_checked(txn, table, &before);
        return false;
    }
    if (!read_checked(txn, table, record))
        return false;
    if (!cg_span_equal(record->key, key) && cg_cursor_step(reader, false) &&
        read_checked(txn, table, &before))
        cg_cursor_step(reader, true);
    return !reader->damaged;
}

static bool move_reader(cg_txn *txn, cg_table table, MDB_cursor_op operation, cg_record *record)
{
    cg_cursor *reader = &txn->readers[table];
    const cg_span key = record->key;
    bool found = false;
    if (operation == MDB_SET || operation == MDB_SET_RANGE)
        found = seek(txn, table, key, record) &&
                (operation == MDB_SET_RANGE || cg_span_equal(record->key, key));
    else if (operation == MDB_FIRST || operation == MDB_LAST)
        found = cg_cursor_end(reader, operation == MDB_LAST) && read_checked(txn, table, record);
    else
        found = cg_cursor_step(reader, operation == MDB_NEXT) && read_checked(txn, table, record);
    if (reader->damaged)
        cg_txn_fail(txn, MDB_CORRUPTED);
    return found;
}

/* Makes a move in the last commit, which checks all that LMDB would read on the same way. */
static bool guard(cg_txn *txn, cg_table table, MDB_cursor_op operation, cg_span key)
{
    cg_cursor *reader = &txn->readers[table];
    if (!txn->failure && reader->tree.depth)
        move_reader(txn, table, operation, &(cg_record){.key = key});
    if (!txn->failure && cg_cursor_leaf(reader) != txn->guarded[table]) {
        txn->guarded[table] = cg_cursor_leaf(reader);
        cg_cursor_check_siblings(reader);
        cg_txn_fail(txn, reader->damaged ? MDB_CORRUPTED : 0);
    }
    return !txn->failure;
}

static MDB_cursor *writer_of(cg_txn *txn, cg_table table)
{
    if (!txn->failure && !txn->writers[table])
        txn->failure = mdb_cursor_open(txn->handle, txn->tables[table], &txn->writers[table]);
    txn->current[table] = NULL;
    return txn->failure ? NULL : txn->writers[table];
}

static bool move_writer(cg_txn *txn, cg_table table, MDB_cursor_op operation, cg_record *record)
{
    MDB_val key = {record->key.length, (void *)record->key.data};
    MDB_val value = {0};
    const bool steps = operation == MDB_NEXT || operation == MDB_PREV;
    if ((!steps && !guard(txn, table, operation, record->key)) || !writer_of(txn, table))
        return false;
    const int code = mdb_cursor_get(txn->writers[table], &key, &value, operation);
    cg_txn_fail(txn, code == MDB_NOTFOUND ? 0 : code);
    if (code)
        return false;
    record->key = (cg_span){key.mv_data, key.mv_size};
    record->value = (cg_span){value.mv_data, value.mv_size - checksum_bytes(table, record->key)};
    return operation == MDB_SET || guard(txn, table, MDB_SET, record->key);
}

bool cg_txn_move(cg_txn *txn, cg_table table, MDB_cursor_op operation, cg_span *key, cg_span *value)
{
    cg_record record = {.key = *key};
    txn->current[table] = NULL;
    if (txn->failure || !(txn->writing ? move_writer(txn, table, operation, &record)
                                       : move_reader(txn, table, operation, &record)))
        return false;
    *key = record.key;
    *value = record.value;
    txn->current[table] = value->data;
    return true;
}

cg_span cg_txn_get(cg_txn *txn, cg_table table, cg_span key)
{
    cg_span value = {0};
    cg_txn_move(txn, table, MDB_SET, &key, &value);
    return value;
}

/* Goes to a record that is about to be replaced or deleted, and takes it out of the digest. */
static bool retire(cg_txn *txn, cg_table table, cg_span key)
{
    const cg_span old = cg_txn_get(txn, table, key);
    if (old.data)
        txn->seal.digest -= cg_record_share(table, key, old);
    return old.data != NULL;
}

void cg_txn_put(cg_txn *txn, cg_table table, cg_span key, cg_span value, bool last)
{
    if (last)
        guard(txn, table, MDB_LAST, key);
    else
        retire(txn, table, key);
    const size_t extra = checksum_bytes(table, key);
    const checksum sum = extra ? checksum_of(table, key, value) : 0;
    MDB_val new_key = {key.length, (void *)key.data};
    MDB_val room = {value.length + extra, NULL};
    if (writer_of(txn, table))
        txn->failure = mdb_cursor_put(txn->writers[table], &new_key, &room,
                                      MDB_RESERVE | (last ? MDB_APPEND : 0));
    if (txn->failure || !room.mv_data)
        return;
    if (value.length)
        memcpy(room.mv_data, value.data, value.length);
    memcpy((char *)room.mv_data + value.length, &sum, extra);
    txn->seal.digest += sum;
}

void cg_txn_delete(cg_txn *txn, cg_table table, cg_span key)
{
    if (!retire(txn, table, key))
        return;
    txn->failure = mdb_cursor_del(txn->writers[table], 0);
    mdb_cursor_close(txn->writers[table]); /* the next use starts from the root */
    txn->writers[table] = NULL;
    txn->current[table] = NULL;
}

/* The value of a key in a tree that has no checksums. */
static cg_span find_unchecked(cg_txn *txn, cg_tree tree, const char *name)
{
    cg_cursor cursor = {.pages = &txn->pages, .tree = tree};
    cg_record record;
    const bool found = cg_cursor_seek(&cursor, cg_span_of(name)) &&
                       cg_cursor_record(&cursor, &record) &&
                       cg_span_equal(record.key, cg_span_of(name));
    cg_txn_fail(txn, cursor.damaged ? MDB_CORRUPTED : 0);
    return found ? record.value : (cg_span){0};
}

static bool find_table(cg_txn *txn, cg_table table)
{
    cg_tree *tree = &txn->readers[table].tree;
    const cg_span stored = find_unchecked(txn, txn->header.catalogue, cg_table_name(table));
    txn->readers[table].pages = &txn->pages;
    if (stored.length == sizeof *tree)
        memcpy(tree, stored.data, sizeof *tree);
    return stored.length == sizeof *tree && tree->flags == 0 &&
           (tree->depth == 0) == (tree->root == CG_NO_PAGE);
}

void cg_txn_read_catalogue(cg_txn *txn)
{
    bool whole = find_table(txn, CG_TABLE_META);
    const cg_span version = find_unchecked(txn, txn->readers[CG_TABLE_META].tree, CG_META_FORMAT);
    txn->format = version.length == 4 ? cg_key_number(version.data) : 0;
    if (txn->format > CG_STORE_FORMAT)
        cg_txn_fail(txn, CG_STORE_TOO_NEW);
    const cg_table end = txn->format == 1 ? CG_TABLE_ORIGINS : CG_TABLE_COUNT;
    for (cg_table table = CG_TABLE_META + 1; table < end; table++)
        whole &= find_table(txn, table);
    if (!txn->format || !whole) /* with so telling a table, it is ours */
        cg_txn_fail(txn, txn->readers[CG_TABLE_NODE_INDEX].tree.root || txn->format ? MDB_CORRUPTED
                                                                                    : MDB_INVALID);
    cg_record seal = {.key = cg_span_of(CG_META_SEAL)};
    const bool sealed = !txn->failure && move_reader(txn, CG_TABLE_META, MDB_SET, &seal) &&
                        seal.value.length == sizeof txn->seal;
    if (sealed)
        memcpy(&txn->seal, seal.value.data, sizeof txn->seal);
    else if (txn->format != 1)
        cg_txn_fail(txn, MDB_CORRUPTED);
}

void cg_txn_open_tables(cg_txn *txn, bool afresh)
{
    for (cg_table table = 0; table < CG_TABLE_COUNT && !txn->failure; table++) {
        txn->failure = mdb_dbi_open(txn->handle, cg_table_name(table), afresh ? MDB_CREATE : 0,
                                    &txn->tables[table]);
        if (afresh && !txn->failure && txn->readers[table].tree.depth)
            txn->failure = mdb_drop(txn->handle, txn->tables[table], 0);
        if (afresh)
            txn->readers[table] = (cg_cursor){0};
    }
    if (!afresh)
        return;
    char version[4];
    txn->format = CG_STORE_FORMAT;
    txn->seal.digest = 0;
    cg_txn_put(txn, CG_TABLE_META, cg_span_of(CG_META_FORMAT),
               cg_number_key(version, CG_STORE_FORMAT), false);
}

int cg_txn_end(cg_txn *txn, bool commit)
{
    if (txn->handle && commit) {
        const cg_seal seal = {txn->seal.commits + 1, txn->seal.digest};
        cg_txn_put(txn, CG_TABLE_META, cg_span_of(CG_META_SEAL),
                   (cg_span){(const char *)&seal, sizeof seal}, false);
    }
    for (size_t table = 0; table < CG_TABLE_COUNT; table++)
        mdb_cursor_close(txn->writers[table]);
    if (txn->handle && commit && !txn->failure)
        txn->failure = mdb_txn_commit(txn->handle);
    else if (txn->handle)
        mdb_txn_abort(txn->handle);
    cg_map_free(&txn->checked_values);
    free(txn->pages.checked);
    *txn = (cg_txn){.failure = txn->failure};
    return txn->failure;
}

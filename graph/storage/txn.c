#include "graph/storage/txn.h"

static MDB_val as_value(cg_span span)
{
    return (MDB_val){span.length, (void *)span.data};
}

void cg_txn_fail(cg_txn *txn, int failure)
{
    if (!txn->failure)
        txn->failure = failure;
}

static MDB_cursor *cursor_of(cg_txn *txn, cg_table table)
{
    if (txn->handle && !txn->failure && !txn->cursors[table])
        txn->failure = mdb_cursor_open(txn->handle, txn->tables[table], &txn->cursors[table]);
    txn->current[table] = NULL;
    return txn->failure ? NULL : txn->cursors[table];
}

bool cg_txn_move(cg_txn *txn, cg_table table, MDB_cursor_op operation, cg_span *key, cg_span *value)
{
    MDB_cursor *cursor = cursor_of(txn, table);
    MDB_val found_key = as_value(*key);
    MDB_val found = {0};
    const int code = cursor ? mdb_cursor_get(cursor, &found_key, &found, operation) : MDB_NOTFOUND;
    if (code) {
        cg_txn_fail(txn, code == MDB_NOTFOUND ? 0 : code);
        return false;
    }
    *key = (cg_span){found_key.mv_data, found_key.mv_size};
    *value = (cg_span){found.mv_data, found.mv_size};
    txn->current[table] = found.mv_data;
    return true;
}

cg_span cg_txn_get(cg_txn *txn, cg_table table, cg_span key)
{
    cg_span value = {0};
    cg_txn_move(txn, table, MDB_SET, &key, &value);
    return value;
}

void cg_txn_put(cg_txn *txn, cg_table table, cg_span key, cg_span value, bool last)
{
    MDB_cursor *cursor = cursor_of(txn, table);
    MDB_val new_key = as_value(key);
    MDB_val new_value = as_value(value);
    if (cursor)
        txn->failure = mdb_cursor_put(cursor, &new_key, &new_value, last ? MDB_APPEND : 0);
}

void cg_txn_delete(cg_txn *txn, cg_table table, cg_span key)
{
    if (!cg_txn_get(txn, table, key).data)
        return;
    txn->failure = mdb_cursor_del(txn->cursors[table], 0);
    mdb_cursor_close(txn->cursors[table]); /* the next use starts from the root */
    txn->cursors[table] = NULL;
}

int cg_txn_end(cg_txn *txn, bool commit)
{
    for (size_t table = 0; table < CG_TABLE_COUNT; table++) {
        mdb_cursor_close(txn->cursors[table]);
        txn->cursors[table] = NULL;
    }
    if (txn->handle && commit && !txn->failure)
        txn->failure = mdb_txn_commit(txn->handle);
    else if (txn->handle)
        mdb_txn_abort(txn->handle);
    txn->handle = NULL;
    return txn->failure;
}

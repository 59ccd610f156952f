#include "graph/storage/column.h"

uint32_t cg_column_load(cg_txn *txn, cg_column *column, cg_node node)
{
    char key[4];
    const uint32_t number = node / CG_COLUMN_PAGE;
    const cg_span page = cg_txn_get(txn, column->table, cg_number_key(key, number));
    const uint64_t left = column->length - (uint64_t)number * CG_COLUMN_PAGE;
    const uint64_t expected = left < CG_COLUMN_PAGE ? left : CG_COLUMN_PAGE;
    if (node >= column->length || page.length != expected * sizeof(uint32_t)) {
        cg_txn_fail(txn, MDB_CORRUPTED);
        return 0;
    }
    const uint32_t *values = (const uint32_t *)(const void *)page.data;
    if (!column->pages && !txn->writing)
        column->pages = calloc(column->length / CG_COLUMN_PAGE + 1, sizeof *column->pages);
    if (column->pages)
        column->pages[number] = values;
    return values[node % CG_COLUMN_PAGE];
}

void cg_column_set(cg_txn *txn, cg_table table, cg_node first, const uint32_t *values, size_t count)
{
    for (size_t done = 0; done < count;) {
        char key[4];
        uint32_t page[CG_COLUMN_PAGE] = {0};
        const size_t node = first + done;
        const size_t offset = node % CG_COLUMN_PAGE;
        const size_t room = CG_COLUMN_PAGE - offset;
        const size_t taken = count - done < room ? count - done : room;
        const cg_span name = cg_number_key(key, (uint32_t)(node / CG_COLUMN_PAGE));
        const cg_span old = cg_txn_get(txn, table, name);
        const size_t kept = old.length < sizeof page ? old.length : sizeof page;
        if (kept)
            memcpy(page, old.data, kept);
        memcpy(page + offset, values + done, taken * sizeof *page);
        const size_t filled = (offset + taken) * sizeof *page;
        cg_txn_put(txn, table, name, (cg_span){(const char *)page, filled > kept ? filled : kept},
                   !old.data);
        done += taken;
    }
}

#include "graph/view/stored_array.h"

#include "graph/store_private.h"

#define KEY_START "index/"

typedef struct {
    char bytes[sizeof KEY_START + 4];
} block_key;

static cg_span key_of(block_key *key, cg_stored_array array, size_t number)
{
    memcpy(key->bytes, KEY_START, sizeof KEY_START);
    key->bytes[sizeof KEY_START - 1] = (char)('a' + array);
    cg_number_key(key->bytes + sizeof KEY_START, (uint32_t)number);
    return (cg_span){key->bytes, sizeof key->bytes};
}

cg_span cg_stored_block(cg_snapshot *snapshot, cg_stored_array array, size_t number)
{
    block_key key;
    return cg_txn_get(&snapshot->txn, CG_TABLE_INDEXES, key_of(&key, array, number));
}

void cg_stored_put(cg_snapshot *snapshot, cg_stored_array array, size_t number, cg_span block)
{
    block_key key;
    const cg_span old = cg_stored_block(snapshot, array, number);
    if (!old.data || !cg_span_equal(old, block))
        cg_txn_put(&snapshot->txn, CG_TABLE_INDEXES, key_of(&key, array, number), block, false);
}

void cg_stored_cut(cg_snapshot *snapshot, cg_stored_array array, size_t number)
{
    block_key key;
    for (; cg_stored_block(snapshot, array, number).data; number++)
        cg_txn_delete(&snapshot->txn, CG_TABLE_INDEXES, key_of(&key, array, number));
}

void cg_stored_write(cg_snapshot *snapshot, cg_stored_array array, const void *bytes, size_t size)
{
    size_t number = 0;
    for (size_t done = 0; done < size; done += CG_STORED_BLOCK) {
        const size_t length = size - done < CG_STORED_BLOCK ? size - done : CG_STORED_BLOCK;
        cg_stored_put(snapshot, array, number++, (cg_span){(const char *)bytes + done, length});
    }
    cg_stored_cut(snapshot, array, number);
}

bool cg_stored_read(cg_snapshot *snapshot, cg_stored_array array, size_t offset, void *out,
                    size_t size)
{
    for (size_t done = 0; done < size;) {
        const cg_span block = cg_stored_block(snapshot, array, (offset + done) / CG_STORED_BLOCK);
        const size_t start = (offset + done) % CG_STORED_BLOCK;
        if (start >= block.length) {
            cg_txn_fail(&snapshot->txn, MDB_CORRUPTED);
            return false;
        }
        const size_t taken =
            size - done < block.length - start ? size - done : block.length - start;
        memcpy((char *)out + done, block.data + start, taken);
        done += taken;
    }
    return true;
}

bool cg_stored_header(cg_snapshot *snapshot, cg_stored_array array, void *out, size_t size)
{
    const cg_span block = cg_stored_block(snapshot, array, 0);
    if (block.length == size)
        memcpy(out, block.data, size);
    return block.length == size;
}

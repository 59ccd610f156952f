#include "graph/storage/chunks.h"

#include <errno.h>

/* A key is the owner and, but for the first chunk, the least entry that the chunk may hold. Keys
 * and chunks are multiples of 4 bytes long, which keeps LMDB's values aligned for cg_link. */
enum {
    OWNER_BYTES = 4,
    KEY_BYTES = 12
};

typedef struct {
    uint64_t floor;
    cg_links links;
} chunk;

/* What two entries for the same triple have in common. */
static uint64_t identity(uint64_t order)
{
    return order & ~(uint64_t)CG_LINK_FETCHED;
}

static cg_span chunk_key(char key[KEY_BYTES], uint32_t owner, uint64_t floor)
{
    cg_number_key(key, owner);
    cg_number_key(key + 4, (uint32_t)(floor >> 32));
    cg_number_key(key + 8, (uint32_t)floor);
    return (cg_span){key, floor ? KEY_BYTES : OWNER_BYTES};
}

static uint64_t floor_of(cg_span key)
{
    return key.length == OWNER_BYTES
               ? 0
               : (uint64_t)cg_key_number(key.data + 4) << 32 | cg_key_number(key.data + 8);
}

bool cg_chunk_read(cg_span key, cg_span value, cg_links *links)
{
    if ((key.length != OWNER_BYTES && key.length != KEY_BYTES) || value.length == 0 ||
        value.length % sizeof(cg_link) || (uintptr_t)value.data % _Alignof(cg_link))
        return false;
    *links = (cg_links){(const cg_link *)(const void *)value.data, value.length / sizeof(cg_link)};
    /* The search for the next chunk starts after this entry, and must not come back here. */
    const uint64_t last = cg_link_order(links->items[links->count - 1]);
    return last >= floor_of(key) && last != UINT64_MAX;
}

bool cg_links_ascend(cg_links links)
{
    bool ascend = true;
    for (size_t i = 1; i < links.count; i++)
        ascend &= cg_link_order(links.items[i - 1]) < cg_link_order(links.items[i]);
    return ascend;
}

/* Moves the cursor, and gives false unless it lands on one of the owner's chunks. */
static bool move(cg_txn *txn, cg_table table, MDB_cursor_op operation, uint32_t owner, chunk *at)
{
    char bytes[KEY_BYTES];
    cg_span key = chunk_key(bytes, owner, at->floor);
    cg_span value = {0};
    if (!cg_txn_move(txn, table, operation, &key, &value))
        return false;
    cg_links links;
    if (!cg_chunk_read(key, value, &links)) {
        cg_txn_fail(txn, MDB_CORRUPTED);
        return false;
    }
    if (cg_key_number(key.data) != owner)
        return false;
    *at = (chunk){floor_of(key), links};
    return true;
}

bool cg_chunks_next(cg_txn *txn, cg_table table, uint32_t owner, cg_links *run)
{
    const bool in_place = run->count && txn->current[table] == run->items;
    chunk at = {.floor = run->count ? cg_link_order(run->items[run->count - 1]) + 1 : 0};
    const bool found = move(txn, table, in_place ? MDB_NEXT : MDB_SET_RANGE, owner, &at);
    *run = found ? at.links : (cg_links){0};
    return found;
}

/* The chunk where `order` belongs, which may be empty, and the floor of the one after it. */
static chunk locate(cg_txn *txn, cg_table table, uint32_t owner, uint64_t order, uint64_t *ceiling)
{
    chunk after = {.floor = order + 1};
    *ceiling = move(txn, table, MDB_SET_RANGE, owner, &after) ? after.floor : UINT64_MAX;
    chunk at = {0};
    move(txn, table, txn->current[table] ? MDB_PREV : MDB_LAST, owner, &at);
    return at;
}

bool cg_chunks_has(cg_txn *txn, cg_table table, uint32_t owner, uint64_t order)
{
    uint64_t ceiling = 0;
    const cg_links links = locate(txn, table, owner, order, &ceiling).links;
    size_t at = cg_links_seek(links, cg_link_from_order(order).node);
    while (at < links.count && cg_link_order(links.items[at]) < order)
        at++;
    return at < links.count && cg_link_order(links.items[at]) == order;
}

void cg_chunks_select(cg_txn *txn, cg_table table, uint32_t owner, uint32_t wanted,
                      cg_link_array *out)
{
    for (uint64_t from = (uint64_t)wanted << 32; from >> 32 == wanted && from != UINT64_MAX;) {
        const cg_links links = locate(txn, table, owner, from, &from).links;
        for (size_t i = cg_links_seek(links, wanted); i < links.count; i++) {
            if (links.items[i].node != wanted)
                return;
            if (!CG_PUSH(out, links.items[i]))
                cg_txn_fail(txn, ENOMEM);
        }
    }
}

/* What is left of the edit's sorted adds or drops. */
typedef struct {
    const uint64_t *keys;
    size_t next;
    size_t count;
} queue;

static uint64_t front(const queue *from)
{
    return from->next < from->count ? identity(from->keys[from->next]) : UINT64_MAX;
}

static bool is_dropped(queue *drops, cg_link link)
{
    const uint64_t wanted = identity(cg_link_order(link));
    while (front(drops) < wanted)
        drops->next++;
    return front(drops) == wanted &&
           (link.label & CG_LINK_FETCHED || drops->keys[drops->next] == wanted);
}

/* Fills edit->merged with the chunk as it should be, and says whether that is a change. */
static bool merge(cg_links old, uint64_t ceiling, queue *adds, queue *drops, cg_chunks_edit *edit)
{
    cg_link *out = edit->merged.items;
    bool changed = false;
    for (size_t i = 0; i < old.count || front(adds) < ceiling;) {
        const uint64_t next_old = i < old.count ? identity(cg_link_order(old.items[i])) : ceiling;
        const uint64_t next_new = front(adds);
        if (next_old < next_new) {
            const cg_link link = old.items[i++];
            if (is_dropped(drops, link)) {
                changed = true;
                edit->dropped += !cg_link_incoming(link);
            } else {
                *out++ = link;
            }
            continue;
        }
        cg_link link = cg_link_from_order(adds->keys[adds->next]);
        while (front(adds) == next_new)
            adds->next++;
        if (next_old == next_new) {
            if (!is_dropped(drops, old.items[i]))
                link.label &= old.items[i].label; /* an imported one stays so */
            changed |= link.label != old.items[i++].label;
        } else {
            changed = true;
            edit->added += !cg_link_incoming(link);
        }
        *out++ = link;
    }
    while (front(drops) < ceiling)
        drops->next++;
    edit->merged.count = (size_t)(out - edit->merged.items);
    return changed;
}

static void store(cg_txn *txn, cg_table table, uint32_t owner, chunk whole, bool last)
{
    char key[KEY_BYTES];
    cg_links rest = whole.links;
    if (!rest.count)
        cg_txn_delete(txn, table, chunk_key(key, owner, whole.floor));
    for (size_t pieces = (rest.count + CG_CHUNK_LINKS - 1) / CG_CHUNK_LINKS; pieces; pieces--) {
        const size_t count = (rest.count + pieces - 1) / pieces;
        const uint64_t floor =
            rest.items == whole.links.items ? whole.floor : identity(cg_link_order(rest.items[0]));
        cg_txn_put(txn, table, chunk_key(key, owner, floor),
                   (cg_span){(const char *)rest.items, count * sizeof(cg_link)}, last);
        rest = (cg_links){rest.items + count, rest.count - count};
    }
}

void cg_chunks_apply(cg_txn *txn, cg_table table, uint32_t owner, bool last, cg_chunks_edit *edit)
{
    if (!cg_keys_sort(&edit->adds) || !cg_keys_sort(&edit->drops))
        cg_txn_fail(txn, ENOMEM);
    queue adds = {edit->adds.items, 0, edit->adds.count};
    queue drops = {edit->drops.items, 0, edit->drops.count};
    while (!txn->failure && (adds.next < adds.count || drops.next < drops.count)) {
        const uint64_t next = front(&adds) < front(&drops) ? front(&adds) : front(&drops);
        uint64_t ceiling = UINT64_MAX;
        chunk at = last ? (chunk){0} : locate(txn, table, owner, next, &ceiling);
        if (!CG_RESERVE(&edit->merged, at.links.count + adds.count + 1)) {
            cg_txn_fail(txn, ENOMEM);
        } else if (merge(at.links, ceiling, &adds, &drops, edit)) {
            at.links = (cg_links){edit->merged.items, edit->merged.count};
            store(txn, table, owner, at, last);
        }
    }
    edit->adds.count = edit->drops.count = 0;
}

static void store_appended(cg_txn *txn, cg_table table, cg_chunks_appender *list)
{
    const uint64_t floor = list->continued ? identity(cg_link_order(list->links[0])) : 0;
    if (list->count && !list->disordered)
        store(txn, table, list->owner, (chunk){floor, {list->links, list->count}}, true);
    list->count = 0;
    list->continued = true;
}

void cg_chunks_flush(cg_txn *txn, cg_table table, cg_chunks_appender *list)
{
    store_appended(txn, table, list);
    list->continued = false;
    list->least = 0;
}

void cg_chunks_append(cg_txn *txn, cg_table table, uint32_t owner, cg_links links,
                      cg_chunks_appender *list)
{
    if (owner != list->owner)
        cg_chunks_flush(txn, table, list);
    list->owner = owner;
    for (size_t i = 0; i < links.count; i++) {
        if (list->count == CG_CHUNK_LINKS)
            store_appended(txn, table, list);
        list->disordered |= cg_link_order(links.items[i]) < list->least;
        list->least = (cg_link_order(links.items[i]) | CG_LINK_FETCHED) + 1;
        list->links[list->count++] = links.items[i];
    }
}

void cg_index_apply(cg_txn *txn, cg_table table, cg_chunks_edit *edit)
{
    cg_links first = {0};
    cg_chunks_apply(txn, table, 0, !cg_chunks_next(txn, table, 0, &first), edit);
    cg_chunks_edit_free(edit);
}

void cg_chunks_edit_free(cg_chunks_edit *edit)
{
    free(edit->adds.items);
    free(edit->drops.items);
    free(edit->merged.items);
    *edit = (cg_chunks_edit){0};
}

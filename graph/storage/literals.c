#include "graph/storage/literals.h"

#include <errno.h>

#include "graph/storage/varint.h"

typedef enum {
    STORED = 1,
    ADDED = 2,
    DROPPED = 4
} source;

struct cg_literal_entry {
    cg_literal literal;
    source from;
};

void cg_literal_put(cg_buffer *out, const cg_literal *literal)
{
    cg_varint_put(out, (uint64_t)literal->predicate << 1 | literal->fetched);
    cg_varint_put(out, literal->tag);
    cg_sized_put(out, literal->text);
}

bool cg_literal_take(cg_span *rest, cg_literal *literal)
{
    uint64_t head = 0;
    uint64_t tag = 0;
    if (!cg_varint_take(rest, &head) || !cg_varint_take(rest, &tag))
        return false;
    *literal = (cg_literal){(cg_symbol)(head >> 1), (cg_symbol)tag, head & 1, {0}};
    return cg_sized_take(rest, &literal->text);
}

static int compare_entries(const void *first, const void *second)
{
    const cg_literal *a = &((const struct cg_literal_entry *)first)->literal;
    const cg_literal *b = &((const struct cg_literal_entry *)second)->literal;
    if (a->predicate != b->predicate)
        return a->predicate < b->predicate ? -1 : 1;
    if (a->tag != b->tag)
        return a->tag < b->tag ? -1 : 1;
    return cg_span_compare(a->text, b->text);
}

static bool list_entries(cg_literals_edit *edit, cg_span packed, source from)
{
    for (struct cg_literal_entry one = {.from = from}; cg_literal_take(&packed, &one.literal);)
        if (!CG_PUSH(&edit->entries, one))
            return false;
    return true;
}

/* Keeps or drops the literal whose entries start at `first`. Returns where the next ones start. */
static size_t merge_equal(cg_literals_edit *edit, size_t first)
{
    const struct cg_literal_entry *entries = edit->entries.items;
    unsigned any = 0;
    unsigned imported = 0; /* the sources that have it without the `fetched` flag */
    size_t at = first;
    for (; at < edit->entries.count && !compare_entries(&entries[first], &entries[at]); at++) {
        any |= entries[at].from;
        imported |= entries[at].literal.fetched ? 0 : entries[at].from;
    }
    const bool dropped = imported & DROPPED || (any & DROPPED && !(imported & STORED));
    const bool kept = any & ADDED || (any & STORED && !dropped);
    cg_literal literal = entries[first].literal;
    literal.fetched = !(imported & ADDED) && (dropped || !(imported & STORED));
    if (kept)
        cg_literal_put(&edit->merged, &literal);
    edit->added += kept && !(any & STORED);
    edit->dropped += !kept && any & STORED;
    return at;
}

bool cg_literals_apply(cg_txn *txn, cg_node node, bool last, cg_literals_edit *edit)
{
    char bytes[4];
    const cg_span key = cg_number_key(bytes, node);
    const cg_span old = last ? (cg_span){0} : cg_txn_get(txn, CG_TABLE_LITERALS, key);
    edit->entries.count = 0;
    cg_buffer_truncate(&edit->merged, 0);
    const bool listed = list_entries(edit, old, STORED) &&
                        list_entries(edit, cg_buffer_view(&edit->adds), ADDED) &&
                        list_entries(edit, cg_buffer_view(&edit->drops), DROPPED);
    CG_SORT(&edit->entries, compare_entries);
    for (size_t at = 0; at < edit->entries.count;)
        at = merge_equal(edit, at);
    const bool changed = !cg_span_equal(old, cg_buffer_view(&edit->merged));
    if (!listed || edit->merged.failed)
        cg_txn_fail(txn, ENOMEM);
    else if (edit->merged.length == 0)
        cg_txn_delete(txn, CG_TABLE_LITERALS, key);
    else if (changed)
        cg_txn_put(txn, CG_TABLE_LITERALS, key, cg_buffer_view(&edit->merged), last);
    return changed;
}

void cg_literals_edit_free(cg_literals_edit *edit)
{
    cg_buffer_free(&edit->adds);
    cg_buffer_free(&edit->drops);
    cg_buffer_free(&edit->merged);
    free(edit->entries.items);
}

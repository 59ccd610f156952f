#include "graph/storage/dictionary.h"

#include <errno.h>

#include "graph/storage/varint.h"

/* A block holds consecutive texts. Each is the length of what it shares with the one before, and
 * then the rest, so a namespace is spelt once a block. */
bool cg_block_take(cg_span *block, cg_buffer *text)
{
    uint64_t shared = 0;
    cg_span tail = {0};
    if (!cg_varint_take(block, &shared) || !cg_sized_take(block, &tail) ||
        (shared > text->length && !text->failed))
        return false;
    cg_buffer_truncate(text, shared);
    cg_buffer_span(text, tail);
    return true;
}

static cg_span read_text(cg_txn *txn, cg_table blocks, cg_dictionary_reader *reader, uint32_t id)
{
    const bool resumes = !cg_txn_changes(txn) && reader->rest.data && id + 1 >= reader->next &&
                         id / CG_BLOCK_TEXTS == (reader->next - 1) / CG_BLOCK_TEXTS;
    if (!resumes) {
        char key[4];
        reader->rest = cg_txn_get(txn, blocks, cg_number_key(key, id / CG_BLOCK_TEXTS));
        reader->next = id - id % CG_BLOCK_TEXTS;
    }
    for (; reader->next <= id; reader->next++) {
        if (!cg_block_take(&reader->rest, &reader->text)) {
            cg_txn_fail(txn, MDB_CORRUPTED);
            reader->rest = (cg_span){0};
            return cg_span_of("");
        }
    }
    if (reader->text.failed)
        cg_txn_fail(txn, ENOMEM);
    return cg_buffer_view(&reader->text);
}

cg_span cg_dictionary_text(cg_txn *txn, cg_dictionary *dictionary, uint32_t id)
{
    return read_text(txn, dictionary->blocks, &dictionary->returned, id);
}

uint32_t cg_dictionary_find(cg_txn *txn, cg_dictionary *dictionary, cg_span text)
{
    dictionary->candidates.count = 0;
    cg_chunks_select(txn, dictionary->index, 0, cg_index_hash(text), &dictionary->candidates);
    for (size_t i = 0; i < dictionary->candidates.count; i++) {
        const uint32_t id = cg_index_id(dictionary->candidates.items[i]);
        if (cg_span_equal(read_text(txn, dictionary->blocks, &dictionary->compared, id), text))
            return id;
    }
    return CG_NO_ID;
}

int cg_dictionary_compare(cg_txn *txn, cg_dictionary *dictionary, uint32_t a, uint32_t b)
{
    cg_dictionary_reader other = {0};
    const int order = cg_span_compare(read_text(txn, dictionary->blocks, &dictionary->compared, a),
                                      read_text(txn, dictionary->blocks, &other, b));
    cg_buffer_free(&other.text);
    return order;
}

static void encode(cg_buffer *block, cg_span previous, cg_span text)
{
    const size_t most = previous.length < text.length ? previous.length : text.length;
    size_t shared = 0;
    while (shared + 8 <= most && memcmp(previous.data + shared, text.data + shared, 8) == 0)
        shared += 8;
    while (shared < most && previous.data[shared] == text.data[shared])
        shared++;
    cg_varint_put(block, shared);
    cg_sized_put(block, cg_span_from(text, shared));
}

static void store_texts(cg_txn *txn, cg_dictionary *dictionary, const cg_interner *terms)
{
    char key[4];
    cg_buffer block = {0};
    cg_span previous = {0};
    bool reopened = terms->first % CG_BLOCK_TEXTS != 0;
    if (reopened) {
        previous = cg_dictionary_text(txn, dictionary, terms->first - 1);
        cg_buffer_span(&block, cg_txn_get(txn, dictionary->blocks,
                                          cg_number_key(key, terms->first / CG_BLOCK_TEXTS)));
    }
    for (cg_term term = {0}; cg_interner_next_new(terms, &term); previous = term.text) {
        encode(&block, block.length ? previous : cg_span_of(""), term.text);
        if ((term.id + 1) % CG_BLOCK_TEXTS && term.id + 1 < terms->end)
            continue;
        if (block.failed)
            cg_txn_fail(txn, ENOMEM);
        cg_txn_put(txn, dictionary->blocks, cg_number_key(key, term.id / CG_BLOCK_TEXTS),
                   cg_buffer_view(&block), !reopened);
        cg_buffer_truncate(&block, 0);
        reopened = false;
    }
    cg_buffer_free(&block);
}

void cg_dictionary_extend(cg_txn *txn, cg_dictionary *dictionary, const cg_interner *terms)
{
    store_texts(txn, dictionary, terms);
    cg_chunks_edit edit = {0};
    if (!CG_RESERVE(&edit.adds, (size_t)(terms->end - terms->first) + 1)) {
        cg_txn_fail(txn, ENOMEM);
        return;
    }
    for (cg_term term = {0}; cg_interner_next_new(terms, &term);)
        edit.adds.items[edit.adds.count++] = cg_index_entry(cg_index_hash(term.text), term.id);
    if (!cg_keys_sort_upper(&edit.adds))
        cg_txn_fail(txn, ENOMEM);
    cg_index_apply(txn, dictionary->index, &edit);
}

bool cg_dictionary_fits(const cg_txn *txn, const cg_dictionary *dictionary, uint64_t count)
{
    return count <= INT32_MAX && (count + CG_BLOCK_TEXTS - 1) / CG_BLOCK_TEXTS ==
                                     txn->readers[dictionary->blocks].tree.entries;
}

void cg_dictionary_free(cg_dictionary *dictionary)
{
    cg_buffer_free(&dictionary->returned.text);
    cg_buffer_free(&dictionary->compared.text);
    free(dictionary->candidates.items);
}

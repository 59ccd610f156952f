#include "graph/storage/interner.h"

enum {
    HEADER_WORDS = 2,
    FIRST_SLOTS = 1024,
    SPARE_WORDS = 4096
};

static size_t record_words(size_t length)
{
    return HEADER_WORDS + (length + sizeof(uint32_t) - 1) / sizeof(uint32_t);
}

static cg_span record_text(const uint32_t *record)
{
    return (cg_span){(const char *)(record + HEADER_WORDS), record[1]};
}

uint32_t cg_interner_find(const cg_interner *terms, cg_span text, uint32_t hash)
{
    if (!terms->slots)
        return CG_NO_ID;
    for (size_t at = hash;; at++) {
        const cg_interner_slot slot = terms->slots[at & terms->slot_mask];
        if (!slot.record)
            return CG_NO_ID;
        if (slot.hash == hash && cg_span_equal(record_text(&terms->words[slot.record]), text))
            return terms->words[slot.record];
    }
}

static void place(cg_interner_slot *slots, size_t mask, cg_interner_slot slot)
{
    size_t at = slot.hash;
    while (slots[at & mask].record)
        at++;
    slots[at & mask] = slot;
}

static bool reserve_slot(cg_interner *terms)
{
    if (terms->known * 8 < terms->slot_mask * 5)
        return true;
    const size_t count = terms->slots ? (terms->slot_mask + 1) * 2 : FIRST_SLOTS;
    cg_interner_slot *slots = calloc(count, sizeof *slots);
    if (!slots)
        return false;
    for (size_t i = 0; terms->slots && i <= terms->slot_mask; i++)
        if (terms->slots[i].record)
            place(slots, count - 1, terms->slots[i]);
    free(terms->slots);
    terms->slots = slots;
    terms->slot_mask = count - 1;
    return true;
}

/* Grows by a quarter, not by doubling: this is the largest thing on an import's heap. */
static bool reserve_words(cg_interner *terms, size_t wanted)
{
    if (wanted <= terms->capacity)
        return true;
    const size_t capacity = wanted + wanted / 4 + SPARE_WORDS;
    uint32_t *words = wanted < UINT32_MAX ? realloc(terms->words, capacity * sizeof *words) : NULL;
    if (!words)
        return false;
    terms->words = words;
    terms->capacity = capacity;
    return true;
}

uint32_t cg_interner_add(cg_interner *terms, cg_span text, uint32_t hash, uint32_t stored_id)
{
    const size_t at = terms->used ? terms->used : 1;
    const size_t after = at + record_words(text.length);
    if (text.length > UINT32_MAX || !reserve_words(terms, after) || !reserve_slot(terms))
        return CG_NO_ID;
    uint32_t *record = &terms->words[at];
    record[0] = stored_id == CG_NO_ID ? terms->end++ : stored_id;
    record[1] = (uint32_t)text.length;
    if (text.length)
        memcpy(record + HEADER_WORDS, text.data, text.length);
    place(terms->slots, terms->slot_mask, (cg_interner_slot){hash, (uint32_t)at});
    terms->used = after;
    terms->known++;
    return record[0];
}

bool cg_interner_next_new(const cg_interner *terms, cg_term *term)
{
    for (size_t at = term->next_record ? term->next_record : 1; at < terms->used;) {
        const uint32_t *record = &terms->words[at];
        at += record_words(record[1]);
        if (record[0] >= terms->first) {
            *term = (cg_term){record[0], record_text(record), at};
            return true;
        }
    }
    return false;
}

void cg_interner_seal(cg_interner *terms)
{
    free(terms->slots);
    terms->slots = NULL;
}

void cg_interner_free(cg_interner *terms)
{
    free(terms->slots);
    free(terms->words);
    *terms = (cg_interner){0};
}

/* The terms that a writer has met, in memory, with their ids. Start from {0}, with `first` and
 * `end` both set to the size of the stored dictionary. */
#ifndef CG_GRAPH_STORAGE_INTERNER_H
#define CG_GRAPH_STORAGE_INTERNER_H

#include "base/span.h"
#include "graph/link.h"

typedef struct {
    uint32_t hash;
    uint32_t record; /* an index into `words`; 0 for an empty slot */
} cg_interner_slot;

typedef struct {
    uint32_t first; /* new terms have the ids from `first` up to `end` */
    uint32_t end;
    cg_interner_slot *slots;
    size_t slot_mask;
    size_t known;
    uint32_t *words; /* records: the id, the length, then the text padded to whole words */
    size_t used;
    size_t capacity;
} cg_interner;

/* Ask for a slot, and later for its record, some terms before the look-up: the two cache misses
 * then overlap with other work. */
static inline void cg_interner_prefetch_slot(const cg_interner *terms, uint32_t hash)
{
    if (terms->slots)
        __builtin_prefetch(&terms->slots[hash & terms->slot_mask]);
}

static inline void cg_interner_prefetch_record(const cg_interner *terms, uint32_t hash)
{
    if (terms->slots) {
        const uint32_t *record = &terms->words[terms->slots[hash & terms->slot_mask].record];
        __builtin_prefetch(record);
        __builtin_prefetch((const char *)record + 48);
    }
}

uint32_t cg_interner_find(const cg_interner *terms, cg_span text, uint32_t hash);
/* Remembers a term under its stored id or, given CG_NO_ID, a new one. CG_NO_ID: out of memory. */
uint32_t cg_interner_add(cg_interner *terms, cg_span text, uint32_t hash, uint32_t stored_id);

typedef struct {
    uint32_t id;
    cg_span text;
    size_t next_record;
} cg_term;

/* Steps through the new terms in order of id. Start from {0}. */
bool cg_interner_next_new(const cg_interner *terms, cg_term *term);
/* Frees the hash table, after which the terms can only be stepped through. */
void cg_interner_seal(cg_interner *terms);
void cg_interner_free(cg_interner *terms);

#endif

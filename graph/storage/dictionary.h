/* Texts of any length by id, and ids by text. */
#ifndef CG_GRAPH_STORAGE_DICTIONARY_H
#define CG_GRAPH_STORAGE_DICTIONARY_H

#include "graph/storage/chunks.h"
#include "graph/storage/interner.h"

#define CG_BLOCK_TEXTS 16

/* Takes the next text off a block. `text` holds the one before, and is empty for the first. */
bool cg_block_take(cg_span *block, cg_buffer *text);

typedef struct {
    cg_buffer text;
    cg_span rest;  /* of the block that `text` came from */
    uint32_t next; /* the id that `rest` starts with */
} cg_dictionary_reader;

typedef struct {
    cg_table blocks;
    cg_table index;
    cg_dictionary_reader returned; /* holds the text that cg_dictionary_text returned */
    cg_dictionary_reader compared; /* for looking up and comparing */
    cg_link_array candidates;
} cg_dictionary;

/* The text lasts until the next call of this function. */
cg_span cg_dictionary_text(cg_txn *txn, cg_dictionary *dictionary, uint32_t id);
uint32_t cg_dictionary_find(cg_txn *txn, cg_dictionary *dictionary, cg_span text);
int cg_dictionary_compare(cg_txn *txn, cg_dictionary *dictionary, uint32_t a, uint32_t b);
/* Stores the terms that are new in `terms`, whose first id is the dictionary's size. */
void cg_dictionary_extend(cg_txn *txn, cg_dictionary *dictionary, const cg_interner *terms);
/* Whether the table has as many blocks as `count` texts need. */
bool cg_dictionary_fits(const cg_txn *txn, const cg_dictionary *dictionary, uint64_t count);
void cg_dictionary_free(cg_dictionary *dictionary);

#endif

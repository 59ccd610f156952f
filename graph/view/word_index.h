/* An index from the words of names to the nodes that bear them, the best known first. It only
 * proposes nodes, for any profile; the caller checks their names.
 *
 * Named nodes are numbered by fame. The sorted words each have a run of postings, which are those
 * numbers, so all the words with one prefix have one run too. */
#ifndef CG_GRAPH_VIEW_WORD_INDEX_H
#define CG_GRAPH_VIEW_WORD_INDEX_H

#include "base/words.h"
#include "graph/view.h"

enum {
    CG_INDEXED_LETTERS = 12 /* bytes; a longer word is filed under its start */
};

typedef struct {
    char letters[CG_INDEXED_LETTERS]; /* padded with NUL */
    uint32_t first_posting;
} cg_word_entry;

typedef struct {
    uint64_t label_fingerprint; /* of the predicates that it took names from */
    uint64_t nodes;             /* those from here on came later */
    uint64_t renamed;           /* how many others have changed since */
    uint64_t named_nodes;
    uint64_t words; /* one more entry ends the last word's postings */
} cg_word_index;

/* False when the cache has no index that serves this view. */
bool cg_word_index_open(cg_view *view, cg_word_index *index);
/* Appends the nodes below index->nodes whose names the index may lack. */
void cg_word_index_renamed(cg_view *view, const cg_word_index *index, cg_node_array *out);

typedef struct {
    const cg_words *words;
    bool starts;                  /* a word of the name may go on after the wanted one */
    uint8_t slips[CG_MOST_WORDS]; /* forgiven in each word */
    size_t list_all_up_to;        /* if more nodes match than this, */
    size_t list_best;             /* only so many are listed */
} cg_word_query;

/* Appends nodes that may have each of the words in their names. Returns how many match: past
 * `list_all_up_to`, an estimate. */
size_t cg_word_index_find(cg_view *view, const cg_word_index *index, const cg_word_query *query,
                          cg_node_array *out);

/* For a write. The second notes the changes without a new index, and gives false if it is time for
 * one. */
void cg_word_index_build(cg_view *view);
bool cg_word_index_postpone(cg_view *view, const cg_node_array *renamed);
uint64_t cg_label_fingerprint(const cg_profile *profile);

#endif

/* English grammar that has to be code: articles, lists and counts. */
#ifndef CG_LANGUAGE_ENGLISH_H
#define CG_LANGUAGE_ENGLISH_H

#include "base/arena.h"
#include "base/buffer.h"
#include "base/kind.h"

/* Whether a list of data/language/english.txt has the word. */
bool cg_english_lists(const char *list, cg_span word);

/* "the" for the University of Ulm and the Copley Medal, and "the title" for Knight Bachelor. NULL
 * for Yale University, World War II and The Beatles, and when the label's language is
 * not English. */
const char *cg_article(const char *language, cg_kind kind, const char *label);

/* The words that stand between two names, in each direction. */
typedef struct {
    const char *forward;
    const char *backward;
    bool reads_forward; /* English has no good reverse, so `backward` only quotes the words */
} cg_phrases;

/* "doctoralAdvisor" and "doctoral_advisor" both give "doctoral advisor". */
const char *cg_words_of_name(cg_span name, cg_arena *arena);
/* Phrases for a predicate that is called `words`, such as "mentor" or "studied under". */
cg_phrases cg_phrases_of_words(const char *words, bool object_is_person, cg_arena *arena);
/* The same when `phrase` is to be the forward one as it stands. */
cg_phrases cg_phrases_as_typed(const char *phrase, cg_arena *arena);
/* A verb phrase as it follows "I": "secretly hate" for "secretly hates". */
const char *cg_in_first_person(const char *phrase, cg_arena *arena);

/* A full stop, unless the text ends with one already. */
void cg_prose_stop(cg_buffer *out);
/* What stands before item `index` of `count` in "a, b and c". */
const char *cg_prose_separator(size_t index, size_t count);
/* "1 link", "1,200 links". */
void cg_prose_count(cg_buffer *out, double count, const char *noun);

#endif

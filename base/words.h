/* A name as cg_text_fold writes it, whole and word by word. */
#ifndef CG_BASE_WORDS_H
#define CG_BASE_WORDS_H

#include "base/buffer.h"

enum {
    CG_MOST_WORDS = 16 /* any more count as part of the last */
};

/* Start from {0}, and free `folded`. */
typedef struct {
    cg_buffer folded;
    size_t ends[CG_MOST_WORDS];
    size_t count;
} cg_words;

/* Replaces the words with those of `text`. */
void cg_words_split(cg_words *words, cg_span text);

static inline cg_span cg_words_at(const cg_words *words, size_t index)
{
    const size_t start = index ? words->ends[index - 1] : 0;
    return (cg_span){words->folded.data + start, words->ends[index] - start};
}

#endif

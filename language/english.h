/* English grammar that has to be code: articles, lists and counts. */
#ifndef CG_LANGUAGE_ENGLISH_H
#define CG_LANGUAGE_ENGLISH_H

#include "base/buffer.h"
#include "base/kind.h"

/* "the" for the University of Ulm and the Copley Medal, and "the title" for Knight Bachelor. NULL
 * for Yale University, World War II and The Beatles, and when the label's language is
 * not English. */
const char *cg_article(const char *language, cg_kind kind, const char *label);

/* A full stop, unless the text ends with one already. */
void cg_prose_stop(cg_buffer *out);
/* What stands before item `index` of `count` in "a, b and c". */
const char *cg_prose_separator(size_t index, size_t count);
/* "1 link", "1,200 links". */
void cg_prose_count(cg_buffer *out, double count, const char *noun);

#endif

/* UTF-8 text, handled the same in every locale. */
#ifndef CG_BASE_TEXT_H
#define CG_BASE_TEXT_H

#include "base/arena.h"
#include "base/buffer.h"

/* Takes one character off the front of `text`, which is not empty. A bad byte gives -1. */
int32_t cg_text_take(cg_span *text);
void cg_text_put(cg_buffer *out, int32_t character);
bool cg_text_valid(cg_span text);
cg_span cg_text_trim(cg_span text);
/* At most `limit` bytes, cut between characters. */
cg_span cg_text_cut(cg_span text, size_t limit);

/* Appends text that is safe to show: one line of valid UTF-8, with spaces for control characters.
 */
void cg_text_clean(cg_buffer *out, cg_span text);
/* In place, for messages: control characters other than newline, and bad bytes, become '?'. */
void cg_text_disarm(char *text);

/* Appends the form in which names are compared: letters and digits alone, in lower case and
 * without accents. The cache's name index stores its hash, so it must not change. */
void cg_text_fold(cg_buffer *out, cg_span text);
/* Appends `text` with its %XX escapes decoded. The result may be invalid UTF-8. */
void cg_text_unpercent(cg_buffer *out, cg_span text);

/* Edits (insert, delete, replace, swap) between two byte strings; limit + 1 when there are more. */
size_t cg_text_distance(cg_span a, cg_span b, size_t limit);
/* Reads all of `text` as a finite decimal number. */
bool cg_text_number(cg_span text, double *value);

/* The index of the name that is exactly `text`, or else of the only one that differs from it in
 * case, accents or punctuation alone. `count` when there is none. */
size_t cg_name_index(cg_span text, const char *const *names, size_t count);
/* A clean line of any text, such as a plot's; "" for NULL. */
const char *cg_clean_line(cg_arena *arena, const char *text);
/* Whether `word` is among `words`, which have spaces between them. */
bool cg_text_has_word(const char *words, cg_span word);

#endif

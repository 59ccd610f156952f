/* Matching English words for a field and for those who work in it. */
#ifndef CG_LANGUAGE_STEM_H
#define CG_LANGUAGE_STEM_H

#include "base/buffer.h"

/* Appends the stem of each word of `text`, with a space after it. "Physicists" and "physics" both
 * give "physic ". A capital inside a word starts a new one, as in "SoccerPlayer". */
void cg_stem_words(cg_buffer *out, cg_span text);

#endif

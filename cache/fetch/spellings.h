/* The other IRIs that a thing may go by. An import has them all, and merges the twins among them;
 * a crawl finds one only by asking for it. */
#ifndef CG_CACHE_FETCH_SPELLINGS_H
#define CG_CACHE_FETCH_SPELLINGS_H

#include "base/buffer.h"
#include "graph/profile/profile.h"

/* Appends each with a NUL after it: the twins that the profile lists, a title with its %XX escapes
 * undone, and "A B, Jr." for "A B Jr." and the reverse. `escaped` adds the title with escapes. */
void cg_other_spellings(const cg_profile *profile, cg_span iri, bool escaped, cg_buffer *out);
/* A regular expression for the rarer of each two such spellings; NULL if the profile has none. */
const char *cg_rare_spellings(const cg_profile *profile);

#endif

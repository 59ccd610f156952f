/* Which names take "the" in an English sentence. */
#ifndef CG_LANGUAGE_ENGLISH_H
#define CG_LANGUAGE_ENGLISH_H

#include "graph/profile/profile.h"

/* "the" for the University of Ulm and the Copley Medal, and "the title" for Knight Bachelor. NULL
 * for Yale University, World War II and The Beatles, and under a profile whose first language is
 * not English. */
const char *cg_article(const cg_profile *profile, cg_kind kind, const char *label);

#endif

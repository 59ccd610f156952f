/* Which names take "the" in an English sentence. */
#ifndef CG_QUERIES_ARTICLES_H
#define CG_QUERIES_ARTICLES_H

#include "graph/profile.h"

/* True for "University of Ulm", "Copley Medal" and "United States"; false for "Yale University",
 * "World War II" and "The Beatles", and under a profile whose first language is not English. */
bool cg_takes_article(const cg_profile *profile, cg_kind kind, const char *label);

#endif

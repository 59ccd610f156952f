/* Who is in the cache. */
#ifndef CLUEGRAPH_PEOPLE_H
#define CLUEGRAPH_PEOPLE_H

#include "entities.h"

typedef struct {
    size_t size;
    const char *era; /* as in cg_filters, but here a person with no dates is left out too */
    unsigned limit;  /* people to list, 1 to CG_MAX_LISTED; default 50 */
    bool victims;    /* only the dead who have a circle from which to cast suspects */
    char reserved[3];
} cg_people_options;

/* Gives a "cluegraph-people" document, which the caller frees: the people whose fields, callings,
 * categories and types have all the words of `text` between them, the best known first. `text` may
 * be NULL. It reads every person in the cache, and fetches nothing.
 * Errors: CG_BAD_INPUT, CG_CACHE_FAILED. */
CG_API cg_status cg_find_people(cg_cache *cache, const char *text, const cg_people_options *options,
                                cg_document **out, cg_error *error);

#endif

/* Finding at the endpoint the things that bear a name. */
#ifndef CG_CACHE_FETCH_LOOKUP_H
#define CG_CACHE_FETCH_LOOKUP_H

#include "cache/fetch/remote.h"

/* Start from {0}. The IRIs are in the arena. */
typedef struct {
    cg_arena arena;
    CG_ARRAY(cg_span) iris;
} cg_iri_list;

void cg_iri_list_free(cg_iri_list *list);
/* Adds the IRIs that a name could spell. Running out of memory sets `arena.failed`. */
void cg_iri_list_guess(cg_iri_list *list, const cg_profile *profile, const char *name);

/* Fetches enough for cg_name_resolve to give the endpoint's answer to each name. A name that the
 * cache can resolve, or that was asked before, makes no request. */
cg_status cg_lookup_names(cg_cache *cache, const char *const *names, size_t count, cg_error *error);
/* As cg_name_resolve, after that look-up: an unknown name is one that the endpoint lacks. */
cg_status cg_lookup_resolve(cg_cache *cache, const char *name, cg_node *node, cg_error *error);
/* Fetches the things whose names hold `text`, once. */
cg_status cg_lookup_search(cg_cache *cache, const char *text, cg_error *error);

#endif

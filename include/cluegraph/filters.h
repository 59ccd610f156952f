/* What a question leaves out of the graph before anything is counted. */
#ifndef CLUEGRAPH_FILTERS_H
#define CLUEGRAPH_FILTERS_H

#include "cache.h"

/* It starts with its size, as an options struct does. */
typedef struct {
    size_t size;
    /* Ids or groups of relations, as cg_list_relations gives them. An entry may hold several, with
     * commas between. A link counts if it is in `only`, or that is empty, and not in `without`. */
    const char *const *only;
    size_t only_count;
    const char *const *without;
    size_t without_count;
    /* Years such as "1850..1900", "1900..", "1914" or "470BC..399BC". People whose known dates lie
     * wholly outside them are left out, unless the question names them. */
    const char *era;
    const char *const *avoid; /* names of nodes to leave out */
    size_t avoid_count;
} cg_filters;

/* Gives a "cluegraph-relations" document, which the caller frees: the profile's relations and
 * groups, and how many facts of each the cache holds. It reads the whole cache, and fetches
 * nothing. Errors: CG_CACHE_FAILED. */
CG_API cg_status cg_list_relations(cg_cache *cache, cg_document **out, cg_error *error);

#endif

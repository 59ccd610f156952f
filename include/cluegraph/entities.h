/* Finding things by name, and what the cache knows about one of them.
 * Each call needs the cache to itself, and the caller frees the document that it gives. */
#ifndef CLUEGRAPH_ENTITIES_H
#define CLUEGRAPH_ENTITIES_H

#include "cache.h"

#define CG_MAX_LISTED 100000

typedef struct {
    size_t size;
    unsigned limit; /* results to list, 1 to CG_MAX_LISTED; default 20 */
    char reserved[4];
} cg_search_options;

/* Gives a "cluegraph-search" document: the things whose names have the words of `text` or, if
 * there are none, nearly so. Its "results" is empty when nothing matches. The time grows with the
 * size of the cache. Errors: CG_BAD_INPUT, CG_ENDPOINT_FAILED, CG_CACHE_FAILED. */
CG_API cg_status cg_search(cg_cache *cache, const char *text, const cg_search_options *options,
                           cg_document **out, cg_error *error);

typedef struct {
    size_t size;
    unsigned limit; /* nodes to list for each relation, 1 to CG_MAX_LISTED; default 10 */
    bool triples;   /* also list the thing's own stored triples, whatever the profile says */
    char reserved[3];
} cg_show_options;

/* Gives a "cluegraph-entity" document. Errors: CG_UNKNOWN_NAME, CG_AMBIGUOUS_NAME, CG_BAD_INPUT,
 * CG_ENDPOINT_FAILED, CG_CACHE_FAILED. */
CG_API cg_status cg_show(cg_cache *cache, const char *name, const cg_show_options *options,
                         cg_document **out, cg_error *error);

#endif

/* Filling a cache from its endpoint, for use with no network. The caller frees the document. */
#ifndef CLUEGRAPH_PREFETCH_H
#define CLUEGRAPH_PREFETCH_H

#include "cache.h"

typedef struct {
    size_t size;
    bool refresh; /* fetch again what the cache holds, and drop what the source has dropped */
    bool dry_run; /* open no connection: report the endpoint and the first query */
    char reserved[6];
} cg_prefetch_options;

/* Fetches what it takes to find, offline, the paths of up to 4 links between any two people who
 * were ever prefetched into this cache, and to build plots about them. Whatever arrived before a
 * failure stays stored, and the same call goes on from there.
 *
 * `report` receives a "cluegraph-prefetch" document. A name that is unknown or ambiguous is no
 * failure: it is listed there under "unknown".
 * Errors: CG_BAD_INPUT (the cache is offline, or has no endpoint), CG_ENDPOINT_FAILED,
 * CG_CACHE_FAILED. */
CG_API cg_status cg_prefetch(cg_cache *cache, const char *const *names, size_t name_count,
                             const cg_prefetch_options *options, cg_document **report,
                             cg_error *error);

#endif

/* A cache's endpoint, and the storing of what it gives. */
#ifndef CG_CACHE_FETCH_REMOTE_H
#define CG_CACHE_FETCH_REMOTE_H

#include "cache/cache.h"
#include "cache/fetch/log.h"
#include "crawler/sparql/crawl.h"

/* Where a crawl stands in a longer job. With no stage, each crawl reports on itself alone. */
typedef struct {
    const char *stage;
    size_t people_done;
    size_t people;
    double from; /* the share of the job that is done when the crawl starts, and when it ends */
    double to;
} cg_progress_range;

/* A cache that is no copy of any endpoint, as one that import made, has none. */
typedef struct cg_remote {
    cg_arena arena;
    cg_endpoint_options options;
    cg_crawler crawler; /* its endpoint is NULL until the first request */
    cg_scope *scope;
    cg_buffer description; /* of the source that this endpoint and scope make */
    uint64_t source;
    cg_sources covering; /* the sources whose entries count */
    bool offline;
    bool presumed; /* nobody chose the endpoint, and nothing has come from it */
    uint64_t max_fetch;
    double max_age;
    int64_t fresh_after; /* older entries are fetched again; 0 when none is too old */
    cg_error failure;    /* why questions have stopped fetching for now */
    double failed_at;
    cg_progress_range range;
    uint64_t triples; /* new ones, since the cache was opened */
} cg_remote;

/* What the profile can use of a node's triples. NULL when memory runs out. */
cg_scope *cg_scope_of_profile(const cg_profile *profile, bool allow_sensitive);

/* Whether an entry is of use under this scope and hub limit, and not older than `fresh_after`. */
bool cg_remote_trusts(const cg_remote *remote, cg_fetch_record entry, int64_t fresh_after);
/* Moves `fresh_after` on, in a cache that has long been open. */
void cg_remote_age(cg_remote *remote);

cg_status cg_remote_connect(cg_cache *cache, cg_error *error);
/* Fetches and stores. Each finished request is committed at once, with its entry. */
cg_status cg_remote_crawl(cg_cache *cache, cg_fetch_request *requests, size_t count,
                          cg_error *error);
/* Records that a name or a search has been put to the endpoint. */
cg_status cg_remote_note_asked(cg_cache *cache, cg_asked asked, cg_span text, cg_error *error);

#endif

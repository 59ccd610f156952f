/* A cache's endpoint, and the storing of what it gives. */
#ifndef CG_CACHE_FETCH_REMOTE_H
#define CG_CACHE_FETCH_REMOTE_H

#include "cache/cache.h"
#include "cache/fetch/log.h"
#include "crawler/sparql/crawl.h"

/* How far a call's fetching has come, in shares of the whole. */
typedef struct {
    const char *stage; /* NULL: "fetching" */
    size_t people_done;
    size_t people;
    double start; /* where the running job starts and ends; both 0 when it is the whole */
    double end;
    double from; /* where the running round does */
    double to;
    char subject[96]; /* what that round fetches */
} cg_fetch_progress;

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
    bool scans;    /* the source is small enough to have all names, or a hub's links, read */
    bool presumed; /* nobody chose the endpoint, and nothing has come from it */
    uint64_t max_fetch;
    double max_age;
    int64_t fresh_after; /* older entries are fetched again; 0 when none is too old */
    cg_error failure;    /* why questions have stopped fetching for now */
    double failed_at;
    cg_fetch_progress progress;
    uint64_t triples; /* new ones, since the cache was opened */
} cg_remote;

/* What the profile can use of a node's triples. NULL when memory runs out. */
cg_scope *cg_scope_of_profile(const cg_profile *profile, bool allow_sensitive);

/* Whether a record is of use under this scope, and not older than `fresh_after`. */
bool cg_remote_trusts(const cg_remote *remote, cg_fetch_record record, int64_t fresh_after);
/* The same for a record of something that the server could not do, which is tried again later. */
bool cg_remote_trusts_failure(const cg_remote *remote, cg_fetch_record record, int64_t fresh_after);
/* Moves `fresh_after` on, in a cache that has long been open. */
void cg_remote_age(cg_remote *remote);

cg_status cg_remote_connect(cg_cache *cache, cg_error *error);
/* Tells the monitor that `share` of the running round is done. */
void cg_remote_report(cg_cache *cache, double share);

/* Fetches and stores. Each finished request is committed at once, with its record. */
cg_status cg_remote_crawl(cg_cache *cache, cg_fetch_request *requests, size_t count,
                          cg_error *error);
/* Fetches one side of those of the IRIs for which the cache has no record as fresh as that. */
cg_status cg_remote_fetch_iris(cg_cache *cache, cg_iris iris, cg_side side, int64_t fresh_after,
                               cg_error *error);

cg_fetch_record cg_remote_new_record(const cg_remote *remote);
/* Opens a writer that has noted the source, has `write` add to it, and commits. */
cg_status cg_remote_commit(cg_cache *cache,
                           cg_status (*write)(const cg_remote *remote, cg_writer *writer,
                                              const void *subject, cg_error *error),
                           const void *subject, cg_error *error);
/* Records that a name, a search or a victim's facts have been put to the endpoint. */
cg_status cg_remote_note_asked(cg_cache *cache, cg_asked asked, cg_span text, cg_span answer,
                               cg_error *error);

#endif

/* One open cache for many threads, each with its own progress and cancelling. */
#ifndef CLUEGRAPH_SHARING_H
#define CLUEGRAPH_SHARING_H

#include "cache.h"

typedef struct {
    size_t size;
    const cg_monitor *monitor; /* serves the calls on the new handle alone; copied */
    bool offline;              /* those calls open no connection, whatever the cache may do */
    bool retry; /* they ask an endpoint that has just failed, which others let rest */
    char reserved[6];
} cg_share_options;

/* Gives another handle on the same open cache. It costs one allocation, so a server can make one
 * for each request. Handles are closed with cg_cache_close, in any order; the cache closes with
 * the last.
 *
 * Calls on any handles, or on the same one, may run at once. Those that need the endpoint take
 * turns, so that its limits hold for the cache as a whole; the others do not wait for them. */
CG_API cg_status cg_cache_share(cg_cache *cache, const cg_share_options *options, cg_cache **out,
                                cg_error *error);

/* Whether calls on this handle may ask an endpoint. */
CG_API bool cg_cache_fetches(cg_cache *cache);

/* Between calls a cache keeps what it has worked out, and with it the moment of the file that it
 * read, whose pages a writer cannot reuse. This lets go of what a later write has outdated. Every
 * call does so too; a program that may sit idle while others write calls this now and then. */
CG_API void cg_cache_tidy(cg_cache *cache);

#endif

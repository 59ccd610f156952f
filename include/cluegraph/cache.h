/* The cache: triples on disk, the profile that says what they mean, and where they come from. */
#ifndef CLUEGRAPH_CACHE_H
#define CLUEGRAPH_CACHE_H

#include "core.h"

/* Any number of threads may call on one cache at once, and any number of processes, or opens within
 * one, may share its folder. Each call reports to the monitor of the handle that it was given,
 * which can cancel it: see sharing.h. */
typedef struct cg_cache cg_cache;

/* The hub_limit that fetches all links. */
#define CG_NO_HUB_LIMIT UINT64_MAX

typedef struct {
    size_t size;
    const char *directory;     /* required, unless `sample` is set; made at the first write */
    bool sample;               /* the built-in sample graph, which never touches `directory` */
    const char *profile;       /* a built-in profile's name, or a file; default: the cache's own */
    bool allow_sensitive;      /* let religion, ethnicity, sexuality and health be links */
    bool offline;              /* open no connection */
    const char *endpoint;      /* default: the cache's own, else the profile's */
    const cg_monitor *monitor; /* serves every call on the cache; copied */

    /* Fetching. */
    uint64_t hub_limit; /* incoming links past which only those needed are fetched; default 5,000 */
    double max_age;     /* seconds after which fetched links are fetched again; default: never */
    const char *const *headers; /* "Name: value", for the endpoint's host alone; never stored */
    size_t header_count;
    unsigned max_requests;  /* at once, up to 32; default 4, or fewer if the profile says so */
    unsigned max_attempts;  /* at one request, up to 100; default 7 */
    double max_rate;        /* requests a second; default 20, or fewer if the profile says so */
    double request_timeout; /* seconds for one request; default 130 */
    uint64_t max_reply;     /* bytes in one reply once unpacked, up to 1 GiB; default 64 MiB */
    uint64_t max_fetch;     /* nodes whose links one search may fetch at a step; default 50,000 */
    const char *contact;    /* an e-mail or web address for the User-Agent; never stored */
} cg_cache_options;

/* The caller closes the cache. Errors: CG_BAD_INPUT (profile, endpoint), CG_CACHE_FAILED. */
CG_API cg_status cg_cache_open(const cg_cache_options *options, cg_cache **out, cg_error *error);

/* Documents that came from the cache stay valid. */
CG_API void cg_cache_close(cg_cache *cache);

typedef struct {
    size_t size;
    bool strict;        /* stop at the first bad line, and store nothing of that file */
    const char *syntax; /* "ntriples", "turtle" and so on; default: told from the content */
    const char *base;   /* resolves relative IRIs */
    bool replace;       /* drop what an earlier import of the same file gave, and this one lacks */
    char reserved[7];
} cg_import_options;

/* Stores RDF files ("-" is standard input). Bad lines go to the monitor as warnings. `report`, if
 * not NULL, receives a "cluegraph-import" document, which the caller frees. The message of a
 * failure says what was stored. Errors: CG_BAD_INPUT, CG_LIMIT, CG_CACHE_FAILED. */
CG_API cg_status cg_import(cg_cache *cache, const char *const *files, size_t file_count,
                           const cg_import_options *options, cg_document **report, cg_error *error);

/* What the cache holds, as a "cluegraph-stats" document, which the caller frees.
 * Errors: CG_CACHE_FAILED. */
CG_API cg_status cg_stats(cg_cache *cache, cg_document **out, cg_error *error);

/* Writes every triple as N-Triples. Errors: CG_CACHE_FAILED, CG_WRITE_FAILED. */
CG_API cg_status cg_dump(cg_cache *cache, cg_write_fn write, void *user, cg_error *error);

/* Checks that the dictionary, both directions of each link and the indexes agree.
 * Errors: CG_NO_RESULT, which names the first disagreement; CG_CACHE_FAILED. */
CG_API cg_status cg_verify(cg_cache *cache, cg_error *error);

/* Writes a consistent copy with no free space into `directory`, which must not hold a cache.
 * Errors: CG_BAD_INPUT, CG_CACHE_FAILED. */
CG_API cg_status cg_compact(cg_cache *cache, const char *directory, cg_error *error);

#endif

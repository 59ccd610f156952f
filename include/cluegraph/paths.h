/* The chains between two names, the closest, and the most unusual.
 * The caller frees the document that a call gives. */
#ifndef CLUEGRAPH_PATHS_H
#define CLUEGRAPH_PATHS_H

#include "filters.h"

#define CG_MAX_EDGES 7
#define CG_MAX_TOP 10000

typedef enum {
    CG_RANK_BOTH,
    CG_RANK_CLOSEST, /* "closest" alone: nothing is counted, and "paths" is empty */
    CG_RANK_UNUSUAL  /* "paths" alone */
} cg_path_rank;

typedef struct {
    size_t size;
    unsigned max_edges;       /* 1 to CG_MAX_EDGES; default 4, and 6 for the closest routes */
    unsigned top;             /* of each ranking, 1 to CG_MAX_TOP; default 5, and 3 closest */
    bool expand;              /* also replace each link of the best path by a minor path */
    bool shortest;            /* only the shortest paths, of any length */
    bool diverse;             /* routes that share no inner node */
    const char *const *avoid; /* names of nodes that no path may visit */
    size_t avoid_count;
    uint64_t max_degree; /* leave out inner nodes with more links; default: none */
    uint64_t budget;     /* links to visit before 6 and 7 links are estimated */
    double timeout;      /* seconds for one pair; default: none */
    unsigned threads;    /* for cg_find_pairs; default: one a core */
    char reserved[4];
    const cg_filters *filters;
    const char *via; /* the name of a node that every path must visit */
    cg_path_rank rank;
    char reserved2[4];
} cg_path_options;

/* Gives a "cluegraph-paths" document, whose "paths" is empty when there is none.
 * Errors: CG_UNKNOWN_NAME, CG_AMBIGUOUS_NAME, CG_BAD_INPUT, CG_LIMIT (the timeout),
 * CG_ENDPOINT_FAILED, CG_CACHE_FAILED. */
CG_API cg_status cg_find_paths(cg_cache *cache, const char *from, const char *to,
                               const cg_path_options *options, cg_document **out, cg_error *error);

typedef struct {
    const char *from;
    const char *to;
} cg_pair;

/* Receives the result of pairs[index] or, when that is NULL, its failure. Both are lent for the
 * call. Calls come one at a time and in input order, from any of the batch's threads.
 * Returning false stops the batch with CG_CANCELLED. */
typedef bool (*cg_pair_fn)(void *user, size_t index, const cg_document *result,
                           const cg_error *failure);

/* cg_find_paths for many pairs, on several threads. One pair's failure does not stop the rest. */
CG_API cg_status cg_find_pairs(cg_cache *cache, const cg_pair *pairs, size_t pair_count,
                               const cg_path_options *options, cg_pair_fn receive, void *user,
                               cg_error *error);

#endif

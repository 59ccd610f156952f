/* Small graphs of people: one person's circle, or what joins several.
 * Each call gives a "cluegraph-network" document, which the caller frees. */
#ifndef CLUEGRAPH_NETWORK_H
#define CLUEGRAPH_NETWORK_H

#include "paths.h"

#define CG_MAX_NETWORK_NAMES 30
#define CG_MAX_NETWORK_DEPTH 4
#define CG_MAX_NETWORK_NODES 2000
#define CG_MAX_MERGED_LINKS 200000

typedef struct {
    size_t size;
    const cg_filters *filters;
    /* One name: how many links its circle reaches, up to CG_MAX_NETWORK_DEPTH; default 1.
     * Several: the most links between two of them, up to CG_MAX_EDGES; default 6. */
    unsigned depth;
    unsigned limit; /* the nodes of a circle, 2 to CG_MAX_NETWORK_NODES; default 60 */
} cg_network_options;

/* With one name, the nodes closest to it and the links among them. With several, a tree of closest
 * routes that joins them; "unjoined" lists any that it could not reach from the rest.
 * Errors: CG_UNKNOWN_NAME, CG_AMBIGUOUS_NAME, CG_BAD_INPUT, CG_LIMIT, CG_ENDPOINT_FAILED,
 * CG_CACHE_FAILED. */
CG_API cg_status cg_find_network(cg_cache *cache, const char *const *names, size_t name_count,
                                 const cg_network_options *options, cg_document **out,
                                 cg_error *error);

/* As cg_find_pairs, and also merges every route listed into one graph. `receive` may be NULL.
 * More than CG_MAX_MERGED_LINKS links is CG_LIMIT. */
CG_API cg_status cg_merge_pairs(cg_cache *cache, const cg_pair *pairs, size_t pair_count,
                                const cg_path_options *options, cg_pair_fn receive, void *user,
                                cg_document **out, cg_error *error);

#endif

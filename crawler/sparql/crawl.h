/* All the triples of many nodes, whatever an endpoint cuts from its replies.
 *
 * A reply is never taken at its word. Nodes are first counted, which also shows the hubs. Small
 * ones are then asked for in batches, and a batch stands only if each node's rows match its count.
 * A large node, or one that fails that test alone, is read in pages until its count is reached or
 * a page comes back empty. */
#ifndef CG_CRAWLER_SPARQL_CRAWL_H
#define CG_CRAWLER_SPARQL_CRAWL_H

#include "crawler/sparql/endpoint.h"
#include "crawler/sparql/query.h"

/* Finished requests, with all their triples and the redirects of their neighbours. */
typedef struct {
    const cg_fetch_request *requests;
    size_t request_count;
    const cg_triple *triples;
    size_t triple_count;
} cg_fetch_batch;

/* Set the first five fields and zero the rest, which carry over from one crawl to the next. */
typedef struct {
    cg_endpoint *endpoint;
    const cg_scope *scope;
    uint64_t hub_limit; /* of incoming links; UINT64_MAX for none */
    cg_status (*store)(void *user, const cg_fetch_batch *batch, cg_error *error);
    void *user;

    uint64_t row_cap;      /* as far as replies have shown it; 0 when they have shown none */
    double slack;          /* how often the size of queries has been halved, less its recovery */
    uint64_t illegal_rows; /* left out, as an import leaves out a bad line */
} cg_crawler;

/* Hands each request to `store` once. It reorders the requests, which may hold repeats. */
cg_status cg_crawl(cg_crawler *crawler, cg_fetch_request *requests, size_t count, cg_error *error);

#endif

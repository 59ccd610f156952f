/* All the triples of many nodes, whatever an endpoint cuts from its replies.
 *
 * A reply is never taken at its word. Nodes are asked for in batches, and each reply carries the
 * server's own count of its rows: a batch stands only if they match, and is halved if not. A node
 * that is too large for one reply is read in pages. Incoming links are counted first, which shows
 * the hubs before any of their rows is asked for. */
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
    cg_query_form form; /* it turns brief once a query has proved too long */
    uint64_t hub_limit; /* of incoming links; UINT64_MAX for none */
    cg_status (*store)(void *user, const cg_fetch_batch *batch, cg_error *error);
    void *user;

    bool has_worked;  /* some reply has been good */
    uint64_t row_cap; /* as far as replies have shown it; 0 when they have shown none */
    double halvings;  /* of the size of queries; each good reply takes a part of one back */
    double usual_rows[CG_SIDE_COUNT]; /* of a node, in recent replies; 0 before the first */
    uint64_t illegal_rows;            /* left out, as an import leaves out a bad line */
} cg_crawler;

/* Sorts by side and then by IRI, drops repeats, and gives the number that is left. */
size_t cg_fetch_requests_sort(cg_fetch_request *requests, size_t count);
/* Hands each of the sorted requests to `store` once. It reorders them. */
cg_status cg_crawl(cg_crawler *crawler, cg_fetch_request *requests, size_t count, cg_error *error);

#endif

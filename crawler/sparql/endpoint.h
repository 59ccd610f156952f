/* Asking an endpoint politely: a few queries at once, at a bounded rate, with bounded retries. */
#ifndef CG_CRAWLER_SPARQL_ENDPOINT_H
#define CG_CRAWLER_SPARQL_ENDPOINT_H

#include "crawler/sparql/http.h"
#include "crawler/sparql/results.h"

typedef struct {
    cg_http_options http;
    const char *name; /* the address as messages show it */
    unsigned max_requests;
    unsigned max_attempts;
    double max_rate;
    const cg_monitor *monitor;
} cg_endpoint_options;

typedef struct {
    uint64_t requests;
    uint64_t faults;
    uint64_t bytes;
} cg_traffic;

typedef struct {
    cg_buffer text;
    bool only_iris; /* its rows hold no literal of the graph's */
} cg_query;

/* Where queries come from and replies go. A slot, below CG_HTTP_SLOTS, holds one query at a time.
 */
typedef struct {
    void *user;
    /* Writes a query for a free slot, or gives false if there is none for now. */
    bool (*next)(void *user, size_t slot, cg_query *query);
    cg_status (*receive)(void *user, size_t slot, const cg_reply *reply, cg_error *error);
    /* Takes back a query that was too heavy, to ask for less. False has it retried.
     * `overran` says that the server worked long on it before giving up, so that it was no slip. */
    bool (*lighten)(void *user, size_t slot, bool overran);
} cg_asker;

typedef struct cg_endpoint cg_endpoint;

/* What the options point to outlives the endpoint. It opens no connection yet. */
cg_status cg_endpoint_open(const cg_endpoint_options *options, cg_endpoint **out, cg_error *error);
void cg_endpoint_close(cg_endpoint *endpoint);
cg_traffic cg_endpoint_traffic(const cg_endpoint *endpoint);

/* Runs until the asker has no query and none is in flight. Errors: CG_ENDPOINT_FAILED. */
cg_status cg_endpoint_run(cg_endpoint *endpoint, const cg_asker *asker, cg_error *error);
/* One query, whose reply the caller frees. An `optional` one that overruns gives no rows. */
cg_status cg_endpoint_ask(cg_endpoint *endpoint, cg_span query, bool optional, cg_reply *reply,
                          cg_error *error);

#endif

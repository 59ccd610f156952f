/* Asking an endpoint politely: a few queries at once, at a bounded rate, with bounded retries. */
#ifndef CG_CRAWLER_SPARQL_ENDPOINT_H
#define CG_CRAWLER_SPARQL_ENDPOINT_H

#include "crawler/sparql/http.h"
#include "crawler/sparql/results.h"

typedef struct {
    cg_http_options http;
    const char *name;      /* the address as messages show it */
    const char *successor; /* another address for the same data; may be NULL */
    unsigned max_requests;
    unsigned max_attempts;
    double max_rate;
    const cg_monitor *monitor;
} cg_endpoint_options;

typedef struct {
    uint64_t requests;
    uint64_t faults;
    uint64_t bytes; /* received */
} cg_traffic;

typedef struct {
    cg_buffer text;
    bool only_iris; /* its rows hold no literal of the graph's */
} cg_query;

/* Why a query is taken back. */
typedef enum {
    CG_QUERY_FAILED,  /* the server found it too heavy, but so soon that it may have been a slip */
    CG_QUERY_OVERRAN, /* the server worked long on it before giving up */
    CG_QUERY_TOO_LONG /* to be sent by GET */
} cg_query_fault;

/* Where queries come from and replies go. A slot is below CG_HTTP_SLOTS, and holds one query. */
typedef struct {
    void *user;
    /* Writes a query for a free slot, or gives false if there is none for now. */
    bool (*next)(void *user, size_t slot, cg_query *query);
    cg_status (*receive)(void *user, size_t slot, const cg_reply *reply, cg_error *error);
    /* Takes back a query, to ask for less. False has it retried or, if too long, refused. */
    bool (*narrow)(void *user, size_t slot, cg_query_fault fault);
} cg_asker;

typedef struct cg_endpoint cg_endpoint;

/* What the options point to outlives the endpoint. It opens no connection yet. */
cg_status cg_endpoint_open(const cg_endpoint_options *options, cg_endpoint **out, cg_error *error);
void cg_endpoint_close(cg_endpoint *endpoint);
cg_traffic cg_endpoint_traffic(const cg_endpoint *endpoint);

/* Runs until the asker has no query and none is in flight. Errors: CG_ENDPOINT_FAILED. */
cg_status cg_endpoint_run(cg_endpoint *endpoint, const cg_asker *asker, cg_error *error);
/* One query, whose reply the caller frees. An `optional` one that the server cannot finish gives
 * no rows, and the verdict CG_REPLY_TOO_HEAVY. */
cg_status cg_endpoint_ask(cg_endpoint *endpoint, cg_span query, bool optional, cg_reply *reply,
                          cg_error *error);

#endif

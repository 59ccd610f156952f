/* Several requests at once to one endpoint, over kept connections. */
#ifndef CG_CRAWLER_SPARQL_HTTP_H
#define CG_CRAWLER_SPARQL_HTTP_H

#include "base/buffer.h"

#define CG_HTTP_SLOTS 32

typedef struct {
    const char *address;
    const char *contact;        /* for the User-Agent; may be NULL */
    const char *const *headers; /* for that server alone */
    size_t header_count;
    uint64_t max_reply; /* in bytes, unpacked */
    double timeout;     /* in seconds */
} cg_http_options;

typedef enum {
    CG_HTTP_ANSWERED,
    CG_HTTP_SEND_AGAIN, /* it will then follow a redirect, go by GET or log in by Digest */
    CG_HTTP_UNREACHABLE,
    CG_HTTP_CUT,
    CG_HTTP_STALLED,
    CG_HTTP_TOO_LARGE,
    CG_HTTP_UNSAFE /* a bad certificate, or a redirect that is not followed */
} cg_http_outcome;

/* Its text lasts until its slot is used again. */
typedef struct {
    size_t slot;
    cg_http_outcome outcome;
    const char *fault; /* why there is no answer */
    long status;
    bool partial;       /* a header says that the query was stopped early */
    double retry_after; /* in seconds; 0 when the server names none */
    cg_span body;
    uint64_t bytes; /* as they travelled */
} cg_http_response;

typedef struct {
    cg_span text;
    bool prefers_xml; /* to results in JSON */
} cg_http_query;

typedef struct cg_http cg_http;

/* What the options point to outlives the client. It opens no connection yet. */
cg_status cg_http_open(const cg_http_options *options, cg_http **out, cg_error *error);
void cg_http_close(cg_http *http);

/* Whether a query can be sent. Any can, until a server that refuses POST has been met. */
bool cg_http_fits(const cg_http *http, cg_span query);
/* Starts a request in a free slot. It stalls if nothing arrives for `patience` seconds. */
cg_status cg_http_send(cg_http *http, size_t slot, cg_http_query query, double patience,
                       cg_error *error);
/* Works for up to `seconds`. True when a request has ended, which frees its slot. */
bool cg_http_wait(cg_http *http, double seconds, cg_http_response *response);
/* Ends every request. */
void cg_http_abandon(cg_http *http);

#endif

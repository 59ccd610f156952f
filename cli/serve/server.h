/* The HTTP server. libmicrohttpd gives each connection a thread, which runs its requests' commands;
 * the main thread watches the clock and the sockets.
 *
 *     server.c      starts, ticks and stops
 *     clients.c     the connections: their limits, their turns to work, and cancelling
 *     access.c      who may ask what: Host, Origin and CORS
 *     request.c     reads a request and finds what answers it
 *     parameters.c  turns parameters into a command's arguments and options
 *     run.c         runs the command
 *     reply.c       sends answers and errors
 *     openapi.c     describes the routes */
#ifndef CLI_SERVE_SERVER_H
#define CLI_SERVE_SERVER_H

#include <cluegraph/sharing.h>
#include <jansson.h>
#include <microhttpd.h>
#include <pthread.h>

#include "cli/call.h"
#include "cli/serve/clients.h"
#include "cli/serve/routes.h"

#define SERVE_NOTICES_HEADER "Cluegraph-Notices"

typedef struct {
    const char *host;
    unsigned port;
    cli_words origins; /* that may read answers */
    cli_words hosts;   /* more names for the Host header */
    bool allow_writes;
    bool allow_fetch;
    bool read_only;
    size_t max_body;
    unsigned max_connections;
    unsigned max_jobs;
    double timeout; /* 0: by whether the request may fetch */
} serve_options;

typedef struct {
    char *data;
    size_t length;
} serve_bytes;

typedef struct {
    cli_call *call; /* of `serve` itself */
    serve_options options;
    bool on_loopback;
    bool writes; /* it takes corrections */
    bool fetches;
    serve_clients *clients;
    serve_bytes explorer;
    serve_bytes openapi;

    pthread_mutex_t cache_lock; /* guards the rest */
    cg_cache *cache;
    bool cache_was_empty;
} serve_server;

typedef struct {
    serve_server *server;
    struct MHD_Connection *connection;
    serve_client *client;
    const serve_route *route;   /* NULL for the server's own pages */
    const char *allowed_origin; /* for the CORS header, if the origin is one that may read */
    bool is_foreign;            /* some other site's page made it, and that site is not allowed */
    serve_bytes body;
    json_t *parameters; /* by name, each a list of strings */
    json_t *notices;
} serve_request;

/* server.c: serves until a signal comes. */
cg_status serve_until_stopped(cli_call *call, const serve_options *options, cg_error *error);
/* A handle on the cache for one request, which closes it. */
cg_status serve_share_cache(serve_server *server, cg_share_options options, cg_cache **out,
                            cg_error *error);

/* access.c: each check gives false, and fills in `error`, if the request is forbidden. */
bool serve_is_loopback_name(const char *host);
bool serve_is_origin(const char *text);
bool serve_check_host(const serve_request *request, cg_error *error);
/* Also sets allowed_origin and is_foreign. */
bool serve_check_origin(serve_request *request, const char *method, cg_error *error);

/* request.c: libmicrohttpd's callbacks, whose `server` is a serve_server. */
enum MHD_Result serve_handle(void *server, struct MHD_Connection *connection, const char *path,
                             const char *method, const char *version, const char *upload,
                             size_t *upload_size, void **state);
void serve_complete(void *server, struct MHD_Connection *connection, void **state,
                    enum MHD_RequestTerminationCode reason);
const char *serve_header(const serve_request *request, const char *name);

/* parameters.c */
cg_status serve_read_parameters(serve_request *request, cg_error *error);
const char *serve_parameter(const serve_request *request, const char *name);
/* The call borrows the request's text. The caller ends it with cli_free_arguments. */
cg_status serve_make_call(const serve_request *request, cli_call *call, cg_error *error);

/* run.c */
enum MHD_Result serve_run(serve_request *request);

/* reply.c */
typedef struct {
    unsigned status;
    const char *media_type;
    serve_bytes body;
    bool frees_body;
    const char *header; /* one more, if set */
    const char *value;
} serve_reply;

enum MHD_Result serve_send(serve_request *request, serve_reply reply);
/* Takes over `value`, which may be NULL for want of memory. */
enum MHD_Result serve_send_json(serve_request *request, serve_reply reply, json_t *value);
/* With no status in `reply`, that of the error's kind. */
enum MHD_Result serve_send_error(serve_request *request, serve_reply reply, const cg_error *error);
cg_status serve_no_memory(cg_error *error);
/* Text as a JSON string, whatever its bytes. */
json_t *serve_json_text(const char *text);

/* openapi.c: NULL when memory runs out. */
json_t *serve_openapi(void);

#endif

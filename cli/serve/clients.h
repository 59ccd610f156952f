/* The open connections, and the job that each is running. Any thread may call these.
 *
 * Jobs start in order of arrival, about one a core: more would only share the cores, and each would
 * need a session of the cache warmed up for it. A job that turns out to be heavy, or is waiting,
 * stops counting, so it holds up no light one. */
#ifndef CLI_SERVE_CLIENTS_H
#define CLI_SERVE_CLIENTS_H

#include <sys/socket.h>

#include "cli/command.h"

typedef struct serve_clients serve_clients;
typedef struct serve_client serve_client;

typedef struct {
    unsigned connections;
    unsigned connections_of_one_address;
    unsigned jobs;
    unsigned jobs_of_one_address;
} serve_limits;

serve_clients *serve_clients_new(serve_limits limits);
void serve_clients_free(serve_clients *clients);
/* Cancels the jobs that are out of time or whose client has left, and drops stalled connections. */
void serve_clients_tick(serve_clients *clients);
/* Cancels every job, and refuses new ones. */
void serve_clients_stop(serve_clients *clients);
/* Whether any request still awaits its answer. */
bool serve_clients_busy(serve_clients *clients);

/* NULL when there are too many connections, in all or from this address, or no memory. */
serve_client *serve_client_open(serve_clients *clients, int socket, const struct sockaddr *address);
void serve_client_close(serve_client *client);
/* Its answer has gone out; it now has a limited time to send the whole of another request. */
void serve_client_rest(serve_client *client);

typedef enum {
    SERVE_GO_ON,
    SERVE_BUSY,   /* every job is a long one */
    SERVE_GREEDY, /* this address has its share of long ones */
    SERVE_LATE,   /* its time ran out */
    SERVE_LEFT,   /* the client has gone */
    SERVE_STOPPING
} serve_verdict;

/* Waits for the job's turn. `name`, which may be NULL, is what serve_job_progress knows it by, and
 * lasts until serve_job_end. That must follow whatever this returns. */
serve_verdict serve_job_start(serve_client *client, const char *name, double seconds);
void serve_job_end(serve_client *client);
/* Cheap enough to poll. */
serve_verdict serve_job_verdict(const serve_client *client);
void serve_job_report(serve_client *client, const cg_progress *progress);
double serve_job_seconds(const serve_client *client);

typedef struct {
    bool running;
    char stage[64];
    char detail[160];
    uint64_t done;
    uint64_t total;
} serve_progress;

serve_progress serve_job_progress(serve_clients *clients, const char *name);

#endif

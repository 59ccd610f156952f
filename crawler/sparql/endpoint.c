#include "crawler/sparql/endpoint.h"

#include <math.h>
#include <stdlib.h>

#include "base/monitor.h"
#include "crawler/sparql/refusal.h"
#include "crawler/sparql/terms.h"

enum {
    LARGEST_BURST = 32,
    OPTIONAL_ATTEMPTS = 4,
    ATTEMPTS_AT_SILENCE = 3 /* at a server that has never answered, and so is probably not there */
};

/* In seconds. */
static const double first_pause = 0.25;
static const double longest_pause = 30;
static const double longest_retry_after = 600;
static const double pause_worth_telling = 2;
static const double first_patience = 15;
static const double cancel_poll = 0.1;

/* Keeps the rate as the server sees it, though requests bunch up on the way. */
static const double rate_margin = 1.05;

typedef struct {
    enum {
        IDLE,
        READY,
        IN_FLIGHT
    } state;
    cg_query query;
    unsigned failures;
    double sent_at;
} request;

struct cg_endpoint {
    cg_endpoint_options options;
    cg_http *http;
    cg_traffic traffic;
    request requests[CG_HTTP_SLOTS];
    double turns[LARGEST_BURST]; /* a ring: when each of the next requests may start */
    size_t burst;
    double paused_until;
    double slowest_reply;
    bool has_answered;
    bool has_garbled;
};

cg_status cg_endpoint_open(const cg_endpoint_options *options, cg_endpoint **out, cg_error *error)
{
    cg_http *http = NULL;
    CG_TRY(cg_http_open(&options->http, &http, error));
    *out = calloc(1, sizeof **out);
    if (!*out) {
        cg_http_close(http);
        return CG_FAIL_MEMORY(error);
    }
    (*out)->options = *options;
    (*out)->http = http;
    (*out)->burst = (size_t)fmax(1, fmin(options->max_rate, LARGEST_BURST));
    return CG_OK;
}

void cg_endpoint_close(cg_endpoint *endpoint)
{
    if (endpoint)
        cg_http_close(endpoint->http);
    free(endpoint);
}

cg_traffic cg_endpoint_traffic(const cg_endpoint *endpoint)
{
    return endpoint ? endpoint->traffic : (cg_traffic){0};
}

static double *next_turn(cg_endpoint *endpoint)
{
    return &endpoint->turns[endpoint->traffic.requests % endpoint->burst];
}

static double seconds_to_hold(cg_endpoint *endpoint)
{
    return fmax(endpoint->paused_until, *next_turn(endpoint)) - cg_seconds();
}

/* A stall is noticed early, yet a query that is merely slow gets more time at each attempt. */
static cg_status send_request(cg_endpoint *endpoint, size_t slot, cg_error *error)
{
    request *one = &endpoint->requests[slot];
    const double patience =
        ldexp(fmax(first_patience, 4 * endpoint->slowest_reply), (int)one->failures);
    one->state = IN_FLIGHT;
    one->sent_at = cg_seconds();
    *next_turn(endpoint) =
        one->sent_at + rate_margin * (double)endpoint->burst / endpoint->options.max_rate;
    endpoint->traffic.requests++;
    CG_TRY(cg_buffer_status(&one->query.text, error));
    /* Virtuoso writes XML nine times as fast as JSON. But XML cannot hold every character, so
     * literals come as JSON, and so does everything once a reply has been unreadable. */
    const cg_http_query query = {cg_buffer_view(&one->query.text),
                                 one->query.only_iris && !endpoint->has_garbled};
    return cg_http_send(endpoint->http, slot, query, patience, error);
}

static void take_query(request *one, const cg_asker *asker, size_t slot)
{
    cg_buffer_truncate(&one->query.text, 0);
    one->query.only_iris = false;
    one->failures = 0;
    one->state = asker->next(asker->user, slot, &one->query) ? READY : IDLE;
    cg_sparql_abbreviate(&one->query.text);
}

/* Leaves the slot with a query that can be sent, if the asker has one. */
static cg_status fill_slot(cg_endpoint *endpoint, const cg_asker *asker, size_t slot,
                           cg_error *error)
{
    request *one = &endpoint->requests[slot];
    if (one->state == IDLE)
        take_query(one, asker, slot);
    while (one->state == READY && !cg_http_fits(endpoint->http, cg_buffer_view(&one->query.text))) {
        if (!asker->narrow(asker->user, slot, CG_QUERY_TOO_LONG))
            return CG_FAIL(error, CG_ENDPOINT_FAILED,
                           "%s refuses POST, and takes no GET as long as the shortest query; "
                           "have it allow either",
                           endpoint->options.name);
        take_query(one, asker, slot);
    }
    return CG_OK;
}

/* Fills the idle slots and sends what may go. `wait` is 0 when there is nothing to wait for. */
static cg_status dispatch(cg_endpoint *endpoint, const cg_asker *asker, double *wait,
                          cg_error *error)
{
    *wait = 0;
    double hold = cancel_poll;
    for (size_t slot = 0; slot < endpoint->options.max_requests; slot++) {
        const request *one = &endpoint->requests[slot];
        CG_TRY(fill_slot(endpoint, asker, slot, error));
        const double seconds = seconds_to_hold(endpoint);
        if (one->state == READY && seconds > 0)
            hold = fmin(hold, seconds);
        else if (one->state == READY)
            CG_TRY(send_request(endpoint, slot, error));
        if (one->state != IDLE)
            *wait = hold;
    }
    return CG_OK;
}

static cg_reply reply_of(const cg_endpoint *endpoint, const cg_http_response *response)
{
    switch (response->outcome) {
    case CG_HTTP_ANSWERED:
        return cg_reply_read(response->status, response->partial, response->body);
    case CG_HTTP_TOO_LARGE:
        return cg_reply_fault(CG_REPLY_TOO_HEAVY, "a reply is larger than --max-reply, %llu bytes",
                              (unsigned long long)endpoint->options.http.max_reply);
    case CG_HTTP_STALLED:
        return cg_reply_fault(CG_REPLY_TRY_AGAIN, "no reply came in time");
    case CG_HTTP_UNSAFE:
        return cg_reply_fault(CG_REPLY_REFUSED, "%s", response->fault);
    default:
        return cg_reply_fault(CG_REPLY_TRY_AGAIN, "%s", response->fault);
    }
}

static unsigned attempts_allowed(const cg_endpoint *endpoint, const cg_http_response *response)
{
    const unsigned most = endpoint->options.max_attempts;
    const bool silent = !endpoint->has_answered && (response->outcome == CG_HTTP_UNREACHABLE ||
                                                    response->outcome == CG_HTTP_STALLED);
    return silent && most > ATTEMPTS_AT_SILENCE ? ATTEMPTS_AT_SILENCE : most;
}

/* Every request pauses, since a server in trouble is so for all of them. */
static void pause_all(cg_endpoint *endpoint, double seconds, const char *fault)
{
    const double now = cg_seconds();
    const bool is_news = seconds >= pause_worth_telling && endpoint->paused_until <= now;
    endpoint->paused_until = fmax(endpoint->paused_until, now + seconds);
    cg_notice(endpoint->options.monitor, is_news ? CG_NOTICE_INFO : CG_NOTICE_DETAIL,
              "%s: %s; asking again in %.0f s", endpoint->options.name, fault, seconds);
}

/* A query that stalls twice is probably too heavy. */
static bool wants_less(const request *one, const cg_http_response *response, cg_verdict verdict)
{
    return verdict == CG_REPLY_TOO_HEAVY || (response->outcome == CG_HTTP_STALLED && one->failures);
}

static cg_query_fault fault_of(const cg_endpoint *endpoint, const request *one, cg_verdict verdict)
{
    const double long_work = fmin(first_patience / 2, endpoint->options.http.timeout / 10);
    const bool overran = verdict == CG_REPLY_TOO_HEAVY && cg_seconds() - one->sent_at > long_work;
    return overran ? CG_QUERY_OVERRAN : CG_QUERY_FAILED;
}

static cg_status recover(cg_endpoint *endpoint, const cg_asker *asker,
                         const cg_http_response *response, const cg_reply *reply, cg_error *error)
{
    request *one = &endpoint->requests[response->slot];
    endpoint->traffic.faults++;
    endpoint->has_garbled |= response->outcome == CG_HTTP_ANSWERED && response->status == 200 &&
                             reply->verdict == CG_REPLY_TRY_AGAIN;
    if (response->retry_after > longest_retry_after)
        return cg_refusal_fail(&endpoint->options, response, reply, 0, error);
    if (endpoint->has_answered && wants_less(one, response, reply->verdict) &&
        asker->narrow(asker->user, response->slot, fault_of(endpoint, one, reply->verdict))) {
        one->state = IDLE;
        pause_all(endpoint, fmax(response->retry_after, 0), reply->fault);
        return CG_OK;
    }
    const unsigned failures = ++one->failures;
    if (reply->verdict == CG_REPLY_REFUSED || failures >= attempts_allowed(endpoint, response))
        return cg_refusal_fail(&endpoint->options, response, reply, failures, error);
    const double backoff = fmin(ldexp(first_pause, (int)failures - 1), longest_pause);
    pause_all(endpoint, fmax(response->retry_after, backoff), reply->fault);
    return CG_OK;
}

static cg_status settle(cg_endpoint *endpoint, const cg_asker *asker,
                        const cg_http_response *response, cg_error *error)
{
    request *one = &endpoint->requests[response->slot];
    one->state = READY;
    endpoint->traffic.bytes += response->bytes;
    endpoint->has_answered |= response->status != 0;
    if (response->outcome == CG_HTTP_SEND_AGAIN)
        return CG_OK;
    const double seconds = cg_seconds() - one->sent_at;
    cg_reply reply = reply_of(endpoint, response);
    if (reply.verdict == CG_REPLY_NO_MEMORY)
        return CG_FAIL_MEMORY(error);
    if (reply.verdict != CG_REPLY_ROWS)
        return recover(endpoint, asker, response, &reply, error);
    one->state = IDLE;
    endpoint->slowest_reply = fmax(endpoint->slowest_reply, seconds);
    cg_notice(endpoint->options.monitor, CG_NOTICE_DETAIL, "%s: %zu rows, %zu bytes, %.0f ms",
              endpoint->options.name, cg_reply_count(&reply), response->body.length, seconds * 1e3);
    const cg_status status = asker->receive(asker->user, response->slot, &reply, error);
    cg_reply_free(&reply);
    return status;
}

static cg_status work(cg_endpoint *endpoint, const cg_asker *asker, cg_error *error)
{
    for (;;) {
        double wait = 0;
        cg_http_response response;
        CG_TRY(cg_check_cancel(endpoint->options.monitor, error));
        CG_TRY(dispatch(endpoint, asker, &wait, error));
        if (wait == 0)
            return CG_OK;
        if (cg_http_wait(endpoint->http, wait, &response))
            CG_TRY(settle(endpoint, asker, &response, error));
    }
}

cg_status cg_endpoint_run(cg_endpoint *endpoint, const cg_asker *asker, cg_error *error)
{
    const cg_status status = work(endpoint, asker, error);
    cg_http_abandon(endpoint->http);
    for (size_t slot = 0; slot < CG_HTTP_SLOTS; slot++) {
        endpoint->requests[slot].state = IDLE;
        cg_buffer_free(&endpoint->requests[slot].query.text);
    }
    return status;
}

typedef struct {
    cg_span query; /* empty once it is handed out */
    cg_reply *reply;
    bool optional;
    unsigned failures;
} question;

static bool next_question(void *user, size_t slot, cg_query *query)
{
    (void)slot;
    question *asked = user;
    const bool waiting = asked->query.length > 0;
    cg_buffer_span(&query->text, asked->query);
    asked->query.length = 0;
    return waiting;
}

static cg_status keep_reply(void *user, size_t slot, const cg_reply *reply, cg_error *error)
{
    (void)slot, (void)error;
    const question *asked = user;
    asked->reply->rows = json_incref(reply->rows);
    return CG_OK;
}

static bool give_up(void *user, size_t slot, cg_query_fault fault)
{
    (void)slot;
    question *asked = user;
    const bool hopeless = fault != CG_QUERY_FAILED || ++asked->failures == OPTIONAL_ATTEMPTS;
    if (asked->optional && hopeless)
        asked->reply->verdict = CG_REPLY_TOO_HEAVY;
    return asked->optional && hopeless;
}

cg_status cg_endpoint_ask(cg_endpoint *endpoint, cg_span query, bool optional, cg_reply *reply,
                          cg_error *error)
{
    *reply = (cg_reply){0};
    question asked = {query, reply, optional, 0};
    return cg_endpoint_run(endpoint, &(cg_asker){&asked, next_question, keep_reply, give_up},
                           error);
}

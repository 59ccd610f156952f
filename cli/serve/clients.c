#include "cli/serve/clients.h"

#include <math.h>
#include <netinet/in.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* In seconds. */
static const double moment = 0.02;
static const double heavy_job = 0.1; /* of processor time */
static const double long_job = 1;
static const double stalled_job = 10;
static const double client_patience = 30; /* to send a whole request, or to take a whole answer */

typedef enum {
    RESTING, /* or sending its request */
    QUEUED,
    WORKING,
    REPLYING
} client_state;

struct serve_client {
    serve_clients *all;
    serve_client *next;
    int socket;
    unsigned char address[sizeof(struct in6_addr)];
    client_state state;
    double since; /* it came into this state */
    double deadline;
    _Atomic serve_verdict verdict;
    pthread_cond_t turn;
    clockid_t cpu_clock; /* of the connection's thread */
    double cpu_at_start;
    bool has_reported; /* progress, as a fetch or a scan of the whole cache does */
    const char *job_name;
    serve_progress progress;
};

struct serve_clients {
    serve_limits limits;
    unsigned cores;
    pthread_mutex_t lock; /* guards the rest, and every client */
    serve_client *first;
    bool stopping;
};

static double seconds_on(clockid_t clock)
{
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static double seconds_now(void)
{
    return seconds_on(CLOCK_MONOTONIC);
}

serve_clients *serve_clients_new(serve_limits limits)
{
    serve_clients *clients = calloc(1, sizeof *clients);
    if (!clients)
        return NULL;
    cpu_set_t cores;
    clients->cores = sched_getaffinity(0, sizeof cores, &cores) ? 1 : (unsigned)CPU_COUNT(&cores);
    clients->limits = limits;
    pthread_mutex_init(&clients->lock, NULL);
    return clients;
}

void serve_clients_free(serve_clients *clients)
{
    if (clients)
        pthread_mutex_destroy(&clients->lock);
    free(clients);
}

static void enter(serve_client *client, client_state state, double deadline)
{
    client->state = state;
    client->since = seconds_now();
    client->deadline = deadline;
}

static bool has_job(const serve_client *client)
{
    return client->state == QUEUED || client->state == WORKING;
}

static void cancel(serve_client *client, serve_verdict verdict)
{
    if (client->verdict == SERVE_GO_ON)
        client->verdict = verdict;
    pthread_cond_signal(&client->turn);
}

static bool has_left(const serve_client *client)
{
    struct pollfd watch = {.fd = client->socket, .events = POLLRDHUP};
    return poll(&watch, 1, 0) > 0;
}

void serve_clients_tick(serve_clients *clients)
{
    pthread_mutex_lock(&clients->lock);
    const double now = seconds_now();
    for (serve_client *client = clients->first; client; client = client->next) {
        if (now > client->deadline && has_job(client))
            cancel(client, SERVE_LATE);
        else if (now > client->deadline)
            shutdown(client->socket, SHUT_RDWR);
        else if (has_job(client) && now - client->since > moment && has_left(client))
            cancel(client, SERVE_LEFT);
    }
    pthread_mutex_unlock(&clients->lock);
}

void serve_clients_stop(serve_clients *clients)
{
    pthread_mutex_lock(&clients->lock);
    clients->stopping = true;
    for (serve_client *client = clients->first; client; client = client->next)
        cancel(client, SERVE_STOPPING);
    pthread_mutex_unlock(&clients->lock);
}

bool serve_clients_busy(serve_clients *clients)
{
    bool busy = false;
    pthread_mutex_lock(&clients->lock);
    for (const serve_client *client = clients->first; client; client = client->next)
        busy |= client->state != RESTING;
    pthread_mutex_unlock(&clients->lock);
    return busy;
}

static void copy_address(serve_client *client, const struct sockaddr *address)
{
    if (address->sa_family == AF_INET6)
        memcpy(client->address, &((const struct sockaddr_in6 *)address)->sin6_addr,
               sizeof(struct in6_addr));
    else
        memcpy(client->address, &((const struct sockaddr_in *)address)->sin_addr,
               sizeof(struct in_addr));
}

static bool shares_address(const serve_client *a, const serve_client *b)
{
    return memcmp(a->address, b->address, sizeof a->address) == 0;
}

static bool admits(const serve_clients *clients, const serve_client *newcomer)
{
    unsigned all = 0;
    unsigned of_address = 0;
    for (const serve_client *client = clients->first; client; client = client->next) {
        all++;
        of_address += shares_address(client, newcomer);
    }
    return all < clients->limits.connections &&
           of_address < clients->limits.connections_of_one_address;
}

serve_client *serve_client_open(serve_clients *clients, int socket, const struct sockaddr *address)
{
    serve_client *client = calloc(1, sizeof *client);
    if (!client)
        return NULL;
    client->all = clients;
    client->socket = socket;
    copy_address(client, address);
    enter(client, RESTING, seconds_now() + client_patience);
    pthread_mutex_lock(&clients->lock);
    const bool admitted = admits(clients, client);
    if (admitted) {
        pthread_cond_init(&client->turn, NULL);
        client->next = clients->first;
        clients->first = client;
    }
    pthread_mutex_unlock(&clients->lock);
    if (admitted)
        return client;
    free(client);
    return NULL;
}

void serve_client_close(serve_client *client)
{
    if (!client)
        return;
    serve_clients *clients = client->all;
    pthread_mutex_lock(&clients->lock);
    serve_client **link = &clients->first;
    while (*link != client)
        link = &(*link)->next;
    *link = client->next;
    pthread_mutex_unlock(&clients->lock);
    pthread_cond_destroy(&client->turn);
    free(client);
}

void serve_client_rest(serve_client *client)
{
    pthread_mutex_lock(&client->all->lock);
    enter(client, RESTING, seconds_now() + client_patience);
    pthread_mutex_unlock(&client->all->lock);
}

/* Not by its age, since on a crowded machine a light job is slow too. */
static bool is_heavy(const serve_client *client, double now)
{
    return client->has_reported ||
           (now - client->since >= heavy_job &&
            seconds_on(client->cpu_clock) - client->cpu_at_start >= heavy_job);
}

static bool is_long(const serve_client *client, double now)
{
    const double age = now - client->since;
    return client->state == WORKING && age >= long_job &&
           (age >= stalled_job || is_heavy(client, now));
}

static serve_client *longest_queued(const serve_clients *clients)
{
    serve_client *found = NULL;
    for (serve_client *client = clients->first; client; client = client->next)
        if (client->state == QUEUED && (!found || client->since < found->since))
            found = client;
    return found;
}

static bool has_room(const serve_clients *clients)
{
    const double now = seconds_now();
    unsigned working = 0;
    unsigned light = 0;
    for (const serve_client *client = clients->first; client; client = client->next) {
        if (client->state != WORKING)
            continue;
        working++;
        light += now - client->since < long_job && !is_heavy(client, now);
    }
    return working < clients->limits.jobs && light <= clients->cores;
}

static void start_queued(serve_clients *clients)
{
    for (serve_client *next = NULL; (next = longest_queued(clients)) && has_room(clients);) {
        enter(next, WORKING, next->deadline);
        pthread_cond_signal(&next->turn);
    }
}

/* Waiting is of use only while some job may soon end. */
static serve_verdict refusal_of(const serve_client *client)
{
    const serve_clients *clients = client->all;
    if (clients->stopping)
        return SERVE_STOPPING;
    const double now = seconds_now();
    unsigned all = 0;
    unsigned of_address = 0;
    for (const serve_client *other = clients->first; other; other = other->next) {
        const bool counts = is_long(other, now);
        all += counts;
        of_address += counts && shares_address(other, client);
    }
    if (all >= clients->limits.jobs)
        return SERVE_BUSY;
    return of_address >= clients->limits.jobs_of_one_address ? SERVE_GREEDY : SERVE_GO_ON;
}

/* Wakes now and then, since room is also made by a job's turning heavy. */
static void wait_briefly(serve_client *client)
{
    double whole = 0;
    const double fraction = modf(seconds_now() + moment, &whole);
    const struct timespec until = {(time_t)whole, (long)(fraction * 1e9)};
    pthread_cond_clockwait(&client->turn, &client->all->lock, CLOCK_MONOTONIC, &until);
}

serve_verdict serve_job_start(serve_client *client, const char *name, double seconds)
{
    pthread_mutex_lock(&client->all->lock);
    enter(client, QUEUED, seconds_now() + seconds);
    pthread_getcpuclockid(pthread_self(), &client->cpu_clock);
    client->cpu_at_start = seconds_on(client->cpu_clock);
    client->has_reported = false;
    client->job_name = name;
    client->progress = (serve_progress){.running = true};
    client->verdict = SERVE_GO_ON;
    while (client->state == QUEUED && client->verdict == SERVE_GO_ON) {
        client->verdict = refusal_of(client);
        if (client->verdict != SERVE_GO_ON)
            break;
        start_queued(client->all);
        if (client->state == QUEUED)
            wait_briefly(client);
    }
    pthread_mutex_unlock(&client->all->lock);
    return client->verdict;
}

void serve_job_end(serve_client *client)
{
    pthread_mutex_lock(&client->all->lock);
    enter(client, REPLYING, seconds_now() + client_patience);
    client->job_name = NULL;
    start_queued(client->all);
    pthread_mutex_unlock(&client->all->lock);
}

serve_verdict serve_job_verdict(const serve_client *client)
{
    return atomic_load_explicit(&client->verdict, memory_order_relaxed);
}

double serve_job_seconds(const serve_client *client)
{
    return seconds_now() - client->since;
}

void serve_job_report(serve_client *client, const cg_progress *progress)
{
    serve_progress now = {.running = true, .done = progress->done, .total = progress->total};
    snprintf(now.stage, sizeof now.stage, "%s", progress->stage);
    snprintf(now.detail, sizeof now.detail, "%s", progress->detail ? progress->detail : "");
    pthread_mutex_lock(&client->all->lock);
    client->progress = now;
    client->has_reported = true;
    pthread_mutex_unlock(&client->all->lock);
}

serve_progress serve_job_progress(serve_clients *clients, const char *name)
{
    serve_progress progress = {0};
    pthread_mutex_lock(&clients->lock);
    for (const serve_client *client = clients->first; client; client = client->next)
        if (client->job_name && strcmp(client->job_name, name) == 0)
            progress = client->progress;
    pthread_mutex_unlock(&clients->lock);
    return progress;
}

#include "cli/serve/server.h"

#include <cluegraph/explorer.h>
#include <errno.h>
#include <netdb.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    TICK_NANOSECONDS = 50 * 1000 * 1000,
    TICKS_TO_DRAIN = 40,
    SPARE_CONNECTIONS = 256, /* those that are being told to come back later */
    REFUSAL_SECONDS = 1
};

static bool is_empty(cg_cache *cache)
{
    cg_document *stats = NULL;
    const bool empty = cg_stats(cache, &stats, NULL) == CG_OK && !cli_number_at(stats, "triples");
    cg_document_free(stats);
    return empty;
}

/* Whatever first fills a cache settles its profile and its endpoint, which are read on opening. */
static cg_status reopen_if_filled(serve_server *server, cg_error *error)
{
    if (!server->cache_was_empty || is_empty(server->cache))
        return CG_OK;
    cli_call opener = {.settings = server->call->settings, .console = server->call->console};
    const cg_status status = cli_open_cache(&opener, error);
    if (status != CG_OK)
        return status;
    cg_cache_close(server->cache);
    server->cache = opener.cache;
    server->cache_was_empty = false;
    return CG_OK;
}

cg_status serve_share_cache(serve_server *server, cg_share_options options, cg_cache **out,
                            cg_error *error)
{
    options.size = sizeof options;
    options.offline |= !server->fetches;
    pthread_mutex_lock(&server->cache_lock);
    cg_status status = reopen_if_filled(server, error);
    if (status == CG_OK)
        status = cg_cache_share(server->cache, &options, out, error);
    pthread_mutex_unlock(&server->cache_lock);
    return status;
}

static void tidy_cache(serve_server *server)
{
    cg_cache *cache = NULL;
    cg_error error;
    if (serve_share_cache(server, (cg_share_options){0}, &cache, &error) == CG_OK)
        cg_cache_tidy(cache);
    cg_cache_close(cache);
}

/* Answers before the request is read, so that even a client that sends nothing is told why. */
static void turn_away(struct MHD_Connection *connection, int socket)
{
    static const char body[] = "{\"error\":{\"status\":503,\"code\":\"busy\",\"message\":\"the "
                               "server has too many connections; try again shortly\"}}\n";
    cli_phrase reply = {""};
    cli_append(&reply,
               "HTTP/1.1 503 Service Unavailable\r\nConnection: close\r\nRetry-After: 1\r\n"
               "Content-Type: application/json\r\nContent-Length: %zu\r\n\r\n%s",
               strlen(body), body);
    send(socket, reply.text, strlen(reply.text), MSG_NOSIGNAL | MSG_DONTWAIT);
    shutdown(socket, SHUT_WR);
    MHD_set_connection_option(connection, MHD_CONNECTION_OPTION_TIMEOUT, (unsigned)REFUSAL_SECONDS);
}

static void note_connection(void *user, struct MHD_Connection *connection, void **client,
                            enum MHD_ConnectionNotificationCode event)
{
    const serve_server *server = user;
    if (event == MHD_CONNECTION_NOTIFY_CLOSED) {
        serve_client_close(*client);
        return;
    }
    const int socket =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    *client = serve_client_open(
        server->clients, socket,
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr);
    if (!*client)
        turn_away(connection, socket);
}

static int listen_at(const struct addrinfo *address)
{
    const int on = 1;
    const int listener = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (listener < 0)
        return -1;
    setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    if (bind(listener, address->ai_addr, address->ai_addrlen) == 0 &&
        listen(listener, SOMAXCONN) == 0)
        return listener;
    const int failure = errno;
    close(listener);
    errno = failure;
    return -1;
}

static cg_status open_listener(const serve_options *options, int *listener, cg_error *error)
{
    char port[NI_MAXSERV];
    snprintf(port, sizeof port, "%u", options->port);
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *found = NULL;
    const int unknown = getaddrinfo(options->host, port, &hints, &found);
    if (unknown)
        return cli_fail(error, CG_BAD_INPUT,
                        "--host %.200s: %s; give an address of this machine, such as 127.0.0.1",
                        options->host, gai_strerror(unknown));
    for (const struct addrinfo *next = found; next && *listener < 0; next = next->ai_next)
        *listener = listen_at(next);
    const int failure = errno;
    freeaddrinfo(found);
    if (*listener >= 0)
        return CG_OK;
    return cli_fail(error, CG_BAD_INPUT, "cannot listen on %.200s, port %s: %s; %s", options->host,
                    port, strerror(failure),
                    failure == EADDRNOTAVAIL ? "give an address of this machine to --host"
                                             : "choose another --port, or 0 for any free one");
}

/* Settles what is allowed by where the socket really is, and gives its address for a browser. */
static cli_phrase locate(serve_server *server, int listener)
{
    struct sockaddr_storage address;
    socklen_t length = sizeof address;
    char host[NI_MAXHOST] = "";
    char port[NI_MAXSERV] = "";
    if (getsockname(listener, (struct sockaddr *)&address, &length) == 0)
        getnameinfo((struct sockaddr *)&address, length, host, sizeof host, port, sizeof port,
                    NI_NUMERICHOST | NI_NUMERICSERV);
    const serve_options *options = &server->options;
    server->on_loopback = serve_is_loopback_name(host);
    const bool is_private = server->on_loopback && !options->hosts.count && !options->read_only;
    server->writes = is_private || options->allow_writes;
    server->fetches = is_private || options->allow_fetch;
    const char *shown = cli_has_word("0.0.0.0 ::", host) ? "127.0.0.1" : host;
    const bool is_ipv6 = strchr(shown, ':') != NULL;
    cli_phrase url = {""};
    cli_append(&url, "http://%s%s%s:%s/", is_ipv6 ? "[" : "", shown, is_ipv6 ? "]" : "", port);
    return url;
}

static bool keep_bytes(void *user, const char *bytes, size_t length)
{
    serve_bytes *kept = user;
    char *grown = realloc(kept->data, kept->length + length);
    if (grown) {
        memcpy(grown + kept->length, bytes, length);
        *kept = (serve_bytes){grown, kept->length + length};
    }
    return grown != NULL;
}

static cg_status prepare(serve_server *server, cg_error *error)
{
    const serve_options *options = &server->options;
    /* On loopback every client has the same address, also behind a proxy. */
    const unsigned shares = server->on_loopback ? 1 : 2;
    server->clients = serve_clients_new((serve_limits){
        .connections = options->max_connections,
        .connections_of_one_address = (options->max_connections + shares - 1) / shares,
        .jobs = options->max_jobs,
        .jobs_of_one_address = (options->max_jobs + shares - 1) / shares});
    json_t *description = serve_openapi();
    server->openapi.data = description ? json_dumps(description, JSON_INDENT(2)) : NULL;
    json_decref(description);
    if (!server->clients || !server->openapi.data)
        return serve_no_memory(error);
    server->openapi.length = strlen(server->openapi.data);
    server->cache_was_empty = is_empty(server->cache);
    const cg_status status = cg_explorer_page(keep_bytes, &server->explorer, error);
    return status == CG_WRITE_FAILED ? serve_no_memory(error) : status;
}

static struct MHD_Daemon *start_daemon(serve_server *server, int listener)
{
    return MHD_start_daemon(
        MHD_USE_THREAD_PER_CONNECTION | MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_ITC, 0, NULL, NULL,
        serve_handle, server, MHD_OPTION_LISTEN_SOCKET, listener, MHD_OPTION_CONNECTION_LIMIT,
        server->options.max_connections + SPARE_CONNECTIONS, MHD_OPTION_NOTIFY_CONNECTION,
        note_connection, server, MHD_OPTION_NOTIFY_COMPLETED, serve_complete, server,
        MHD_OPTION_END);
}

/* The main thread takes these itself, since for a server they are the normal way to end. */
static sigset_t block_stop_signals(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    sigset_t signals;
    sigemptyset(&signals);
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++) {
        struct sigaction action;
        if (sigaction(numbers[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&signals, numbers[i]);
    }
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    return signals;
}

static void tick_until_signal(serve_server *server, const sigset_t *signals)
{
    const struct timespec tick = {.tv_nsec = TICK_NANOSECONDS};
    while (!cli_interrupted() && sigtimedwait(signals, NULL, &tick) < 0) {
        serve_clients_tick(server->clients);
        tidy_cache(server);
    }
    pthread_sigmask(SIG_UNBLOCK, signals, NULL); /* so that more of them can force the end */
    serve_clients_stop(server->clients);
    for (int i = 0; i < TICKS_TO_DRAIN && serve_clients_busy(server->clients); i++)
        nanosleep(&tick, NULL);
}

static void announce(const serve_server *server, const char *url)
{
    cli_call *call = server->call;
    cli_print(call, "%s\n", url);
    fflush(call->output.stream);
    cli_say(call, CG_NOTICE_INFO,
            "Open that address to explore; the API is under %s. Ctrl-C stops.", SERVE_API);
    if (!server->on_loopback)
        cli_say(call, CG_NOTICE_INFO,
                "Other machines can reach it, with no password. It %s corrections, and %s.",
                server->writes ? "takes" : "takes no",
                server->fetches ? "may fetch" : "fetches nothing");
}

static cg_status serve_on(serve_server *server, int listener, cg_error *error)
{
    const cli_phrase url = locate(server, listener);
    const cg_status status = prepare(server, error);
    if (status != CG_OK) {
        close(listener);
        return status;
    }
    const sigset_t signals = block_stop_signals();
    struct MHD_Daemon *daemon = start_daemon(server, listener);
    if (!daemon)
        return cli_fail(error, CG_NO_MEMORY,
                        "cannot start the server; check the limits on memory, threads and files");
    announce(server, url.text);
    tick_until_signal(server, &signals);
    MHD_stop_daemon(daemon);
    return CG_OK;
}

cg_status serve_until_stopped(cli_call *call, const serve_options *options, cg_error *error)
{
    int listener = -1;
    cg_status status = open_listener(options, &listener, error);
    if (status != CG_OK)
        return status;
    serve_server server = {.call = call, .options = *options, .cache = call->cache};
    call->cache = NULL; /* the server may swap it for another */
    pthread_mutex_init(&server.cache_lock, NULL);
    status = serve_on(&server, listener, error);
    pthread_mutex_destroy(&server.cache_lock);
    call->cache = server.cache;
    serve_clients_free(server.clients);
    free(server.explorer.data);
    free(server.openapi.data);
    return status;
}

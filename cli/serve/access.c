/* Any page that the user visits can send requests to this machine. The Host check stops one that
 * has pointed its own name at us (DNS rebinding), and the Origin check one that has not. */
#include <arpa/inet.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "cli/serve/server.h"

enum {
    LONGEST_HOST = 256,
    LOOPBACK_NETWORK = 127
};

static bool is_address(const char *host)
{
    struct in6_addr address;
    return inet_pton(AF_INET, host, &address) == 1 || inet_pton(AF_INET6, host, &address) == 1;
}

bool serve_is_loopback_name(const char *host)
{
    struct in6_addr address;
    if (inet_pton(AF_INET, host, &address) == 1)
        return address.s6_addr[0] == LOOPBACK_NETWORK;
    if (inet_pton(AF_INET6, host, &address) == 1)
        return IN6_IS_ADDR_LOOPBACK(&address);
    return strcasecmp(host, "localhost") == 0;
}

/* The name in "name:port" or "[address]:port". False if the header is no such thing. */
static bool read_host(const char *header, char name[LONGEST_HOST])
{
    const bool in_brackets = header[0] == '[';
    const char *start = header + in_brackets;
    const size_t length = strcspn(start, in_brackets ? "]" : ":");
    if (!length || length >= LONGEST_HOST || (in_brackets && !start[length]))
        return false;
    memcpy(name, start, length);
    name[length] = '\0';
    const char *port = start + length + in_brackets;
    return !*port || (*port == ':' && !port[1 + strspn(port + 1, "0123456789")]);
}

static bool is_own_name(const serve_server *server, const char *name)
{
    if (serve_is_loopback_name(name) || strcasecmp(name, server->options.host) == 0)
        return true;
    for (size_t i = 0; i < server->options.hosts.count; i++)
        if (strcasecmp(name, server->options.hosts.items[i]) == 0)
            return true;
    char machine[LONGEST_HOST] = "";
    return !server->on_loopback &&
           (is_address(name) ||
            (gethostname(machine, sizeof machine - 1) == 0 && strcasecmp(name, machine) == 0));
}

bool serve_check_host(const serve_request *request, cg_error *error)
{
    const char *header = serve_header(request, "Host");
    char name[LONGEST_HOST];
    if (header && read_host(header, name) && is_own_name(request->server, name))
        return true;
    cli_fail(error, CG_BAD_INPUT,
             "the Host header does not name this server; use the address that it printed, or "
             "start it with --allow-host NAME");
    return false;
}

/* What follows the scheme, or NULL if that is not the web's. */
static const char *authority_of(const char *origin)
{
    if (strncasecmp(origin, "http://", strlen("http://")) == 0)
        return origin + strlen("http://");
    return strncasecmp(origin, "https://", strlen("https://")) == 0 ? origin + strlen("https://")
                                                                    : NULL;
}

bool serve_is_origin(const char *text)
{
    const char *scheme_end = strstr(text, "://");
    if (!scheme_end)
        return strcmp(text, "*") == 0 || strcmp(text, "null") == 0;
    const char *authority = scheme_end + strlen("://");
    const char *rest = authority + strcspn(authority, "/?#*, \t\r\n");
    return scheme_end > text && rest > authority && (!*rest || strcmp(rest, "/") == 0);
}

/* The value for Access-Control-Allow-Origin, or NULL. */
static const char *find_allowed(cli_words allowed, const char *origin)
{
    const size_t length = strlen(origin);
    for (size_t i = 0; i < allowed.count; i++) {
        const char *item = allowed.items[i];
        if (strcmp(item, "*") == 0)
            return item;
        if (strncasecmp(item, origin, length) == 0 &&
            (!item[length] || strcmp(item + length, "/") == 0))
            return origin;
    }
    return NULL;
}

/* A browser sends no Origin for a frame or an image, but does say whose page asked for it. */
static bool is_from_elsewhere(const serve_request *request, const char *origin)
{
    const char *site = serve_header(request, "Sec-Fetch-Site");
    if (!origin)
        return site && !cli_has_word("same-origin none", site);
    const char *authority = authority_of(origin);
    return !authority || strcasecmp(authority, serve_header(request, "Host")) != 0;
}

static const char *objection_to_write(const serve_request *request, bool is_from_elsewhere)
{
    const serve_server *server = request->server;
    if (!server->writes)
        return server->options.read_only
                   ? "this server was started with --read-only"
                   : "this server can be reached from other machines, so it is read-only; start it "
                     "with --allow-writes to change that";
    const bool is_named = request->allowed_origin && strcmp(request->allowed_origin, "*") != 0;
    if (is_from_elsewhere && !(is_named && server->options.allow_writes))
        return "another origin may write only if --allow-origin names it, and with --allow-writes";
    return NULL;
}

bool serve_check_origin(serve_request *request, const char *method, cg_error *error)
{
    const char *origin = serve_header(request, "Origin");
    const bool elsewhere = is_from_elsewhere(request, origin);
    if (origin)
        request->allowed_origin = find_allowed(request->server->options.origins, origin);
    request->is_foreign = elsewhere && !request->allowed_origin;
    const char *objection = NULL;
    if (request->is_foreign && !cli_has_word("GET HEAD", method))
        objection = "this origin is not allowed; start the server with --allow-origin ORIGIN";
    else if (request->route && request->route->kind == SERVE_WRITE && strcmp(method, "POST") == 0)
        objection = objection_to_write(request, elsewhere);
    if (objection)
        cli_fail(error, CG_BAD_INPUT, "%s", objection);
    return !objection;
}

/* libmicrohttpd calls serve_handle when the headers are in, for each piece of the body, and once
 * more at the end. A refusal at the first call closes the connection with the body unread. */
#include <cluegraph/explorer.h>
#include <stdlib.h>
#include <string.h>

#include "cli/serve/server.h"

enum {
    LARGEST_PARAMETERS = 64 << 10
};

const char *serve_header(const serve_request *request, const char *name)
{
    return MHD_lookup_connection_value(request->connection, MHD_HEADER_KIND, name);
}

static enum MHD_Result send_explorer(serve_request *request)
{
    /* Another site could frame the page and trick the user into marking facts wrong. */
    return serve_send(request, (serve_reply){MHD_HTTP_OK, "text/html; charset=utf-8",
                                             request->server->explorer, false,
                                             "Content-Security-Policy", "frame-ancestors 'self'"});
}

static enum MHD_Result send_openapi(serve_request *request)
{
    return serve_send(request, (serve_reply){.status = MHD_HTTP_OK,
                                             .media_type = "application/json",
                                             .body = request->server->openapi});
}

static cg_status list_groups(cg_cache *cache, json_t *list, cg_error *error)
{
    for (size_t i = 0;; i++) {
        const char *group = NULL;
        const cg_status status = cg_relation_group(cache, i, &group, error);
        if (!group)
            return status;
        if (json_array_append_new(list, serve_json_text(group)) != 0)
            return serve_no_memory(error);
    }
}

static enum MHD_Result send_about(serve_request *request)
{
    cg_error error;
    cg_cache *cache = NULL;
    serve_server *server = request->server;
    if (serve_share_cache(server, (cg_share_options){0}, &cache, &error) != CG_OK)
        return serve_send_error(request, (serve_reply){0}, &error);
    json_t *about =
        json_pack("{s:s, s:i, s:s, s:b, s:b, s:b, s:[]}", "format", "cluegraph-server", "version",
                  1, "release", cg_version(), "sample", cli_given(server->call, "sample"), "writes",
                  server->writes, "fetches", cg_cache_fetches(cache), "groups");
    const cg_status status = list_groups(cache, json_object_get(about, "groups"), &error);
    cg_cache_close(cache);
    if (status == CG_OK)
        return serve_send_json(request, (serve_reply){.status = MHD_HTTP_OK}, about);
    json_decref(about);
    return serve_send_error(request, (serve_reply){0}, &error);
}

static enum MHD_Result send_progress(serve_request *request)
{
    const char *name = serve_parameter(request, "job");
    if (!name) {
        cg_error error;
        cli_fail(&error, CG_BAD_INPUT, "the parameter 'job' is missing");
        return serve_send_error(request, (serve_reply){0}, &error);
    }
    const serve_progress now = serve_job_progress(request->server->clients, name);
    return serve_send_json(request, (serve_reply){.status = MHD_HTTP_OK},
                           json_pack("{s:s, s:i, s:b, s:o, s:o, s:I, s:I}", "format",
                                     "cluegraph-progress", "version", 1, "running", now.running,
                                     "stage", serve_json_text(now.stage), "detail",
                                     serve_json_text(now.detail), "done", (json_int_t)now.done,
                                     "total", (json_int_t)now.total));
}

typedef enum MHD_Result answer_fn(serve_request *request);

static const char *with_one_slash(const char *path)
{
    while (path[0] == '/' && path[1] == '/')
        path++;
    return path;
}

/* Also sets the route. */
static answer_fn *find_answer(serve_request *request, const char *path)
{
    if (strcmp(path, "/") == 0)
        return send_explorer;
    if (strncmp(path, SERVE_API, strlen(SERVE_API)) != 0)
        return NULL;
    const char *name = path + strlen(SERVE_API);
    request->route = serve_find_route(name);
    if (request->route)
        return serve_run;
    if (strcmp(name, "openapi.json") == 0)
        return send_openapi;
    if (strcmp(name, "server") == 0)
        return send_about;
    return strcmp(name, "progress") == 0 ? send_progress : NULL;
}

static bool takes_post(const serve_request *request)
{
    return request->route && request->route->kind != SERVE_QUESTION;
}

static size_t body_limit(const serve_request *request)
{
    const size_t most = request->server->options.max_body;
    const bool is_document = request->route && request->route->kind == SERVE_DOCUMENT;
    return is_document || most < LARGEST_PARAMETERS ? most : LARGEST_PARAMETERS;
}

static enum MHD_Result refuse_body(serve_request *request)
{
    cg_error error;
    cli_fail(&error, CG_LIMIT, "this request's body may hold %zu bytes at most; see --max-body",
             body_limit(request));
    return serve_send_error(request, (serve_reply){0}, &error);
}

static enum MHD_Result begin(serve_request *request, const char *path, const char *method)
{
    cg_error error;
    find_answer(request, path);
    if (!serve_check_host(request, &error) || !serve_check_origin(request, method, &error))
        return serve_send_error(request, (serve_reply){.status = MHD_HTTP_FORBIDDEN}, &error);
    const char *length = serve_header(request, "Content-Length");
    return length && strtoull(length, NULL, 10) > body_limit(request) ? refuse_body(request)
                                                                      : MHD_YES;
}

/* A body in chunks tells its length too late to be refused at once, so its excess is dropped. */
static enum MHD_Result receive(serve_request *request, const char *bytes, size_t length)
{
    serve_bytes *body = &request->body;
    const size_t total = body->length + length;
    if (total <= body_limit(request)) {
        char *grown = realloc(body->data, total + 1);
        if (!grown)
            return MHD_NO;
        memcpy(grown + body->length, bytes, length);
        grown[total] = '\0';
        body->data = grown;
    }
    body->length = total;
    return MHD_YES;
}

static enum MHD_Result finish(serve_request *request, const char *path, const char *method)
{
    cg_error error;
    answer_fn *answer = find_answer(request, path);
    const char *methods = takes_post(request) ? "POST" : "GET, HEAD";
    if (request->body.length > body_limit(request))
        return refuse_body(request);
    if (!answer) {
        cli_fail(&error, CG_BAD_INPUT, "there is no such route; see %sopenapi.json", SERVE_API);
        return serve_send_error(request, (serve_reply){.status = MHD_HTTP_NOT_FOUND}, &error);
    }
    serve_reply allow = {.status = MHD_HTTP_NO_CONTENT, .header = "Allow", .value = methods};
    if (strcmp(method, "OPTIONS") == 0)
        return serve_send(request, allow);
    if (!cli_has_word(takes_post(request) ? "POST" : "GET HEAD", method)) {
        allow.status = MHD_HTTP_METHOD_NOT_ALLOWED;
        cli_fail(&error, CG_BAD_INPUT, "this route takes %s", methods);
        return serve_send_error(request, allow, &error);
    }
    if (serve_read_parameters(request, &error) != CG_OK)
        return serve_send_error(request, (serve_reply){0}, &error);
    return answer(request);
}

static serve_client *client_of(struct MHD_Connection *connection)
{
    return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
}

enum MHD_Result serve_handle(void *server, struct MHD_Connection *connection, const char *path,
                             const char *method, const char *version, const char *upload,
                             size_t *upload_size, void **state)
{
    (void)version;
    serve_request *request = *state;
    if (request && *upload_size) {
        const size_t length = *upload_size;
        *upload_size = 0;
        return receive(request, upload, length);
    }
    if (request)
        return finish(request, with_one_slash(path), method);
    serve_client *client = client_of(connection);
    if (!client || !(*state = request = malloc(sizeof *request)))
        return MHD_NO;
    *request = (serve_request){.server = server, .connection = connection, .client = client};
    return begin(request, with_one_slash(path), method);
}

void serve_complete(void *server, struct MHD_Connection *connection, void **state,
                    enum MHD_RequestTerminationCode reason)
{
    (void)server, (void)connection, (void)reason;
    serve_request *request = *state;
    if (!request)
        return;
    serve_client_rest(request->client);
    json_decref(request->parameters);
    json_decref(request->notices);
    free(request->body.data);
    free(request);
    *state = NULL;
}

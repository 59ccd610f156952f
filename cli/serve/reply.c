#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "cli/serve/server.h"

enum {
    LONGEST_NOTICES = 3500 /* proxies commonly refuse headers of over 4 kB in all */
};

static const char no_memory[] =
    "{\"error\":{\"status\":503,\"code\":\"no-memory\",\"message\":\"out of memory\"}}\n";

static const struct {
    unsigned status;
    const char *code;
} by_kind[] = {[CG_OK] = {MHD_HTTP_INTERNAL_SERVER_ERROR, "failed"},
               [CG_NO_RESULT] = {422, "no-result"},
               [CG_BAD_INPUT] = {MHD_HTTP_BAD_REQUEST, "bad-input"},
               [CG_UNKNOWN_NAME] = {MHD_HTTP_NOT_FOUND, "unknown-name"},
               [CG_AMBIGUOUS_NAME] = {MHD_HTTP_BAD_REQUEST, "ambiguous-name"},
               [CG_LIMIT] = {413, "limit"},
               [CG_ENDPOINT_FAILED] = {MHD_HTTP_BAD_GATEWAY, "endpoint-failed"},
               [CG_CACHE_FAILED] = {MHD_HTTP_INTERNAL_SERVER_ERROR, "cache-failed"},
               [CG_WRITE_FAILED] = {MHD_HTTP_INTERNAL_SERVER_ERROR, "failed"},
               [CG_NO_MEMORY] = {MHD_HTTP_SERVICE_UNAVAILABLE, "no-memory"},
               [CG_CANCELLED] = {MHD_HTTP_SERVICE_UNAVAILABLE, "busy"}};

cg_status serve_no_memory(cg_error *error)
{
    return cli_fail(error, CG_NO_MEMORY, "out of memory");
}

json_t *serve_json_text(const char *text)
{
    json_t *whole = json_string(text);
    char *copy = whole ? NULL : strdup(text);
    if (!copy)
        return whole;
    for (char *byte = copy; *byte; byte++)
        if (!isascii(*byte))
            *byte = '?';
    whole = json_string(copy);
    free(copy);
    return whole;
}

/* Percent-encoded, so that no label can end the header. False if it does not fit. */
static bool encode(const char *text, char out[LONGEST_NOTICES])
{
    size_t length = 0;
    for (; *text && length + sizeof "%00" < LONGEST_NOTICES; text++) {
        const unsigned char byte = (unsigned char)*text;
        if (isalnum(byte) || strchr("-_.", byte))
            out[length++] = *text;
        else
            length += (size_t)snprintf(out + length, sizeof "%00", "%%%02X", byte);
    }
    out[length] = '\0';
    return !*text;
}

static void add_notices(struct MHD_Response *response, json_t *notices)
{
    char value[LONGEST_NOTICES];
    for (size_t count = json_array_size(notices); count; json_array_remove(notices, --count)) {
        char *text = json_dumps(notices, JSON_COMPACT);
        const bool fits = text && encode(text, value);
        free(text);
        if (fits) {
            MHD_add_response_header(response, SERVE_NOTICES_HEADER, value);
            return;
        }
    }
}

static bool add_headers(struct MHD_Response *response, const serve_request *request,
                        const serve_reply *reply)
{
    const char *origin = request->allowed_origin;
    const bool asks_leave = origin && reply->status == MHD_HTTP_NO_CONTENT;
    const bool asks_patience = reply->status == MHD_HTTP_SERVICE_UNAVAILABLE ||
                               reply->status == MHD_HTTP_TOO_MANY_REQUESTS;
    const char *const headers[][2] = {
        {"Content-Type", reply->media_type},
        {"X-Content-Type-Options", "nosniff"},
        {"Cache-Control", "no-cache"},
        {"Retry-After", asks_patience ? "1" : NULL},
        {"Vary", request->server->options.origins.count ? "Origin" : NULL},
        {"Access-Control-Allow-Origin", origin},
        {"Access-Control-Expose-Headers",
         origin ? SERVE_NOTICES_HEADER ", Content-Disposition, Retry-After" : NULL},
        {"Access-Control-Allow-Methods", asks_leave ? reply->value : NULL},
        {"Access-Control-Allow-Headers", asks_leave ? "Content-Type, Cache-Control" : NULL},
        {reply->header, reply->value}};
    for (size_t i = 0; i < sizeof headers / sizeof headers[0]; i++)
        if (headers[i][1] && !MHD_add_response_header(response, headers[i][0], headers[i][1]))
            return false;
    add_notices(response, request->notices);
    return true;
}

enum MHD_Result serve_send(serve_request *request, serve_reply reply)
{
    struct MHD_Response *response = MHD_create_response_from_buffer(
        reply.body.length, reply.body.data,
        reply.frees_body ? MHD_RESPMEM_MUST_FREE : MHD_RESPMEM_PERSISTENT);
    if (!response) {
        free(reply.frees_body ? reply.body.data : NULL);
        return MHD_NO;
    }
    const enum MHD_Result result =
        add_headers(response, request, &reply)
            ? MHD_queue_response(request->connection, reply.status, response)
            : MHD_NO;
    MHD_destroy_response(response);
    return result;
}

enum MHD_Result serve_send_json(serve_request *request, serve_reply reply, json_t *value)
{
    char *text = value ? json_dumps(value, JSON_COMPACT) : NULL;
    json_decref(value);
    reply.media_type = "application/json";
    reply.frees_body = text != NULL;
    reply.body.data = text ? text : (char *)no_memory;
    reply.body.length = strlen(reply.body.data);
    if (text)
        text[reply.body.length++] = '\n'; /* in place of its NUL */
    else
        reply.status = MHD_HTTP_SERVICE_UNAVAILABLE;
    return serve_send(request, reply);
}

static const char *code_of(unsigned status, cg_status kind)
{
    if (status == MHD_HTTP_FORBIDDEN)
        return "forbidden";
    return status == MHD_HTTP_NOT_FOUND && kind == CG_BAD_INPUT ? "no-route" : by_kind[kind].code;
}

enum MHD_Result serve_send_error(serve_request *request, serve_reply reply, const cg_error *error)
{
    if (!reply.status)
        reply.status = by_kind[error->status].status;
    const char *message = error->message[0] ? error->message : cg_status_text(error->status);
    return serve_send_json(request, reply,
                           json_pack("{s:{s:i, s:s, s:o}}", "error", "status", (int)reply.status,
                                     "code", code_of(reply.status, error->status), "message",
                                     serve_json_text(message)));
}

/* Runs a request's command, with its output in memory and its monitor on the connection. */
#include <stdlib.h>
#include <string.h>

#include "cli/serve/server.h"

enum {
    MOST_NOTICES = 8,
    OFFLINE_SECONDS = 30,
    FETCHING_SECONDS = 300
};

static void note_progress(void *user, const cg_progress *progress)
{
    const serve_request *request = user;
    serve_job_report(request->client, progress);
}

static void keep_notice(void *user, cg_notice_level level, const char *message)
{
    serve_request *request = user;
    if (level == CG_NOTICE_DETAIL || json_array_size(request->notices) >= MOST_NOTICES)
        return;
    if (!request->notices)
        request->notices = json_array();
    json_array_append_new(request->notices,
                          json_pack("{s:s, s:o}", "level",
                                    level == CG_NOTICE_WARNING ? "warning" : "note", "message",
                                    serve_json_text(message)));
}

static bool is_cancelled(void *user)
{
    const serve_request *request = user;
    return serve_job_verdict(request->client) != SERVE_GO_ON;
}

static unsigned explain(serve_verdict verdict, double seconds, cg_error *error)
{
    if (verdict == SERVE_LATE)
        cli_fail(error, CG_LIMIT,
                 "no answer within %g s; ask for less, or start the server with a higher "
                 "--timeout. Whatever was fetched is kept",
                 seconds);
    else if (verdict == SERVE_GREEDY)
        cli_fail(error, CG_CANCELLED, "you have too many long requests running; let one finish");
    else if (verdict == SERVE_BUSY)
        cli_fail(error, CG_CANCELLED, "the server is busy with long requests; try again shortly");
    else
        cli_fail(error, CG_CANCELLED, "%s",
                 verdict == SERVE_LEFT ? "the client has left" : "the server is stopping");
    return verdict == SERVE_GREEDY ? MHD_HTTP_TOO_MANY_REQUESTS : MHD_HTTP_SERVICE_UNAVAILABLE;
}

/* A negative answer, such as no path, is an answer all the same if it comes with a document. */
static cg_status capture(cli_call *call, serve_bytes *out, cg_error *error)
{
    call->output.stream = open_memstream(&out->data, &out->length);
    if (!call->output.stream)
        return serve_no_memory(error);
    const cg_status status = call->command->run(call, error);
    if (fclose(call->output.stream) != 0 || call->output.failure || !out->data)
        return serve_no_memory(error);
    return status == CG_NO_RESULT && out->length ? CG_OK : status;
}

static double time_limit(const serve_server *server, cg_cache *cache)
{
    if (server->options.timeout > 0)
        return server->options.timeout;
    return cg_cache_fetches(cache) ? FETCHING_SECONDS : OFFLINE_SECONDS;
}

static cg_status run_in_turn(serve_request *request, cli_call *call, serve_reply *reply,
                             cg_error *error)
{
    serve_client *client = request->client;
    const double seconds = time_limit(request->server, call->cache);
    cg_status status = CG_CANCELLED;
    if (serve_job_start(client, serve_parameter(request, "job"), seconds) == SERVE_GO_ON)
        status = capture(call, &reply->body, error);
    if (status == CG_CANCELLED)
        reply->status = explain(serve_job_verdict(client), seconds, error);
    else if (status == CG_LIMIT && cli_given(call, "timeout") &&
             serve_job_seconds(client) >= cli_number(call, "timeout"))
        reply->status = MHD_HTTP_SERVICE_UNAVAILABLE;
    else if (status != CG_OK)
        error->status = status;
    serve_job_end(client);
    return status;
}

static cg_status run_call(serve_request *request, cli_call *call, serve_reply *reply,
                          cg_error *error)
{
    call->console.monitor = (cg_monitor){.size = sizeof(cg_monitor),
                                         .user = request,
                                         .progress = note_progress,
                                         .notice = keep_notice,
                                         .cancelled = is_cancelled};
    /* Fetching writes to the cache, so another site's page may not cause it. */
    const char *caching = serve_header(request, "Cache-Control");
    const cg_share_options options = {.monitor = cli_monitor(call),
                                      .offline = request->is_foreign || cli_given(call, "offline"),
                                      .retry = caching && strstr(caching, "no-cache")};
    cg_status status = serve_share_cache(request->server, options, &call->cache, error);
    if (status == CG_OK)
        status = run_in_turn(request, call, reply, error);
    cg_cache_close(call->cache);
    return status;
}

enum MHD_Result serve_run(serve_request *request)
{
    cli_call call;
    cg_error error = {0};
    serve_reply reply = {0};
    cg_status status = serve_make_call(request, &call, &error);
    if (status == CG_OK)
        status = run_call(request, &call, &reply, &error);
    cli_free_arguments(&call);
    if (status != CG_OK) {
        free(reply.body.data);
        return serve_send_error(request, (serve_reply){.status = reply.status}, &error);
    }
    const serve_media media = serve_media_of(cli_format(&call));
    cli_phrase disposition = {""};
    cli_append(&disposition, "inline; filename=\"%s.%s\"", request->route->name,
               media.extension ? media.extension : media.format);
    return serve_send(request, (serve_reply){MHD_HTTP_OK, media.media_type, reply.body, true,
                                             "Content-Disposition", disposition.text});
}

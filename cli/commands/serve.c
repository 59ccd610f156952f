#include <string.h>

#include "cli/serve/server.h"

enum {
    DEFAULT_PORT = 8417,
    DEFAULT_BODY = 4 << 20,
    DEFAULT_CONNECTIONS = 256,
    DEFAULT_JOBS = 16
};

static uint64_t integer_or(const cli_call *call, const char *option, uint64_t fallback)
{
    return cli_given(call, option) ? cli_integer(call, option) : fallback;
}

static cg_status check_options(const cli_call *call, const serve_options *options, cg_error *error)
{
    if (options->read_only && options->allow_writes)
        return cli_misuse(call, "give --read-only or --allow-writes, not both", error);
    if (cli_given(call, "timeout") && options->timeout <= 0)
        return cli_fail(error, CG_BAD_INPUT, "--timeout must be above 0");
    for (size_t i = 0; i < options->origins.count; i++)
        if (!serve_is_origin(options->origins.items[i]))
            return cli_fail(error, CG_BAD_INPUT,
                            "--allow-origin takes a scheme and a host with no path, such as "
                            "https://example.org or http://localhost:3000, not '%.200s'",
                            options->origins.items[i]);
    for (size_t i = 0; i < options->hosts.count; i++)
        if (strpbrk(options->hosts.items[i], ":/"))
            return cli_fail(error, CG_BAD_INPUT,
                            "--allow-host takes a bare name, such as example.org, not '%.200s'",
                            options->hosts.items[i]);
    return CG_OK;
}

static cg_status run(cli_call *call, cg_error *error)
{
    const serve_options options = {
        .host = cli_given(call, "host") ? cli_text(call, "host") : "127.0.0.1",
        .port = (unsigned)integer_or(call, "port", DEFAULT_PORT),
        .origins = cli_list(call, "allow-origin"),
        .hosts = cli_list(call, "allow-host"),
        .allow_writes = cli_given(call, "allow-writes"),
        .allow_fetch = cli_given(call, "allow-fetch"),
        .read_only = cli_given(call, "read-only"),
        .max_body = integer_or(call, "max-body", DEFAULT_BODY),
        .max_connections = (unsigned)integer_or(call, "max-connections", DEFAULT_CONNECTIONS),
        .max_jobs = (unsigned)integer_or(call, "max-jobs", DEFAULT_JOBS),
        .timeout = cli_number(call, "timeout"),
    };
    const cg_status status = check_options(call, &options, error);
    return status == CG_OK ? serve_until_stopped(call, &options, error) : status;
}

static const cli_option options[] = {
    {"port", 'p', CLI_INTEGER, "N", .max = UINT16_MAX,
     .help = "the port; 0 takes a free one (default: 8417)"},
    {"host", .type = CLI_TEXT, .value = "ADDRESS",
     .help = "listen on this address; 0.0.0.0 is all of them (default: 127.0.0.1)"},
    {"allow-origin", .type = CLI_TEXT, .value = "ORIGIN",
     .help = "let pages of this origin, or of any with '*', read answers; may be repeated"},
    {"allow-host", .type = CLI_TEXT, .value = "NAME",
     .help = "answer under this public name too, as behind a proxy; may be repeated"},
    {"allow-writes", .help = "take corrections from other machines, and from named origins"},
    {"allow-fetch", .help = "fetch for other machines too"},
    {"read-only", .help = "take no corrections and fetch nothing, even on loopback"},
    {"timeout", .type = CLI_DURATION, .value = "TIME",
     .help = "the longest time for one request (default: 30s, or 5m if it may fetch)"},
    {"max-body", .type = CLI_INTEGER, .value = "BYTES", .min = 1, .max = 1U << 30,
     .help = "the largest body of a request (default: 4 MiB)"},
    {"max-connections", .type = CLI_INTEGER, .value = "N", .min = 1, .max = 10000,
     .help = "connections at once (default: 256)"},
    {"max-jobs", .type = CLI_INTEGER, .value = "N", .min = 1, .max = 256,
     .help = "requests being worked on at once (default: 16)"},
    {0}};

static const cli_example examples[] = {{"explore the cache in a browser", "cluegraph serve"},
                                       {"let a game that is being written ask for cases",
                                        "cluegraph serve --allow-origin http://localhost:3000"},
                                       {0}};

const cli_command cli_serve_command = {
    .name = "serve",
    .summary = "explore the cache in a browser, and answer questions over HTTP",
    .description =
        "Prints its address, and serves until it gets SIGINT or SIGTERM. At / is the explorer: "
        "type two names and get a picture; with --sample it needs no data. GET /api/v1/COMMAND "
        "answers with that command's JSON, "
        "and takes its options as parameters; /api/v1/openapi.json lists them.\n"
        "It has no passwords. So where other machines can reach it, by --host or --allow-host, it "
        "takes no corrections and fetches nothing unless you allow that.",
    .needs_cache = true,
    .options = options,
    .examples = examples,
    .run = run,
};

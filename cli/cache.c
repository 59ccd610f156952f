/* Opens the cache that the common options describe. */
#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cli/call.h"
#include "cli/tables.h"

static bool default_folder(char folder[PATH_MAX])
{
    const char *caches = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    /* The XDG specification has a relative path ignored. */
    if (caches && caches[0] == '/')
        return snprintf(folder, PATH_MAX, "%s/cluegraph/default", caches) < PATH_MAX;
    return home && home[0] &&
           snprintf(folder, PATH_MAX, "%s/.cache/cluegraph/default", home) < PATH_MAX;
}

cg_status cli_cache_folder(const cli_call *call, char folder[PATH_MAX], cg_error *error)
{
    const char *given = cli_text(call, "cache");
    if (!given)
        return default_folder(folder)
                   ? CG_OK
                   : cli_fail(error, CG_BAD_INPUT,
                              "neither $XDG_CACHE_HOME nor $HOME gives a place for the cache; name "
                              "one with --cache DIR");
    /* A shell leaves the tilde of --cache=~/x as it is. */
    const char *home = strncmp(given, "~/", 2) == 0 ? getenv("HOME") : NULL;
    if (snprintf(folder, PATH_MAX, "%s%s", home ? home : "", given + (home != NULL)) < PATH_MAX)
        return CG_OK;
    return cli_fail(error, CG_BAD_INPUT, "the cache's path is too long; give a shorter one");
}

/* To the library 0 means the default, but to a user it means no limit, or no age at all. */
static void read_fetch_options(const cli_call *call, cg_cache_options *options)
{
    options->hub_limit = cli_integer(call, "hub-limit");
    if (cli_given(call, "hub-limit") && !options->hub_limit)
        options->hub_limit = CG_NO_HUB_LIMIT;
    if (cli_given(call, "max-age"))
        options->max_age = fmax(cli_number(call, "max-age"), DBL_MIN);
    const cli_words headers = cli_list(call, "header");
    options->headers = headers.items;
    options->header_count = headers.count;
    options->contact = cli_text(call, "contact");
    options->max_requests = (unsigned)cli_integer(call, "max-requests");
    options->max_attempts = (unsigned)cli_integer(call, "max-attempts");
    options->max_rate = cli_number(call, "max-rate");
    options->request_timeout = cli_number(call, "request-timeout");
    options->max_reply = cli_integer(call, "max-reply");
    options->max_fetch = cli_integer(call, "max-fetch");
}

cg_status cli_open_cache(cli_call *call, cg_error *error)
{
    if (call->cache) /* a served call is given the server's */
        return CG_OK;
    cg_cache_options options = {
        .size = sizeof options,
        .sample = cli_given(call, "sample"),
        .profile = cli_text(call, "profile"),
        .allow_sensitive = cli_given(call, "allow-sensitive"),
        .offline = cli_given(call, "offline"),
        .endpoint = cli_text(call, "endpoint"),
        .monitor = cli_monitor(call),
    };
    read_fetch_options(call, &options);
    if (cli_given(call, "max-rate") && options.max_rate <= 0)
        return cli_fail(error, CG_BAD_INPUT, "--max-rate must be above 0");
    char folder[PATH_MAX];
    const cg_status status = options.sample ? CG_OK : cli_cache_folder(call, folder, error);
    if (status != CG_OK)
        return status;
    options.directory = options.sample ? NULL : folder;
    cli_say(call, CG_NOTICE_DETAIL, "cache: %s",
            options.sample ? "the built-in sample" : options.directory);
    return cg_cache_open(&options, &call->cache, error);
}

cg_cache *cli_cache(const cli_call *call)
{
    return call->cache;
}

bool cli_note_if_empty(const cli_call *call)
{
    cg_document *stats = NULL;
    if (cg_stats(call->cache, &stats, NULL) != CG_OK)
        return false;
    const bool is_empty = cli_number_at(stats, "triples") < 1;
    if (is_empty)
        cli_say(call, CG_NOTICE_INFO,
                "The cache %s is empty. Fill it with 'cluegraph import FILE' or 'cluegraph "
                "prefetch NAME', or try --sample.",
                cli_string_at(stats, "directory"));
    cg_document_free(stats);
    return is_empty;
}

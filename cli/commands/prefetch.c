#include <stdlib.h>
#include <string.h>

#include "cli/command.h"

enum {
    HUBS_SHOWN = 5
};

static void print_queries(cli_call *call, const cg_document *report)
{
    cli_print(call, "# Endpoint: %s\n# No connection was opened. The first query would be:\n",
              cli_string_at(report, "endpoint"));
    for (size_t i = 0; i < cli_count_at(report, "queries"); i++)
        cli_print(call, "\n%s\n", cli_string_at(report, "queries/%zu", i));
}

static void print_names(cli_call *call, const cg_document *report, const char *list, double count)
{
    for (size_t i = 0; i < cli_count_at(report, "%s", list) && i < HUBS_SHOWN; i++)
        cli_print(call, "%s%s", i ? "; " : "", cli_string_at(report, "%s/%zu/label", list, i));
    cli_print(call, "%s.\n", count > HUBS_SHOWN ? "; and others" : "");
}

static void print_hubs(cli_call *call, const cg_document *report)
{
    const double hubs = cli_number_at(report, "hub_count");
    const double gaps = cli_number_at(report, "incomplete_count");
    if (gaps >= 1) {
        cli_print(call, "Skipped the links to %s: ", cli_counted(gaps, "hub").text);
        print_names(call, report, "incomplete_nodes", gaps);
        cli_print(call, "Paths that could run through one say so; --hub-limit 0 fetches all.\n");
    } else if (hubs >= 1) {
        cli_print(call, "Took only the links that matter from %s: ", cli_counted(hubs, "hub").text);
        print_names(call, report, "hubs", hubs);
    }
}

static void print_summary(cli_call *call, const cg_document *report)
{
    const size_t people = cli_count_at(report, "people");
    const double requests = cli_number_at(report, "requests");
    const double faults = cli_number_at(report, "faults");
    const double illegal = cli_number_at(report, "illegal_rows");
    if (people == 1)
        cli_print(call, "%s is ready for use offline.\n", cli_string_at(report, "people/0/label"));
    else if (people)
        cli_print(call, "%s people are ready for use offline.\n", cli_count((double)people).text);
    if (requests > 0)
        cli_print(call, "Fetched %s from %s, in %s (%s).\n",
                  cli_counted(cli_number_at(report, "added"), "new triple").text,
                  cli_string_at(report, "endpoint"), cli_counted(requests, "request").text,
                  cli_bytes(cli_number_at(report, "bytes")).text);
    else if (people)
        cli_print(call, "The cache held it all; --refresh fetches it again.\n");
    if (faults > 0)
        cli_print(call, "Made up for %s.\n", cli_counted(faults, "failed request").text);
    if (illegal > 0)
        cli_print(call, "Left out %s with an illegal IRI.\n", cli_counted(illegal, "row").text);
    print_hubs(call, report);
}

static cg_status report_unknown(cli_call *call, const cg_document *report, cg_error *error)
{
    const size_t count = cli_count_at(report, "unknown");
    for (size_t i = 0; i < count; i++)
        cli_say(call, CG_NOTICE_WARNING, "%s", cli_string_at(report, "unknown/%zu/error", i));
    if (!count)
        return CG_OK;
    return cli_fail(error, CG_UNKNOWN_NAME, "%s could not be fetched%s",
                    cli_counted((double)count, "name").text,
                    cli_count_at(report, "people") ? "; the others were" : "");
}

static cg_status prefetch(cli_call *call, cli_words names, cg_error *error)
{
    const cg_prefetch_options options = {.size = sizeof options,
                                         .refresh = cli_given(call, "refresh"),
                                         .dry_run = cli_given(call, "dry-run")};
    cg_document *report = NULL;
    cg_status status =
        cg_prefetch(cli_cache(call), names.items, names.count, &options, &report, error);
    if (status != CG_OK)
        return status;
    if (!cli_format_is(call, "text"))
        status = cli_write_document(call, report, error);
    else if (options.dry_run)
        print_queries(call, report);
    else if (!cli_given(call, "quiet"))
        print_summary(call, report);
    if (status == CG_OK)
        status = report_unknown(call, report, error);
    cg_document_free(report);
    return status;
}

static cg_status prefetch_with_list(cli_call *call, const cg_list *list, cg_error *error)
{
    const cli_words typed = cli_arguments(call);
    const size_t listed = cg_list_count(list);
    const char **names = calloc(typed.count + listed, sizeof *names);
    if (!names)
        return cli_fail(error, CG_NO_MEMORY, "out of memory; give a shorter list");
    for (size_t i = 0; i < typed.count + listed; i++)
        names[i] = i < typed.count ? typed.items[i] : cg_list_names(list)[i - typed.count];
    const cg_status status = prefetch(call, (cli_words){names, typed.count + listed}, error);
    free(names);
    return status;
}

static cg_status run(cli_call *call, cg_error *error)
{
    const char *file = cli_text(call, "from");
    if (!file && !cli_arguments(call).count)
        return cli_fail(error, CG_BAD_INPUT, "prefetch needs names, or a list with --from FILE");
    if (!file)
        return prefetch(call, cli_arguments(call), error);
    cg_list *list = NULL;
    cg_status status = cg_list_read(file, CG_LIST_NAMES, cli_monitor(call), &list, error);
    if (status == CG_OK)
        status = prefetch_with_list(call, list, error);
    cg_list_free(list);
    return status;
}

static const cli_option options[] = {
    {"from", .type = CLI_FILE, .value = "FILE",
     .help = "a list of names, one a row; - is standard input"},
    {"refresh", .help = "fetch again what the cache holds, and drop what the source has dropped"},
    {"dry-run", .help = "show the endpoint and the first query, and open no connection"},
    {0}};

static const cli_example examples[] = {
    {"two people, from DBpedia", "cluegraph prefetch 'Albert Einstein' 'Margaret Thatcher'"},
    {"a list, renewing what is older than a month",
     "cluegraph prefetch --from people.txt --max-age 30d"},
    {"see what would be asked", "cluegraph prefetch Q937 --profile wikidata --dry-run"},
    {0}};

const cli_command cli_prefetch_command = {
    .name = "prefetch",
    .summary = "fetch people from an endpoint, for use offline",
    .usage = "NAME...\n--from FILE",
    .description =
        "Fetches what it takes to find, with no network, the paths of up to 4 links between any "
        "two people who were ever prefetched into the cache, and to build plots about them.\n"
        "Each reply is stored as it comes, so after an interruption the same command goes on. An "
        "unknown name does not stop the others: it is reported at the end, with exit code 2.",
    .max_arguments = CLI_MANY,
    .needs_cache = true,
    .formats = "text json",
    .options = options,
    .examples = examples,
    .run = run,
};

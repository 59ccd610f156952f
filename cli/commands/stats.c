#include "cli/command.h"

static void print_row(cli_call *call, const char *name, const char *value)
{
    if (*value)
        cli_print(call, "%-10s%s\n", name, value);
}

static void print_stats(cli_call *call, const cg_document *stats)
{
    static const char *const counts[] = {"triples", "links", "literals", "nodes"};
    const char *folder = cli_string_at(stats, "directory");
    print_row(call, "cache", *folder ? folder : "the built-in sample");
    print_row(call, "profile", cli_string_at(stats, "profile"));
    for (size_t i = 0; i < sizeof counts / sizeof counts[0]; i++)
        print_row(call, counts[i], cli_count(cg_document_number(stats, counts[i])).text);
    if (*folder)
        print_row(call, "size", cli_bytes(cli_number_at(stats, "bytes")).text);
    for (size_t i = 0; i < cli_count_at(stats, "imports"); i++)
        cli_print(call, "%-10s%s (%s) at %s\n", i ? "" : "imported",
                  cli_string_at(stats, "imports/%zu/name", i),
                  cli_counted(cli_number_at(stats, "imports/%zu/triples", i), "triple").text,
                  cli_string_at(stats, "imports/%zu/time", i));
    for (size_t i = 0; i < cli_count_at(stats, "fetched"); i++)
        cli_print(call, "%-10s%s from %s, between %s and %s\n", i ? "" : "fetched",
                  cli_counted(cli_number_at(stats, "fetched/%zu/nodes", i), "node").text,
                  cli_string_at(stats, "fetched/%zu/endpoint", i),
                  cli_string_at(stats, "fetched/%zu/first", i),
                  cli_string_at(stats, "fetched/%zu/last", i));
    cli_note_if_empty(call);
}

static cg_status run(cli_call *call, cg_error *error)
{
    cg_document *stats = NULL;
    const cg_status status = cg_stats(cli_cache(call), &stats, error);
    return status == CG_OK ? cli_report(call, stats, print_stats, error) : status;
}

static const cli_example examples[] = {
    {"count the sample", "cluegraph stats --sample"},
    {"the same for a script", "cluegraph stats --sample --format json"},
    {0}};

const cli_command cli_stats_command = {
    .name = "stats",
    .summary = "say what the cache holds, and where it came from",
    .description = "Counts the triples: links between two nodes, and literals such as labels and "
                   "dates. The counts are of all that is stored, whatever the profile leaves out.",
    .needs_cache = true,
    .formats = "text json",
    .examples = examples,
    .run = run,
};

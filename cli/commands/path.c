#include <string.h>

#include "cli/filters.h"
#include "cli/pairs.h"

static cg_path_rank read_rank(const cli_call *call)
{
    const char *rank = cli_text(call, "rank");
    if (!rank || strcmp(rank, "both") == 0)
        return CG_RANK_BOTH;
    return strcmp(rank, "closest") == 0 ? CG_RANK_CLOSEST : CG_RANK_UNUSUAL;
}

static cg_path_options read_options(const cli_call *call, const cg_filters *filters)
{
    return (cg_path_options){
        .size = sizeof(cg_path_options),
        .max_edges = (unsigned)cli_integer(call, "max-edges"),
        .top = (unsigned)cli_integer(call, "top"),
        .expand = cli_given(call, "expand"),
        .shortest = cli_given(call, "shortest"),
        .diverse = cli_given(call, "diverse"),
        .filters = filters,
        .via = cli_text(call, "via"),
        .rank = read_rank(call),
        .max_degree = cli_integer(call, "max-degree"),
        .budget = cli_integer(call, "budget"),
        .timeout = cli_number(call, "timeout"),
        .threads = (unsigned)cli_integer(call, "threads"),
    };
}

/* The text format says these things itself. */
static cg_status remark_on(const cli_call *call, const cg_document *result, cg_error *error)
{
    const bool is_said = cli_format_is(call, "text");
    if (!is_said && cg_document_count(result, "incomplete_nodes"))
        cli_say(call, CG_NOTICE_WARNING,
                "the cache lacks links of %s that could change this answer",
                cli_counted(cg_document_number(result, "incomplete_count"), "node").text);
    if (cg_document_count(result, read_rank(call) == CG_RANK_CLOSEST ? "closest" : "paths"))
        return CG_OK;
    if (!is_said && cg_document_count(result, "closest"))
        return cli_fail(error, CG_NO_RESULT,
                        "no path is within --max-edges, but --rank closest lists a longer one");
    return cli_fail(error, CG_NO_RESULT, "%s",
                    is_said ? "" : "no path; try a higher --max-edges, or --shortest");
}

static cg_status answer_one(cli_call *call, const cg_path_options *options, cg_error *error)
{
    const char *const *names = cli_arguments(call).items;
    cg_document *result = NULL;
    cg_status status = cg_find_paths(cli_cache(call), names[0], names[1], options, &result, error);
    if (status == CG_OK)
        status = cli_write_document(call, result, error);
    if (status == CG_OK)
        status = remark_on(call, result, error);
    cg_document_free(result);
    return status;
}

static cg_status run(cli_call *call, cg_error *error)
{
    const char *pairs = cli_text(call, "pairs");
    if (cli_arguments(call).count != (pairs ? 0 : 2))
        return cli_misuse(
            call, pairs ? "give two names or --pairs, not both" : "two names are needed", error);
    if (cli_list(call, "via").count > 1)
        return cli_misuse(call, "give one --via; 'cluegraph network' joins several people", error);
    if (cli_given(call, "shortest") && cli_given(call, "max-edges"))
        cli_say(call, CG_NOTICE_WARNING, "--shortest looks at any length, and ignores --max-edges");
    const cg_filters filters = cli_filters(call);
    const cg_path_options options = read_options(call, &filters);
    return pairs ? cli_answer_pairs(call, pairs, &options, error)
                 : answer_one(call, &options, error);
}

static const cli_option options[] = {
    {"rank", .type = CLI_CHOICE, .value = "R", .choices = "both closest unusual",
     .help = "the routes to list: both (the default), closest or unusual"},
    {"max-edges", 'k', CLI_INTEGER, "K", .min = 1, .max = CG_MAX_EDGES,
     .help = "the most links in a path (default: 4, and 6 for the closest routes)"},
    {"top", 'n', CLI_INTEGER, "N", .min = 1, .max = CG_MAX_TOP,
     .help = "routes of each ranking (default: 3 closest and 5 unusual)"},
    {"shortest", .help = "only the shortest paths, however long"},
    {"diverse", .help = "list routes that share no inner node"},
    {"expand", .help = "also replace each link of the best route by a path of its own"},
    CLI_FILTER_OPTIONS,
    {"via", .type = CLI_TEXT, .value = "NAME", .help = "only the paths that visit this node"},
    {"max-degree", .type = CLI_INTEGER, .value = "N", .min = 1,
     .help = "leave out inner nodes with more than N links"},
    {"budget", .type = CLI_INTEGER, .value = "N", .min = 1,
     .help = "links to visit before paths of 6 and 7 links are estimated"},
    {"timeout", .type = CLI_DURATION, .value = "TIME",
     .help = "give up on a pair after this long, such as 2.5 or 1m (default: never)"},
    {"pairs", .type = CLI_FILE, .value = "FILE",
     .help = "answer each row of a list with two columns; - is standard input"},
    {0}};

static const cli_example examples[] = {
    {"the closest routes, and the most unusual",
     "cluegraph path --sample \"Albert Einstein\" \"Margaret Thatcher\""},
    {"only by family and teachers",
     "cluegraph path --sample \"Marie Curie\" \"Jean-Paul Sartre\" --only family,teaching"},
    {"draw three that have no step in common",
     "cluegraph path --sample \"kurt godel\" \"marie curie\" --diverse --top 3 -o paths.html"},
    {"many pairs, one JSON result a line", "cluegraph path --pairs pairs.csv --format json"},
    {0}};

const cli_command cli_path_command = {
    .name = "path",
    .summary = "find and rank the chains that link two names",
    .usage = "A B\n--pairs FILE",
    .description =
        "Lists the closest routes between A and B, which say how they are really connected. Then "
        "it counts every path, and lists the routes whose nodes and links are the most unusual. Up "
        "to 5 links the counts and scores are exact; at 6 and 7 they are exact within the budget, "
        "and otherwise marked as estimates. With no path within --max-edges it exits with 1; under "
        "--rank closest, with no closest route.\n"
        "--pairs answers on all cores and in the order of the list, as text, as one line of JSON a "
        "pair, as one CSV table that gives each row's pair and its line, or as one graph of all "
        "the "
        "routes (graphml, dot, html). A pair that fails does not stop the rest: it is reported, in "
        "JSON and CSV under \"error\", and sets the exit code. Otherwise a batch exits with 1 only "
        "if no pair has a path.",
    .max_arguments = 2,
    .needs_cache = true,
    .formats = "text json",
    .exports = "cluegraph-paths",
    .options = options,
    .examples = examples,
    .run = run,
};

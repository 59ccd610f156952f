#include "cli/filters.h"

static cg_status remark_on(const cli_call *call, const cg_document *network, cg_error *error)
{
    const bool is_said = cli_format_is(call, "text");
    if (!is_said && cg_document_count(network, "incomplete_nodes"))
        cli_say(call, CG_NOTICE_WARNING,
                "the cache lacks links of %s that could change this answer",
                cli_counted(cg_document_number(network, "incomplete_count"), "node").text);
    if (cg_document_count(network, "unjoined"))
        return cli_fail(
            error, CG_NO_RESULT, "%s",
            is_said
                ? ""
                : "no route joins some of the names to the rest; try --depth 7, or drop a filter");
    if (!cg_document_count(network, "links"))
        return cli_fail(
            error, CG_NO_RESULT,
            "it has no links; drop a filter, or see what is known with 'cluegraph show NAME'");
    return CG_OK;
}

static cg_status run(cli_call *call, cg_error *error)
{
    const cg_filters filters = cli_filters(call);
    const cg_network_options options = {.size = sizeof options,
                                        .filters = &filters,
                                        .depth = (unsigned)cli_integer(call, "depth"),
                                        .limit = (unsigned)cli_integer(call, "limit")};
    const cli_words names = cli_arguments(call);
    cg_document *network = NULL;
    cg_status status =
        cg_find_network(cli_cache(call), names.items, names.count, &options, &network, error);
    if (status == CG_OK)
        status = cli_write_document(call, network, error);
    if (status == CG_OK)
        status = remark_on(call, network, error);
    cg_document_free(network);
    return status;
}

static const cli_option options[] = {
    {"depth", .type = CLI_INTEGER, .value = "N", .min = 1, .max = CG_MAX_EDGES,
     .help = "links that a circle reaches, up to 4 (default: 1); with several names, the most "
             "links between two of them (default: 6)"},
    {"limit", 'n', CLI_INTEGER, "N", .min = 2, .max = CG_MAX_NETWORK_NODES,
     .help = "nodes of a circle, the closest first (default: 60)"},
    CLI_FILTER_OPTIONS,
    {0}};

static const cli_example examples[] = {
    {"someone's family and teachers, and theirs",
     "cluegraph network --sample \"Marie Curie\" --depth 2 --only family,teaching"},
    {"draw what joins three people",
     "cluegraph network --sample \"Marie Curie\" \"Niels Bohr\" \"Alan Turing\" -o network.html"},
    {0}};

const cli_command cli_network_command = {
    .name = "network",
    .summary = "show someone's circle, or what joins several people",
    .usage = "NAME...",
    .description =
        "With one name, it gives the nodes that are closest to it, and the links among them. With "
        "2 to 30 names, it gives a small graph that joins them all by their closest routes. It "
        "exits with 1 if the graph has no link, or some name is not joined to the rest.",
    .min_arguments = 1,
    .max_arguments = CLI_MANY,
    .needs_cache = true,
    .formats = "text json",
    .exports = "cluegraph-network",
    .options = options,
    .examples = examples,
    .run = run,
};

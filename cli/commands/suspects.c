#include "cli/filters.h"

enum {
    SHARES_SHOWN = 6,
    GAPS_SHOWN = 5
};

static void print_suspect(cli_call *call, const cg_document *pool, size_t index)
{
    const size_t shares = cli_count_at(pool, "suspects/%zu/shares", index);
    const size_t shown = shares > SHARES_SHOWN + 1 ? SHARES_SHOWN : shares;
    cli_print(call, "\n%2zu. %s  (score %.2f%s)\n", index + 1,
              cli_string_at(pool, "suspects/%zu/label", index),
              cli_number_at(pool, "suspects/%zu/score", index),
              cli_number_at(pool, "suspects/%zu/dead", index) != 0 ? "" : ", may be alive");
    for (size_t i = 0; i < shown; i++) {
        const bool is_direct = cli_number_at(pool, "suspects/%zu/shares/%zu/direct", index, i) != 0;
        const bool is_added =
            cli_number_at(pool, "suspects/%zu/shares/%zu/correction", index, i) != 0;
        cli_print(call, "      %s %s%s\n", is_direct ? "linked:" : "shared:",
                  cli_string_at(pool, "suspects/%zu/shares/%zu/text", index, i),
                  is_added ? " (added by you)" : "");
    }
    if (shown < shares)
        cli_print(call, "      and %zu more things in common\n", shares - shown);
}

static void print_pool(cli_call *call, const cg_document *pool)
{
    const size_t listed = cg_document_count(pool, "suspects");
    if (!listed)
        return;
    cli_print(call, "Suspects for %s: the closest %zu, from a pool of %s\n",
              cg_document_string(pool, "victim/label"), listed,
              cli_count(cg_document_number(pool, "pool_size")).text);
    for (size_t i = 0; i < listed; i++)
        print_suspect(call, pool, i);
    const size_t gaps = cg_document_count(pool, "incomplete_nodes");
    for (size_t i = 0; i < gaps && i < GAPS_SHOWN; i++)
        cli_print(call, "%s%s", i ? "; " : "\nThere may be more: the cache lacks links of ",
                  cli_string_at(pool, "incomplete_nodes/%zu/label", i));
    if (gaps)
        cli_print(call, "%s.\n", gaps > GAPS_SHOWN ? " and others" : "");
    if (cg_document_count(pool, "credits"))
        cli_print(call, "\nData: %s\n", cg_document_string(pool, "credits/0/name"));
}

static cg_status run(cli_call *call, cg_error *error)
{
    const cg_filters filters = cli_filters(call);
    const cg_suspect_options options = {.size = sizeof options,
                                        .top = (unsigned)cli_integer(call, "top"),
                                        .allow_living = cli_given(call, "allow-living"),
                                        .filters = &filters};
    const char *victim = cli_arguments(call).items[0];
    cg_document *pool = NULL;
    cg_status status = cg_find_suspects(cli_cache(call), victim, &options, &pool, error);
    if (status != CG_OK)
        return status;
    const bool is_empty = cg_document_count(pool, "suspects") == 0;
    const bool has_living = cg_document_number(pool, "pool_size") > 0;
    status = cli_report(call, pool, print_pool, error);
    if (status != CG_OK || !is_empty)
        return status;
    return cli_fail(error, CG_NO_RESULT, "%s",
                    has_living ? "nobody in the pool is known to be dead; --allow-living lists them"
                               : "nobody shares anything with the victim; import or prefetch more");
}

static const cli_option options[] = {
    {"top", 'n', CLI_INTEGER, "N", .min = 1, .max = CG_MAX_POOL_LISTED,
     .help = "people to list (default: 20)"},
    {"allow-living", .help = "admit people whom the data does not show to be dead"},
    CLI_FILTER_OPTIONS,
    {0}};

static const cli_example examples[] = {{"the five people closest to Marie Curie",
                                        "cluegraph suspects --sample \"Marie Curie\" --top 5"},
                                       {0}};

const cli_command cli_suspects_command = {
    .name = "suspects",
    .summary = "rank the people who have most in common with a victim",
    .usage = "VICTIM",
    .description = "Lists those who are linked to the victim or share a fact with the victim, and "
                   "what ties each of them. A direct link counts most, and a shared fact the more "
                   "the rarer it is. Of these, plots prefer those of the victim's time with the "
                   "most specific ties.",
    .min_arguments = 1,
    .max_arguments = 1,
    .needs_cache = true,
    .formats = "text json",
    .options = options,
    .examples = examples,
    .run = run,
};

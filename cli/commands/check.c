#include <stdlib.h>
#include <string.h>

#include "cli/command.h"

static void print_sentences(cli_call *call, const cg_document *report, const char *heading,
                            const char *key)
{
    const size_t count = cli_count_at(report, "%s", key);
    if (count)
        cli_print(call, "\n%s:\n", heading);
    for (size_t i = 0; i < count; i++)
        cli_print(call, "  - %s\n", cli_string_at(report, "%s/%zu", key, i));
}

static void print_riddles(cli_call *call, const cg_document *report)
{
    for (size_t i = 0; strcmp(cli_string_at(report, "reasoning/%zu/kind", i), "riddle") == 0; i++)
        cli_print(call, "%s  - %s\n", i ? "" : "\nReasoning for the riddles:\n",
                  cli_string_at(report, "reasoning/%zu/text", i));
}

static void print_grade(cli_call *call, const cg_document *report)
{
    const double grade = cli_number_at(report, "grade");
    if (grade > 0)
        cli_print(call, "Grade %.0f: the hardest step takes %s.\n", grade,
                  cli_counted(grade, "fact").text);
    if (cli_number_at(report, "hours/limit") > 0)
        cli_print(call,
                  "The clock allows %.0f hours. The walkthrough takes %.0f, and trying everything "
                  "%.0f.\n",
                  cli_number_at(report, "hours/limit"), cli_number_at(report, "hours/walkthrough"),
                  cli_number_at(report, "hours/everything"));
}

static void print_verdict(cli_call *call, const cg_document *report)
{
    const double facts = cli_number_at(report, "counts/facts");
    if (cli_number_at(report, "passed"))
        cli_print(call, "\nPassed: the plot can be won.\n");
    else
        cli_print(call, "\nFailed: %s.\n",
                  cli_counted((double)cli_count_at(report, "flaws"), "flaw").text);
    if (cli_number_at(report, "winnable"))
        print_grade(call, report);
    if (cli_number_at(report, "compared"))
        cli_print(call, "The cache confirms %s of %s.\n",
                  cli_count(cli_number_at(report, "counts/confirmed")).text,
                  cli_counted(facts, "fact").text);
    else if (facts > 0)
        cli_print(call, "To confirm its facts too, add --confirm, --cache DIR or --sample.\n");
}

static void print_report(cli_call *call, const cg_document *report)
{
    const size_t steps = cli_count_at(report, "walkthrough");
    cli_print(call, "%s (%s: %s, %s, %s)\n", cli_string_at(report, "title"),
              cli_string_at(report, "kind"),
              cli_counted(cli_number_at(report, "counts/objects"), "object").text,
              cli_counted(cli_number_at(report, "counts/locks"), "lock").text,
              cli_counted(cli_number_at(report, "counts/facts"), "fact").text);
    if (steps)
        cli_print(call, "\nWalkthrough:\n");
    for (size_t i = 0; i < steps; i++)
        cli_print(call, "%3zu. %s\n", i + 1, cli_string_at(report, "walkthrough/%zu/text", i));
    print_riddles(call, report);
    print_sentences(call, report, "Deduction", "deduction");
    if (cli_number_at(report, "winnable")) /* else they merely follow from the flaws */
        print_sentences(call, report, "Warnings", "warnings");
    print_sentences(call, report, "Flaws", "flaws");
    print_verdict(call, report);
}

/* $CLUEGRAPH_CACHE names a cache for every command, not for this plot. An option that was read
 * from the environment points at the variable's own text. */
static bool is_cache_asked_for(const cli_call *call)
{
    return cli_given(call, "confirm") || cli_given(call, "sample") ||
           (cli_given(call, "cache") && cli_text(call, "cache") != getenv("CLUEGRAPH_CACHE"));
}

static bool is_from_other_data(const cg_document *report)
{
    return cli_number_at(report, "counts/confirmed") * 2 < cli_number_at(report, "counts/facts");
}

static cg_status check(cli_call *call, const cg_document *plot, cg_document **report,
                       cg_error *error)
{
    const bool is_asked_for = is_cache_asked_for(call);
    if (!is_asked_for && !cli_given(call, "cache"))
        return cg_check_plot(plot, NULL, report, error);
    cg_status status = cli_open_cache(call, error);
    if (status == CG_OK)
        status = cg_check_plot(plot, cli_cache(call), report, error);
    if (!*report || !is_from_other_data(*report))
        return status;
    cli_say(call, CG_NOTICE_INFO,
            "the cache lacks most of the plot's facts; was the plot made from other data?");
    if (is_asked_for)
        return status;
    cg_document_free(*report);
    return cg_check_plot(plot, NULL, report, error);
}

static cg_status run(cli_call *call, cg_error *error)
{
    cg_document *plot = NULL;
    cg_document *report = NULL;
    cg_status status = cli_read_input(call, &plot, error);
    if (status == CG_OK)
        status = check(call, plot, &report, error);
    cg_document_free(plot);
    if (!report)
        return status;
    const cg_status written = cli_report(call, report, print_report, error);
    return written == CG_OK ? status : written;
}

static const cli_option options[] = {
    {"confirm", .type = CLI_FLAG, .help = "confirm each fact against the default cache"}, {0}};

static const cli_example examples[] = {
    {"prove a saved plot winnable, and see how", "cluegraph check case.json"},
    {"confirm its facts too", "cluegraph check case.json --sample"},
    {0}};

const cli_command cli_check_command = {
    .name = "check",
    .summary = "prove that a saved plot can be won",
    .usage = "PLOT.json",
    .description =
        "Plays a plot (- is standard input) and proves that all that the player needs can be "
        "reached, that no key lies behind its own lock, that each riddle has one answer from facts "
        "learned before it, that the evidence leaves exactly one suspect and each piece is needed, "
        "that the impostor's lie can be caught, and that all this fits the clock. It prints a "
        "walkthrough, the reasoning and a grade, or else every flaw, with exit code 1.\n"
        "With --cache, --sample or --confirm, each fact must also be a triple in that cache. The "
        "cache of $CLUEGRAPH_CACHE is used too, unless it lacks most of the facts. Nothing is "
        "fetched.",
    .min_arguments = 1,
    .max_arguments = 1,
    .reads_files = true,
    .formats = "text json",
    .options = options,
    .examples = examples,
    .run = run,
};

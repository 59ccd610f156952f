#include "cli/command.h"

static void print_people(cli_call *call, const cg_document *result)
{
    for (size_t i = 0; i < cg_document_count(result, "people"); i++)
        cli_print(call, "%s\n", cli_string_at(result, "people/%zu/list_name", i));
}

static cg_status run(cli_call *call, cg_error *error)
{
    const cg_people_options options = {.size = sizeof options,
                                       .era = cli_text(call, "era"),
                                       .limit = (unsigned)cli_integer(call, "limit"),
                                       .victims = cli_given(call, "victims")};
    const cli_words words = cli_arguments(call);
    cg_document *result = NULL;
    cg_status status = cg_find_people(cli_cache(call), words.count ? words.items[0] : NULL,
                                      &options, &result, error);
    if (status != CG_OK)
        return status;
    const double listed = (double)cg_document_count(result, "people");
    const double total = cg_document_number(result, "count");
    status = cli_report(call, result, print_people, error);
    if (status == CG_OK && listed < total)
        cli_say(call, CG_NOTICE_INFO, "The best known %s of %s; --limit lists more.",
                cli_count(listed).text, cli_count(total).text);
    if (status != CG_OK || listed > 0)
        return status;
    return cli_fail(error, CG_NO_RESULT, "%s",
                    cli_note_if_empty(call) ? ""
                                            : "nobody in the cache matches; try fewer words or "
                                              "options, or look a name up with 'cluegraph search'");
}

static const cli_option options[] = {
    {"era", .type = CLI_TEXT, .value = "YEAR..YEAR",
     .help = "only people whose dates show that they may have lived in these years"},
    {"victims", .help = "only the dead who have a close circle to cast from, and are not known to "
                        "have died by violence"},
    {"limit", 'n', CLI_INTEGER, "N", .min = 1, .max = CG_MAX_LISTED,
     .help = "people to list (default: 50)"},
    {0}};

static const cli_example examples[] = {
    {"physicists who would make good victims", "cluegraph people --sample physicists --victims"},
    {"a list for 'prefetch --from'", "cluegraph people --sample --era 1850..1900 -o people.txt"},
    {0}};

const cli_command cli_people_command = {
    .name = "people",
    .summary = "list the people in the cache, by field, calling or era",
    .usage = "[TEXT]",
    .description =
        "Lists the people whose fields, callings, categories and types have all the words of TEXT, "
        "the best known first. As text it gives one name a line, which --from reads; JSON and CSV "
        "add dates and descriptions. It reads the cache alone, and exits with 1 if nobody matches.",
    .max_arguments = 1,
    .needs_cache = true,
    .formats = "text json",
    .exports = "cluegraph-people",
    .options = options,
    .examples = examples,
    .run = run,
};

#include "cli/command.h"

static cg_status stage(cli_call *call, const cg_document *plot, const cg_document *setting,
                       cg_error *error)
{
    const uint64_t seed = cli_integer(call, "seed");
    const cg_whodunit_options options = {.size = sizeof options,
                                         .seed = cli_given(call, "seed") ? &seed : NULL,
                                         .setting = setting,
                                         .rules_file = cli_text(call, "rules"),
                                         .timeout = cli_number(call, "timeout"),
                                         .monitor = cli_monitor(call)};
    const char *folder = cli_text(call, "output");
    cg_whodunit *whodunit = NULL;
    cg_status status = cg_whodunit_new(plot, &options, &whodunit, error);
    if (status == CG_OK)
        status = cg_whodunit_save(whodunit, folder, error);
    if (status == CG_OK)
        cli_say(call, CG_NOTICE_INFO,
                "wrote %zu alibis that leave one possible killer; print case.html in %s to play",
                cg_document_count(cg_whodunit_document(whodunit), "alibis"), folder);
    cg_whodunit_free(whodunit);
    return status;
}

static cg_status run(cli_call *call, cg_error *error)
{
    if (!cli_given(call, "output"))
        return cli_fail(error, CG_BAD_INPUT,
                        "a whodunit is several files; name a folder with -o DIR");
    cg_document *plot = NULL;
    cg_document *setting = NULL;
    cg_status status = cg_document_read(cli_arguments(call).items[0], &plot, error);
    if (status == CG_OK && cli_given(call, "setting"))
        status = cg_document_read(cli_text(call, "setting"), &setting, error);
    if (status == CG_OK)
        status = stage(call, plot, setting, error);
    cg_document_free(setting);
    cg_document_free(plot);
    return status;
}

static const cli_option options[] = {
    {"output", 'o', CLI_FOLDER, "DIR", .help = "the folder to write the case into"},
    {"setting", .type = CLI_FILE, .value = "FILE",
     .help = "other rooms, doors and weapons, as JSON (default: a manor)"},
    {"rules", .type = CLI_FILE, .value = "FILE", .help = "more rules for the solver, clingo"},
    {"timeout", .type = CLI_DURATION, .value = "TIME", .max = CG_WHODUNIT_MAX_TIMEOUT,
     .help = "the longest time to solve for (default: 30s)"},
    {0}};

static const cli_example examples[] = {
    {"make a plot", "cluegraph plot mystery --sample \"Albert Einstein\" -o case.json"},
    {"turn it into a party game, party/case.html", "cluegraph whodunit case.json -o party"},
    {0}};

const cli_command cli_whodunit_command = {
    .name = "whodunit",
    .summary = "turn a plot's cast into a night of alibis",
    .usage = "PLOT.json -o DIR",
    .description =
        "Stages a mystery or agent plot as one evening in a house. The innocents tell the truth, "
        "the killer does not, and a second solve proves that no other suspect could be the liar.\n"
        "Writes a printable case file, an XML alibi for each living character, the conclusion, and "
        "all of it as JSON. Needs the program clingo (Debian package gringo). The seed is the "
        "plot's unless --seed gives another.",
    .min_arguments = 1,
    .max_arguments = 1,
    .reads_files = true,
    .options = options,
    .examples = examples,
    .run = run,
};

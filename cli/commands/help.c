#include "cli/help.h"
#include "cli/tables.h"

static cg_status run(cli_call *call, cg_error *error)
{
    const cli_words arguments = cli_arguments(call);
    const cli_command *command = NULL;
    if (arguments.count && cli_find_command(arguments.items[0], &command, error) != CG_OK)
        return error->status;
    if (cli_format_is(call, "man"))
        cli_write_man_page(call);
    else if (cli_format_is(call, "markdown"))
        cli_write_markdown(call);
    else if (cli_format_is(call, "bash"))
        cli_write_completion(call);
    else
        cli_write_help(call, command);
    return CG_OK;
}

static const cli_example examples[] = {
    {"describe one command", "cluegraph help path"},
    {"complete commands in this shell", "source <(cluegraph help --format bash)"},
    {0}};

const cli_command cli_help_command = {
    .name = "help",
    .summary = "describe the commands",
    .usage = "[COMMAND]",
    .description = "Describes one command, or lists them all. The other formats give the whole "
                   "manual, and the completion script for bash.",
    .max_arguments = 1,
    .formats = "text man markdown bash",
    .examples = examples,
    .run = run,
};

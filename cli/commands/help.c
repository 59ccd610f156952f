#include "cli/help.h"
#include "cli/tables.h"

static cg_status run(cli_call *call, cg_error *error)
{
    const cli_words arguments = cli_arguments(call);
    const cli_command *command = NULL;
    if (arguments.count && cli_find_command(arguments.items[0], &command, error) != CG_OK)
        return error->status;
    cli_write_help(call, command);
    return CG_OK;
}

static const cli_example examples[] = {{"describe one command", "cluegraph help path"}, {0}};

const cli_command cli_help_command = {
    .name = "help",
    .summary = "describe the commands",
    .usage = "[COMMAND]",
    .max_arguments = 1,
    .formats = "text",
    .examples = examples,
    .run = run,
};

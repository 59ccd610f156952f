/* Nothing calls setlocale, so the user's locale changes nothing that is read or written. */
#include <unistd.h>

#include "cli/call.h"
#include "cli/help.h"
#include "cli/process.h"
#include "cli/tables.h"

static cg_status run_command(cli_call *call, cg_error *error)
{
    const cli_command *command = call->command;
    cg_status status = cli_check_arguments(call, error);
    if (status == CG_OK && command->formats)
        status = cli_choose_format(call, error);
    if (status == CG_OK)
        status = cli_output_open(&call->output, cli_output_path(call), error);
    if (command->needs_cache || cli_given(call, "cache"))
        cli_guard_cache();
    if (status == CG_OK && command->needs_cache)
        status = cli_open_cache(call, error);
    if (status == CG_OK)
        status = command->run(call, error);
    cg_cache_close(call->cache);
    return status;
}

static cg_status dispatch(cli_call *call, cg_error *error)
{
    const bool wants_version = cli_given(call, "version");
    const bool wants_work = !wants_version && !cli_given(call, "help");
    if (wants_work && call->command)
        return run_command(call, error);
    if (wants_work)
        return cli_fail(error, CG_BAD_INPUT,
                        "no command given. Try\n  %s\nor see 'cluegraph --help'.",
                        cli_program.examples->line);
    const cg_status status = cli_output_open(&call->output, NULL, error);
    if (wants_version)
        cli_print(call, "cluegraph %s\n", cg_version());
    else
        cli_write_help(call, call->command);
    return status;
}

int main(int argc, char **argv)
{
    cli_prepare_process();
    cli_call call = {0};
    cg_error error = {0};
    const cli_words words = {(const char *const *)argv + 1, argc > 0 ? (size_t)argc - 1 : 0};
    cg_status status = cli_parse(&call, words, &error);
    cli_console_start(&call);
    if (status == CG_OK)
        status = dispatch(&call, &error);
    cli_console_clear(&call.console);
    status = cli_output_close(&call.output, status, &error);
    if (status != CG_OK)
        cli_console_report(&call.console, &error);
    else if (call.output.path && call.output.written && isatty(STDERR_FILENO))
        cli_say(&call, CG_NOTICE_INFO, "Wrote %s.", call.output.path);
    cli_free_arguments(&call);
    cli_end_if_interrupted();
    return (int)cli_exit_code_of(status);
}

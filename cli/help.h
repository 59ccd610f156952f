/* Describes the commands from their tables. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/text.h"

/* "-o, --output FILE" */
cli_phrase cli_option_synopsis(const cli_option *option);
/* Its help, with its choices, range and environment variable. */
cli_phrase cli_option_meaning(const cli_command *command, const cli_option *option);

/* The text of --help. With no command, the overview. */
void cli_write_help(cli_call *call, const cli_command *command);

#endif

/* Describes the commands from their tables. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/text.h"

/* One form of a command, such as "cluegraph path A B [OPTIONS]". Empty past the last. */
cli_phrase cli_usage_line(const cli_command *command, size_t index);
/* The words that an option takes, if it has a list of them. */
cli_phrase cli_choices_of(const cli_command *command, const cli_option *option);
/* "-o, --output FILE" */
cli_phrase cli_option_synopsis(const cli_option *option);
/* Its help, with its choices, range and environment variable. */
cli_phrase cli_option_meaning(const cli_command *command, const cli_option *option);

/* The text of --help. With no command, the overview. */
void cli_write_help(cli_call *call, const cli_command *command);

/* The whole reference: a man page, a Markdown page, and the completion script for bash. */
void cli_write_man_page(cli_call *call);
void cli_write_markdown(cli_call *call);
void cli_write_completion(cli_call *call);

#endif

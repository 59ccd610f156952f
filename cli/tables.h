/* The commands, the options that they share, and the exit codes. */
#ifndef CLI_TABLES_H
#define CLI_TABLES_H

#include <limits.h>

#include "cli/command.h"

#define COMMAND(name) extern const cli_command cli_##name##_command;
#include "cli/commands.def"
#undef COMMAND

/* The program as a whole, for the help. */
extern const cli_command cli_program;
/* Ends with NULL. */
extern const cli_command *const cli_commands[];

typedef struct {
    const char *title;
    const cli_option *options;
} cli_option_group;

/* The options that every command takes. Ends with {0}. */
extern const cli_option_group cli_shared_groups[];

typedef enum {
    CLI_EXIT_DONE,
    CLI_EXIT_NEGATIVE,
    CLI_EXIT_BAD_INPUT,
    CLI_EXIT_FAILED,
    CLI_EXIT_CODES
} cli_exit_code;

extern const char *const cli_exit_meanings[CLI_EXIT_CODES];
cli_exit_code cli_exit_code_of(cg_status status);

/* Errors: CG_BAD_INPUT, with a suggestion. */
cg_status cli_find_command(const char *name, const cli_command **out, cg_error *error);

/* A command's options in turn, then NULL: its own, those for output, and the shared ones. With no
 * command, the shared ones alone. */
const cli_option *cli_option_at(const cli_command *command, size_t index);
/* How many of them come before the shared ones. */
size_t cli_own_option_count(const cli_command *command);

/* The folder that --cache, or else the environment, names. It is not opened. */
cg_status cli_cache_folder(const cli_call *call, char folder[PATH_MAX], cg_error *error);

#endif

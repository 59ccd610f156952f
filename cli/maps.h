/* What the commands that write a map share: the choice of its format and of its file. */
#ifndef CLI_MAPS_H
#define CLI_MAPS_H

#include "cli/command.h"

/* The file of -o; NULL for standard output. */
const char *cli_map_file(const cli_call *call);

/* The format that --format names or the file's extension implies, among `choices`, which are words
 * such as "json svg" with the default first. Each format's name is its extension too. */
cg_status cli_map_format(const cli_call *call, const char *choices, cg_world_format *format,
                         cg_error *error);

/* Reads an option's value, such as "80x50" or "5..10", as two numbers above 0 with one of
 * `separators` between them. */
bool cli_read_two_numbers(const char *text, const char *separators, double *first, double *second);

#endif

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

/* The value of --size. */
cg_status cli_read_size(const char *text, uint32_t *width, uint32_t *height, cg_error *error);

/* Exports a document to the file of -o, or to standard output. */
cg_status cli_export_map(cli_call *call, const cg_document *document, const char *format,
                         cg_error *error);

#endif

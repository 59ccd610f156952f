#include "cli/command.h"

static cg_status run(cli_call *call, cg_error *error)
{
    cg_document *document = NULL;
    cg_status status = cli_read_input(call, &document, error);
    if (status == CG_OK)
        status = cli_write_document(call, document, error);
    cg_document_free(document);
    return status;
}

static const cli_example examples[] = {
    {"turn a saved plot into a game for the browser", "cluegraph export case.json -o case.html"},
    {"read a saved plot as a story outline", "cluegraph export case.json"},
    {"draw saved paths with Graphviz",
     "cluegraph export paths.json --format dot | dot -Tsvg > paths.svg"},
    {0}};

const cli_command cli_export_command = {
    .name = "export",
    .summary = "write a saved path result or plot in another format",
    .usage = "FILE.json",
    .description = "Reads a path result or a plot that was saved as JSON (- is standard input) and "
                   "writes it in the format of --format, or of the extension of -o. It needs no "
                   "cache.\n"
                   "A file that is malformed, too new or inconsistent is refused, and so is a "
                   "game made of a plot that cannot be won.",
    .min_arguments = 1,
    .max_arguments = 1,
    .reads_files = true,
    .formats = "text json",
    .exports = "",
    .examples = examples,
    .run = run,
};

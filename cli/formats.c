/* Chooses the output's format, and writes a document in it. */
#include <string.h>
#include <strings.h>

#include "cli/call.h"

cli_phrase cli_formats_of(const cli_command *command)
{
    cli_phrase formats = {""};
    cli_append(&formats, "%s", command->formats);
    return formats;
}

static const char *format_of_file(const char *path)
{
    const char *dot = path ? strrchr(path, '.') : NULL;
    return dot && strcasecmp(dot, ".json") == 0 ? "json" : NULL;
}

cg_status cli_choose_format(cli_call *call, cg_error *error)
{
    const cli_phrase formats = cli_formats_of(call->command);
    const char *format = cli_text(call, "format");
    if (!format)
        format = format_of_file(cli_text(call, "output"));
    if (!format)
        format = formats.text;
    else if (cli_check_word(format, formats.text, "the format", error) != CG_OK)
        return error->status;
    cli_append(&call->output.format, "%.*s", (int)strcspn(format, " "), format);
    return CG_OK;
}

const char *cli_format(const cli_call *call)
{
    return call->output.format.text;
}

bool cli_format_is(const cli_call *call, const char *format)
{
    return strcmp(cli_format(call), format) == 0;
}

cg_status cli_write_document(cli_call *call, const cg_document *document, cg_error *error)
{
    char *json = cg_document_json(document, false);
    if (!json)
        return cli_fail(error, CG_NO_MEMORY, "out of memory");
    const bool written = cli_write(call, json, strlen(json));
    cg_free(json);
    return written ? CG_OK : cli_fail(error, CG_WRITE_FAILED, "a write failed");
}

cg_status cli_report(cli_call *call, cg_document *document, cli_print_fn print, cg_error *error)
{
    cg_status status = CG_OK;
    if (!cli_format_is(call, "text"))
        status = cli_write_document(call, document, error);
    else if (print)
        print(call, document);
    cg_document_free(document);
    return status;
}

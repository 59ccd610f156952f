/* Chooses the output's format, and writes a document in it. */
#include <ctype.h>
#include <string.h>

#include "cli/call.h"

cli_phrase cli_formats_of(const cli_command *command)
{
    cli_phrase formats = {""};
    cli_append(&formats, "%s", command->formats);
    const char *kind = command->exports && *command->exports ? command->exports : NULL;
    const char *name = NULL;
    for (size_t i = 0; command->exports && (name = cg_export_format(kind, i)); i++)
        if (!cli_has_word(formats.text, name))
            cli_append(&formats, " %s", name);
    return formats;
}

static cli_phrase lower_case(const char *word)
{
    cli_phrase lower = {""};
    for (; *word; word++)
        cli_append(&lower, "%c", tolower((unsigned char)*word));
    return lower;
}

static const char *format_of_extension(const char *extension, const char *formats)
{
    /* A .md file is a brief only of a plot. Elsewhere it holds Markdown, or else the default. */
    if (cli_has_word(".md .markdown", extension) && !cli_has_word(formats, "brief"))
        return cli_has_word(formats, "markdown") ? "markdown" : NULL;
    if (cli_has_word(".jsonl .ndjson", extension))
        return "json";
    return strcmp(extension, ".nt") == 0 ? "ntriples" : cg_export_format_of(extension);
}

const char *cli_output_path(const cli_call *call)
{
    const char *folder_option = call->command->folder_option;
    if (!call->command->formats || (folder_option && cli_given(call, folder_option)))
        return NULL;
    return cli_text(call, "output");
}

/* Formats of other tools that no command here writes. A file so named would not open in them. */
#define FOREIGN_EXTENSIONS                                                                         \
    ".yarn .yarnc .rpy .rpyc .ni .inf .z5 .z8 .ulx .gblorb .t3 .aslx .quest .dtl .dialogue .tres " \
    ".tscn .gd .articy .fountain .fdx .tws .pdf .doc .docx .odt .rtf .epub .tex .xls .xlsx .ods "  \
    ".ppt .pptx .tsv .parquet .sqlite .sql .yaml .yml .toml .xml .rdf .owl .jsonld .n3 .nq .trig " \
    ".hdt .gexf .gml .gephi .cyjs .cypher .mmd .puml .drawio .ged .kml .kmz .gpx .shp .gpkg .tmx " \
    ".tmj .svg .png .jpg .jpeg .gif .webp .eps .zip .tar .gz .bz2 .xz .zst"

static cg_status refuse_extension(const char *extension, const char *formats, cg_error *error)
{
    return cli_fail(error, CG_BAD_INPUT,
                    "%s is another tool's format, which this command does not write; name the file "
                    "for one of these, or give it as --format: %s",
                    extension, formats);
}

/* The format that the output file's name implies. NULL leaves the command's default. */
static cg_status format_of_file(const cli_call *call, const char *formats, const char **format,
                                cg_error *error)
{
    const char *path = cli_output_path(call);
    const char *dot = path ? strrchr(path, '.') : NULL;
    *format = NULL;
    if (!dot || strchr(dot, '/') || !strchr(formats, ' '))
        return CG_OK;
    const cli_phrase extension = lower_case(dot);
    *format = format_of_extension(extension.text, formats);
    if (!*format && cli_has_word(formats, extension.text + 1))
        *format = dot + 1;
    if (!*format && cli_has_word(FOREIGN_EXTENSIONS, extension.text))
        return refuse_extension(dot, formats, error);
    if (!*format && call->command->exports)
        cli_say(call, CG_NOTICE_WARNING,
                "%s is no format's extension, so %s will hold %.*s; see --format", dot, path,
                (int)strcspn(formats, " "), formats);
    return CG_OK;
}

/* "JSON" and "ttl" leave no doubt about what is meant. */
static cli_phrase named_format(const char *word, const char *formats)
{
    cli_phrase name = lower_case(word);
    cli_phrase file = {"."};
    cli_append(&file, "%s", name.text);
    const char *implied = format_of_extension(file.text, formats);
    if (implied)
        snprintf(name.text, sizeof name.text, "%s", implied);
    return name;
}

cg_status cli_choose_format(cli_call *call, cg_error *error)
{
    const cli_phrase formats = cli_formats_of(call->command);
    const bool is_named = cli_given(call, "format");
    const char *word = is_named ? cli_text(call, "format") : NULL;
    if (!is_named && format_of_file(call, formats.text, &word, error) != CG_OK)
        return error->status;
    const cli_phrase named = named_format(word ? word : "", formats.text);
    const char *format = word ? named.text : formats.text;
    const char *what = is_named ? "--format" : "the format that the file's extension implies";
    if (word && cli_check_word(format, formats.text, what, error) != CG_OK)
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

static cg_status write_json(cli_call *call, const cg_document *document, cg_error *error)
{
    char *text = cg_document_json(document, false);
    if (!text)
        return cli_fail(error, CG_NO_MEMORY, "out of memory");
    const bool written = cli_write(call, text, strlen(text));
    cg_free(text);
    return written ? CG_OK : cli_fail(error, CG_WRITE_FAILED, "cannot write the output");
}

cg_status cli_write_document(cli_call *call, const cg_document *document, cg_error *error)
{
    /* Only a document that came from a file needs the exporter's checks. */
    if (cli_format_is(call, "json") && !call->command->reads_files)
        return write_json(call, document, error);
    const cg_status status = cg_export(document, cli_format(call), cli_write, call, error);
    if (status != CG_OK || !call->output.target)
        return status;
    return cg_export_folder(cli_format(call), call->output.path, error);
}

cg_status cli_save_document(cli_call *call, const cg_document *document, const char *path,
                            cg_error *error)
{
    const cli_output own = call->output;
    call->output = (cli_output){.format = own.format};
    cg_status status = cli_output_open(&call->output, path, error);
    if (status == CG_OK)
        status = cli_write_document(call, document, error);
    status = cli_output_close(&call->output, status, error);
    call->output = own;
    return status;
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

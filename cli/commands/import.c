#include <cluegraph/import.h>
#include <string.h>

#include "cli/command.h"

static void print_file(cli_call *call, const cg_document *report, size_t i)
{
    const double people = cli_number_at(report, "files/%zu/people", i);
    const double removed = cli_number_at(report, "files/%zu/removed", i);
    const double bad_lines = cli_number_at(report, "files/%zu/bad_lines", i);
    cli_print(call, "%s: ", cli_string_at(report, "files/%zu/name", i));
    if (people > 0)
        cli_print(call, "%s %s and %s; ", cli_count(people).text, people > 1 ? "people" : "person",
                  cli_counted(cli_number_at(report, "files/%zu/links", i), "link").text);
    cli_print(call, "%s read, %s new",
              cli_counted(cli_number_at(report, "files/%zu/triples", i), "triple").text,
              cli_count(cli_number_at(report, "files/%zu/added", i)).text);
    if (removed > 0)
        cli_print(call, ", %s dropped", cli_count(removed).text);
    if (bad_lines > 0)
        cli_print(call, ", %s skipped", cli_counted(bad_lines, "bad line").text);
    cli_print(call, "\n");
}

static void print_report(cli_call *call, const cg_document *report)
{
    for (size_t i = 0; i < cli_count_at(report, "files"); i++)
        print_file(call, report, i);
    cli_print(call, "The cache holds %s.\n",
              cli_counted(cli_number_at(report, "total"), "triple").text);
    if (cli_number_at(report, "profile_chosen") > 0)
        cli_print(call,
                  "It takes the profile %s, which suits this data; --profile chooses another.\n",
                  cli_string_at(report, "profile"));
}

static bool is_address(const char *file)
{
    return strstr(file, "http://") == file || strstr(file, "https://") == file;
}

static cg_status run(cli_call *call, cg_error *error)
{
    const cli_words files = cli_arguments(call);
    for (size_t i = 0; i < files.count; i++)
        if (is_address(files.items[i]))
            return cli_fail(error, CG_BAD_INPUT,
                            "import reads files, not addresses such as %s; download it first, or "
                            "pipe it in: curl -L ADDRESS | cluegraph import -",
                            files.items[i]);
    const cg_import_options options = {.size = sizeof options,
                                       .strict = cli_given(call, "strict"),
                                       .syntax = cli_text(call, "syntax"),
                                       .base = cli_text(call, "base"),
                                       .replace = cli_given(call, "replace")};
    cg_document *report = NULL;
    const cg_status status =
        cg_import(cli_cache(call), files.items, files.count, &options, &report, error);
    if (status != CG_OK)
        return status;
    return cli_report(call, report, cli_given(call, "quiet") ? NULL : print_report, error);
}

static const cli_option options[] = {
    {"replace", .help = "drop the facts that only an earlier version of each file brought"},
    {"strict", .help = "stop at the first bad line, and store nothing of that file"},
    {"syntax", .type = CLI_CHOICE, .value = "S", .list_choices = cg_import_syntaxes,
     .help = "the files' syntax (default: told from the content)"},
    {"base", .type = CLI_TEXT, .value = "IRI", .help = "what relative IRIs are resolved against"},
    {0}};

static const cli_example examples[] = {
    {"load a dump", "cluegraph import dbpedia.nt.xz"},
    {"give your own people a cache of their own",
     "cluegraph import cast.csv family.ged --cache mine"},
    {"make it match a file that you have edited",
     "cluegraph import --replace cast.csv --cache mine"},
    {"copy the sample through a pipe", "cluegraph dump --sample | cluegraph import - --cache mine"},
    {0}};

const cli_command cli_import_command = {
    .name = "import",
    .summary = "store RDF, tables of people and family trees in the cache",
    .usage = "FILE...",
    .description = "Reads tables of people or of links (CSV, TSV), GEDCOM, JSON-LD, Wikidata's "
                   "JSON, N-Triples, N-Quads, Turtle, TriG, RDF/XML and RDF/JSON: plain, or packed "
                   "with gzip, bzip2, xz, zstd or zip. The file - is standard input. A bad line is "
                   "reported and skipped. Importing a file twice adds nothing.\n"
                   "A table of people has a column headed \"name\", and others such as \"born\", "
                   "\"occupation\" or \"married to\". A table of links has \"from\", \"relation\" "
                   "and \"to\". A new cache takes the profile that suits the data.\n"
                   "A cache that import made opens no connection until it is given --endpoint.",
    .min_arguments = 1,
    .max_arguments = CLI_MANY,
    .reads_files = true,
    .needs_cache = true,
    .formats = "text json",
    .options = options,
    .examples = examples,
    .run = run,
};

#include "cli/tables.h"

#include <string.h>

#include "cli/text.h"

static const cli_example first_steps[] = {
    {"try the built-in sample",
     "cluegraph path --sample \"Albert Einstein\" \"Margaret Thatcher\""},
    {"make a mystery to play in a browser",
     "cluegraph plot mystery --sample \"Albert Einstein\" -o case.html"},
    {0}};

const cli_command cli_program = {
    .name = "cluegraph",
    .summary = "find the chains between two people in open data, and turn them into mysteries",
    .usage = "COMMAND [ARGUMENTS]",
    .description =
        "Finds the chains that link two people in a knowledge graph such as DBpedia, ranks them by "
        "how unusual they are, and turns them into mystery plots.\n"
        "A name is a label (\"kurt godel\"), a prefixed name (dbr:Alan_Turing), an IRI or a "
        "Wikipedia address. Options may stand before or after the arguments. Results go to "
        "standard output, and messages to standard error.",
    .examples = first_steps,
};

const cli_command *const cli_commands[] = {
#define COMMAND(name) &cli_##name##_command,
#include "cli/commands.def"
#undef COMMAND
    NULL};

static const cli_option common_options[] = {
    {"cache", .type = CLI_FOLDER, .value = "DIR", .variable = "CLUEGRAPH_CACHE",
     .help = "the cache (default: $XDG_CACHE_HOME/cluegraph/default)"},
    {"sample", .help = "use the built-in sample graph, which never mixes with a cache"},
    {"profile", .type = CLI_FILE, .value = "P", .choices = "dbpedia wikidata general none",
     .help = "what the data means: dbpedia, wikidata, general, none or a JSON file (default: the "
             "cache's own, which its first import chooses; else dbpedia)"},
    {"allow-sensitive", .help = "let religion, ethnicity, sexuality and health be links"},
    {"seed", .type = CLI_INTEGER, .value = "N",
     .help = "the same cache, arguments and seed give the same bytes"},
    {"threads", .type = CLI_INTEGER, .value = "N", .min = 1, .max = 256,
     .help = "threads for a batch (default: one a core)"},
    {"quiet", 'q', .help = "print no progress, notes or warnings"},
    {"verbose", 'v', .help = "also say what is being done"},
    {"help", 'h', .help = "show the help"},
    {"version", 'V', .help = "show the version"},
    {0}};

static const cli_option fetch_options[] = {
    {"endpoint", .type = CLI_TEXT, .value = "URL", .variable = "CLUEGRAPH_ENDPOINT",
     .help = "the SPARQL endpoint (default: the cache's own, else the profile's)"},
    {"offline", .variable = "CLUEGRAPH_OFFLINE", .help = "open no connection"},
    {"contact", .type = CLI_TEXT, .value = "ADDRESS", .variable = "CLUEGRAPH_CONTACT",
     .help = "your e-mail or web address, sent in the User-Agent; Wikidata asks for one"},
    {"hub-limit", .type = CLI_INTEGER, .value = "N",
     .help = "of a node with more than N incoming links, fetch only those that a question needs; 0 "
             "fetches all (default: 5000)"},
    {"max-age", .type = CLI_DURATION, .value = "TIME",
     .help = "fetch links again once they are older than this, such as 30d (default: never)"},
    {"header", .type = CLI_TEXT, .value = "'NAME: VALUE'",
     .help = "send this header to the endpoint's host alone, and never store it; may be repeated"},
    {"max-requests", .type = CLI_INTEGER, .value = "N", .min = 1, .max = 32,
     .help = "requests at once (default: 4, or fewer if the profile says so)"},
    {"max-rate", .type = CLI_NUMBER, .value = "N",
     .help = "requests a second (default: 20, or fewer if the profile says so)"},
    {"max-attempts", .type = CLI_INTEGER, .value = "N", .min = 1, .max = 100,
     .help = "tries at one request (default: 7)"},
    {"request-timeout", .type = CLI_DURATION, .value = "TIME",
     .help = "the longest wait for one reply (default: 130s)"},
    {"max-reply", .type = CLI_INTEGER, .value = "BYTES", .min = 1, .max = 1U << 30,
     .help = "the largest reply, once unpacked (default: 64 MiB)"},
    {"max-fetch", .type = CLI_INTEGER, .value = "N", .min = 1,
     .help = "nodes whose links one step of a search may fetch (default: 50000)"},
    {0}};

const cli_option_group cli_shared_groups[] = {
    {"Common options", common_options}, {"Fetching options", fetch_options}, {0}};

static const cli_option output_options[] = {
    {"format", 'f', CLI_TEXT, "F", .help = "the output's format"},
    {"output", 'o', CLI_FILE, "FILE", .help = "write to FILE, whose extension implies the format"},
    {0}};

const char *const cli_exit_meanings[CLI_EXIT_CODES] = {
    [CLI_EXIT_DONE] = "done",
    [CLI_EXIT_NEGATIVE] = "a negative answer: no path, no plot possible, a check failed",
    [CLI_EXIT_BAD_INPUT] = "bad usage or input: an unknown or ambiguous name, a file that cannot "
                           "be read or written, a limit passed",
    [CLI_EXIT_FAILED] = "the endpoint or the cache failed, or memory ran out"};

cli_exit_code cli_exit_code_of(cg_status status)
{
    switch (status) {
    case CG_OK:
        return CLI_EXIT_DONE;
    case CG_NO_RESULT:
        return CLI_EXIT_NEGATIVE;
    case CG_BAD_INPUT:
    case CG_UNKNOWN_NAME:
    case CG_AMBIGUOUS_NAME:
    case CG_LIMIT:
    case CG_WRITE_FAILED:
        return CLI_EXIT_BAD_INPUT;
    default:
        return CLI_EXIT_FAILED;
    }
}

cg_status cli_find_command(const char *name, const cli_command **out, cg_error *error)
{
    cli_guess guess = {.typed = cli_word_of(name)};
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if (strcmp((*command)->name, name) == 0) {
            *out = *command;
            return CG_OK;
        }
        if ((*command)->kinds && cli_has_word((*command)->kinds, name))
            return cli_fail(error, CG_BAD_INPUT, "unknown command '%s'; did you mean '%s %s'?",
                            name, (*command)->name, name);
        cli_guess_offer(&guess, cli_word_of((*command)->name));
    }
    if (strcmp(name, "version") == 0)
        guess.best = cli_word_of("--version");
    return cli_fail(error, CG_BAD_INPUT, "unknown command '%s'%s\nSee 'cluegraph --help'.", name,
                    cli_guess_hint(&guess, "").text);
}

static size_t table_length(const cli_option *table)
{
    size_t length = 0;
    while (table && table[length].name)
        length++;
    return length;
}

size_t cli_own_option_count(const cli_command *command)
{
    if (!command)
        return 0;
    return table_length(command->options) + (command->formats ? table_length(output_options) : 0);
}

const cli_option *cli_option_at(const cli_command *command, size_t index)
{
    const cli_option *const tables[] = {command ? command->options : NULL,
                                        command && command->formats ? output_options : NULL,
                                        common_options, fetch_options};
    for (size_t i = 0; i < sizeof tables / sizeof tables[0]; i++) {
        const size_t length = table_length(tables[i]);
        if (index < length)
            return &tables[i][index];
        index -= length;
    }
    return NULL;
}

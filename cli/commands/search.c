#include <stdlib.h>
#include <string.h>

#include "cli/command.h"

/* The arguments as one text, so that a name needs no quotes. The caller frees it. */
static char *joined(cli_words words)
{
    size_t length = 1;
    for (size_t i = 0; i < words.count; i++)
        length += strlen(words.items[i]) + 1;
    char *text = calloc(length, 1);
    for (size_t i = 0, at = 0; text && i < words.count; i++) {
        if (i > 0)
            text[at++] = ' ';
        memcpy(text + at, words.items[i], strlen(words.items[i]));
        at += strlen(words.items[i]);
    }
    return text;
}

static void print_year(cli_call *call, const char *before, double year)
{
    if (year != 0)
        cli_print(call, "%s%d%s", before, abs((int)year), year < 0 ? " BC" : "");
}

static void print_result(cli_call *call, const cg_document *found, size_t index)
{
    const char *kind = cli_string_at(found, "results/%zu/kind", index);
    const char *description = cli_string_at(found, "results/%zu/description", index);
    cli_print(call, "%s", cli_string_at(found, "results/%zu/label", index));
    if (strcmp(kind, "thing") != 0)
        cli_print(call, ", %s", kind);
    print_year(call, ", born ", cli_number_at(found, "results/%zu/birth/year", index));
    print_year(call, ", died ", cli_number_at(found, "results/%zu/death/year", index));
    cli_print(call, "  <%s>\n", cli_string_at(found, "results/%zu/name", index));
    if (!*description)
        description = cli_string_at(found, "results/%zu/hint", index);
    size_t length = strlen(description);
    const bool cut = length > 90;
    if (cut)
        for (length = 90; length > 0 && description[length] != ' ';)
            length--;
    if (length)
        cli_print(call, "    %.*s%s\n", (int)length, description, cut ? "…" : "");
}

static void print_results(cli_call *call, const cg_document *found)
{
    const size_t listed = cg_document_count(found, "results");
    const double total = cg_document_number(found, "count");
    if (strcmp(cli_string_at(found, "results/0/match"), "near") == 0)
        cli_say(call, CG_NOTICE_INFO, "no name has those words; these come near");
    for (size_t i = 0; i < listed; i++)
        print_result(call, found, i);
    if (total > (double)listed)
        cli_say(call, CG_NOTICE_INFO, "%zu of %s%s matches; add a word, or raise --limit", listed,
                cg_document_number(found, "count_exact") != 0 ? "" : "about ",
                cli_count(total).text);
}

static cg_status run(cli_call *call, cg_error *error)
{
    const cg_search_options options = {.size = sizeof options,
                                       .limit = (unsigned)cli_integer(call, "limit")};
    char *text = joined(cli_arguments(call));
    if (!text)
        return cli_fail(error, CG_NO_MEMORY, "out of memory");
    cg_document *found = NULL;
    cg_status status = cg_search(cli_cache(call), text, &options, &found, error);
    free(text);
    if (status == CG_OK && cli_format_is(call, "text"))
        print_results(call, found);
    else if (status == CG_OK)
        status = cli_write_document(call, found, error);
    if (status == CG_OK && cg_document_count(found, "results") == 0)
        status = cli_fail(error, CG_NO_RESULT,
                          "nothing is named like \"%.200s\"; try fewer or shorter words",
                          cg_document_string(found, "text"));
    cg_document_free(found);
    return status;
}

static const cli_option options[] = {{.name = "limit",
                                      .type = CLI_INTEGER,
                                      .value = "N",
                                      .min = 1,
                                      .max = CG_MAX_LISTED,
                                      .help = "list at most N results (default 20)"},
                                     {0}};

static const cli_example examples[] = {
    {"find everything named Curie", "cluegraph search --sample curie"},
    {"the first three prizes, as JSON", "cluegraph search --sample prize --limit 3 --format json"},
    {0}};

const cli_command cli_search_command = {
    .name = "search",
    .summary = "find people and things by name",
    .usage = "TEXT...",
    .description =
        "Lists the things whose names have the given words, or words that start so: whole names "
        "first, and the best known first. Letter case, accents and punctuation do not matter. "
        "When nothing matches, it forgives a slip or two. The name in brackets stands for that "
        "one thing in any command.\n"
        "Online, it first fetches the things at the endpoint that are named so.",
    .min_arguments = 1,
    .max_arguments = CLI_MANY,
    .needs_cache = true,
    .formats = "text json",
    .options = options,
    .examples = examples,
    .run = run,
};

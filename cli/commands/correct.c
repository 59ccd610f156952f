#include <cluegraph/corrections.h>
#include <stdlib.h>
#include <string.h>

#include "cli/call.h"

typedef struct verb verb;
struct verb {
    const char *word;
    size_t arguments;
    cg_correction_action action;
    cg_status (*run)(cli_call *call, const verb *chosen, const char *const *words, cg_error *error);
};

static void print_correction(cli_call *call, const cg_document *report, size_t index)
{
    const bool is_active = cli_number_at(report, "corrections/%zu/active", index) != 0;
    cli_print(call, "%3.0f  %-6s  %s%s\n", cli_number_at(report, "corrections/%zu/number", index),
              cli_string_at(report, "corrections/%zu/action", index),
              cli_string_at(report, "corrections/%zu/text", index),
              is_active ? "" : " (no effect yet: the cache or its profile lacks a part of it)");
}

static void print_list(cli_call *call, const cg_document *report)
{
    const size_t count = cg_document_count(report, "corrections");
    for (size_t i = 0; i < count; i++)
        print_correction(call, report, i);
    if (!count)
        cli_say(call, CG_NOTICE_INFO, "There are no corrections.");
}

static void print_made(cli_call *call, const cg_document *report)
{
    print_correction(call, report, 0);
    cli_say(call, CG_NOTICE_INFO, "To take it back: cluegraph correct undo %.0f",
            cg_document_number(report, "corrections/0/number"));
}

static void print_undone(cli_call *call, const cg_document *report)
{
    cli_print(call, "Undid correction %.0f (%s: %s).\n",
              cg_document_number(report, "corrections/0/number"),
              cg_document_string(report, "corrections/0/action"),
              cg_document_string(report, "corrections/0/text"));
}

static cg_status make(cli_call *call, const verb *chosen, const char *const *words, cg_error *error)
{
    const size_t count = chosen->arguments;
    const cg_correction correction = {.size = sizeof correction,
                                      .action = chosen->action,
                                      .subject = words[0],
                                      .relation = count == 3 ? words[1] : NULL,
                                      .object = count > 1 ? words[count - 1] : NULL};
    cg_document *report = NULL;
    const cg_status status = cg_correct(cli_cache(call), &correction, &report, error);
    return status == CG_OK ? cli_report(call, report, print_made, error) : status;
}

static cg_status list(cli_call *call, const verb *chosen, const char *const *words, cg_error *error)
{
    (void)chosen, (void)words;
    cg_document *report = NULL;
    const cg_status status = cg_corrections_list(cli_cache(call), &report, error);
    return status == CG_OK ? cli_report(call, report, print_list, error) : status;
}

static cg_status undo(cli_call *call, const verb *chosen, const char *const *words, cg_error *error)
{
    (void)chosen;
    if (!words[0][0] || words[0][strspn(words[0], "0123456789")])
        return cli_misuse(call, "undo takes a number from 'cluegraph correct list'", error);
    cg_document *report = NULL;
    const cg_status status =
        cg_corrections_undo(cli_cache(call), strtoull(words[0], NULL, 10), &report, error);
    return status == CG_OK ? cli_report(call, report, print_undone, error) : status;
}

static cg_status save(cli_call *call, const verb *chosen, const char *const *words, cg_error *error)
{
    return cli_format_is(call, "json")
               ? list(call, chosen, words, error)
               : cg_corrections_save(cli_cache(call), cli_write, call, error);
}

static cg_status load(cli_call *call, const verb *chosen, const char *const *words, cg_error *error)
{
    (void)chosen;
    if (call->is_served)
        return cli_fail(error, CG_BAD_INPUT, "the server reads no files; make each correction");
    cg_document *report = NULL;
    const cg_status status = cg_corrections_load(cli_cache(call), words[0], &report, error);
    return status == CG_OK ? cli_report(call, report, print_list, error) : status;
}

static const verb verbs[] = {{"remove", 3, CG_CORRECT_REMOVE, make},
                             {"add", 3, CG_CORRECT_ADD, make},
                             {"same", 2, CG_CORRECT_SAME, make},
                             {"hide", 1, CG_CORRECT_HIDE, make},
                             {"list", 0, .run = list},
                             {"undo", 1, .run = undo},
                             {"save", 0, .run = save},
                             {"load", 1, .run = load}};

static cg_status run(cli_call *call, cg_error *error)
{
    const cli_words arguments = cli_arguments(call);
    const verb *chosen = verbs; /* the framework has checked the word */
    while (!cli_has_word(chosen->word, arguments.items[0]))
        chosen++;
    if (arguments.count - 1 < chosen->arguments)
        return cli_misuse(call, "an argument is missing", error);
    if (arguments.count - 1 > chosen->arguments)
        return cli_misuse(call,
                          chosen->run == save
                              ? "name the file with -o"
                              : "too many arguments; put quotes round what has spaces",
                          error);
    if (chosen->arguments && cli_given(call, "sample") && !call->is_served)
        return cli_fail(error, CG_BAD_INPUT,
                        "the sample keeps no corrections. Make a cache of it first: cluegraph "
                        "compact --sample DIR");
    return chosen->run(call, chosen, arguments.items + 1, error);
}

static const cli_example examples[] = {
    {"take out a wrong fact", "cluegraph correct remove 'Ann Lee' 'married to' 'Bo Ray'"},
    {"put in a missing one", "cluegraph correct add 'Lise Meitner' 'was born in' Vienna"},
    {"put a date right", "cluegraph correct add 'Lise Meitner' born 1878-11-07"},
    {"take the corrections to another cache",
     "cluegraph correct save | cluegraph correct load - --cache other"},
    {0}};

const cli_command cli_correct_command = {
    .name = "correct",
    .summary = "remove or add a fact, merge two nodes, or hide one",
    .usage =
        "remove A RELATION B\nadd A RELATION B\nsame A B\nhide A\nlist\nundo N\nsave\nload FILE",
    .description =
        "Corrections lie over the stored triples and change none, so they outlive a refresh and a "
        "new import, and 'compact' copies them. Results say which facts you added.\n"
        "RELATION is an id or a phrase from 'cluegraph relations', or a predicate. With 'born' or "
        "'died', B is a date, and an added one stands in for those in the data. After 'same', B is "
        "another name for A, which has the facts of both. 'save' writes the corrections as text, "
        "which 'load' applies to another cache.",
    .min_arguments = 1,
    .max_arguments = CLI_MANY,
    .kinds = "remove add same hide list undo save load",
    .needs_cache = true,
    .formats = "text json",
    .examples = examples,
    .run = run,
};

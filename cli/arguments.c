/* Splits the command line into a command, its arguments and its options. getopt_long will not do:
 * options may precede the command that defines them, and a mistyped one gets a suggestion. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "cli/call.h"
#include "cli/help.h"
#include "cli/tables.h"

typedef struct {
    cli_words rest;
    bool options_ended;
} scanner;

typedef struct {
    const char *argument;     /* set when the word is not an option */
    cli_word spelling;        /* "--top" or "-o" */
    const cli_option *option; /* NULL when the command has no such option */
    const char *value;
} token;

static const char *take(scanner *scan)
{
    if (!scan->rest.count)
        return NULL;
    scan->rest.count--;
    return *scan->rest.items++;
}

static cli_word without_dashes(cli_word spelling)
{
    const int dashes = spelling.data[1] == '-' ? 2 : 1;
    return (cli_word){spelling.length - dashes, spelling.data + dashes};
}

static const cli_option *find_option(const cli_command *command, cli_word spelling)
{
    const cli_option *option = NULL;
    for (size_t i = 0; (option = cli_option_at(command, i)); i++)
        if (spelling.data[1] == '-' ? cli_word_is(without_dashes(spelling), option->name)
                                    : spelling.length == 2 && spelling.data[1] == option->letter)
            break;
    return option;
}

/* "-offline" lacks a dash, and does not ask for a file named "ffline". */
static bool is_long_name(const cli_command *command, const char *word)
{
    const cli_option *option = NULL;
    for (size_t i = 0; (option = cli_option_at(command, i)); i++)
        if (cli_word_is((cli_word){(int)strcspn(word, "="), word}, option->name))
            return true;
    return false;
}

static token read_option(scanner *scan, const cli_command *command, const char *word)
{
    token next = {.spelling = {(int)strcspn(word, "="), word}};
    next.option = find_option(command, next.spelling);
    const cli_option *lettered = word[1] == '-' ? NULL : find_option(command, (cli_word){2, word});
    if (!next.option && lettered && lettered->type != CLI_FLAG && !is_long_name(command, word + 1))
        return (token){.option = lettered, .value = word + 2}; /* as in -fjson */
    if (word[next.spelling.length] == '=')
        next.value = word + next.spelling.length + 1;
    else if (next.option && next.option->type != CLI_FLAG)
        next.value = take(scan);
    return next;
}

static bool next_token(scanner *scan, const cli_command *command, token *next)
{
    const char *word = take(scan);
    if (word && !scan->options_ended && strcmp(word, "--") == 0) {
        scan->options_ended = true;
        word = take(scan);
    }
    if (!word)
        return false;
    const bool is_option = !scan->options_ended && word[0] == '-' && word[1];
    *next = is_option ? read_option(scan, command, word) : (token){.argument = word};
    return true;
}

/* Which word this is depends on which of the command's options take a value. */
static const char *first_argument(cli_words words, const cli_command *command)
{
    scanner scan = {words, false};
    for (token next; next_token(&scan, command, &next);)
        if (next.argument)
            return next.argument;
    return NULL;
}

/* Failing an exact match, the nearest: its options are then read, and its name is suggested. */
static const cli_command *named_command(cli_words words)
{
    const cli_command *nearest = NULL;
    int distance = INT_MAX;
    for (const cli_command *const *command = cli_commands; *command; command++) {
        const char *first = first_argument(words, *command);
        cli_guess guess = {.typed = cli_word_of(first ? first : "")};
        cli_guess_offer(&guess, cli_word_of((*command)->name));
        if (guess.best.data && guess.distance < distance) {
            nearest = *command;
            distance = guess.distance;
        }
    }
    return nearest;
}

static cli_phrase help_pointer(const cli_command *command)
{
    cli_phrase pointer = {""};
    cli_append(&pointer, "See 'cluegraph %s%s--help'.", command ? command->name : "",
               command ? " " : "");
    return pointer;
}

static cg_status unknown_option(const cli_command *command, cli_word spelling, cg_error *error)
{
    cli_phrase owners = {""};
    for (const cli_command *const *other = cli_commands; *other; other++)
        if (find_option(*other, spelling))
            cli_append(&owners, " %s", (*other)->name);
    if (owners.text[0])
        return cli_fail(error, CG_BAD_INPUT, "the option '%.*s' belongs to %s\n%s", spelling.length,
                        spelling.data, cli_either(owners.text).text, help_pointer(command).text);
    cli_guess guess = {.typed = without_dashes(spelling)};
    const cli_option *option = NULL;
    for (size_t i = 0; (option = cli_option_at(command, i)); i++)
        cli_guess_offer(&guess, cli_word_of(option->name));
    return cli_fail(error, CG_BAD_INPUT, "unknown option '%.*s'%s\n%s", spelling.length,
                    spelling.data, cli_guess_hint(&guess, "--").text, help_pointer(command).text);
}

static cg_status accept_option(cli_call *call, const token *given, cg_error *error)
{
    const cli_option *option = given->option;
    if (!option)
        return unknown_option(call->command, given->spelling, error);
    if (option->type == CLI_FLAG && given->value)
        return cli_fail(error, CG_BAD_INPUT, "--%s takes no value", option->name);
    if (option->type != CLI_FLAG && !given->value)
        return cli_fail(error, CG_BAD_INPUT, "--%s needs a value: --%s %s", option->name,
                        option->name, option->value);
    return cli_set(call, option, given->value ? given->value : "", error);
}

bool cli_reserve(cli_call *call, size_t word_count)
{
    size_t room = word_count + 1;
    for (size_t i = 0; cli_option_at(call->command, i); i++)
        room++; /* for its environment variable */
    call->arguments = (const char **)calloc(room, sizeof(const char *));
    call->settings.values = (const char **)calloc(room, sizeof(const char *));
    call->settings.options = (const cli_option **)calloc(room, sizeof(const cli_option *));
    return call->arguments && call->settings.values && call->settings.options;
}

cg_status cli_parse(cli_call *call, cli_words words, cg_error *error)
{
    call->command = named_command(words);
    if (!cli_reserve(call, words.count))
        return cli_fail(error, CG_NO_MEMORY, "out of memory");
    scanner scan = {words, false};
    bool past_name = false;
    cg_status status = CG_OK;
    for (token next; status == CG_OK && next_token(&scan, call->command, &next);) {
        if (!next.argument) {
            status = accept_option(call, &next, error);
        } else if (past_name) {
            call->arguments[call->argument_count++] = next.argument;
        } else {
            status = cli_find_command(next.argument, &call->command, error);
            past_name = true;
        }
    }
    return status == CG_OK ? cli_read_environment(call, error) : status;
}

cg_status cli_misuse(const cli_call *call, const char *problem, cg_error *error)
{
    const cli_command *command = call->command;
    if (call->is_served)
        return cli_fail(error, CG_BAD_INPUT, "%s; see /api/v1/openapi.json", problem);
    cli_phrase usage = {""};
    for (size_t i = 0; cli_usage_line(command, i).text[0]; i++)
        cli_append(&usage, "%s %s\n", i ? "      " : "Usage:", cli_usage_line(command, i).text);
    return cli_fail(error, CG_BAD_INPUT, "%s\n%s%s", problem, usage.text,
                    help_pointer(command).text);
}

cg_status cli_check_arguments(const cli_call *call, cg_error *error)
{
    const cli_command *command = call->command;
    const size_t count = call->argument_count;
    if (command->kinds && count &&
        cli_check_word(call->arguments[0], command->kinds, "the kind", error) != CG_OK)
        return error->status;
    if (count >= command->min_arguments && count <= command->max_arguments)
        return CG_OK;
    cli_phrase problem = {""};
    if (count < command->min_arguments)
        cli_append(&problem, "an argument is missing");
    else
        cli_append(&problem, "unexpected argument '%.100s'%s",
                   call->arguments[command->max_arguments],
                   command->max_arguments ? "; put quotes round a name that has spaces" : "");
    return cli_misuse(call, problem.text, error);
}

cli_words cli_arguments(const cli_call *call)
{
    return (cli_words){call->arguments, call->argument_count};
}

cg_status cli_read_input(const cli_call *call, cg_document **out, cg_error *error)
{
    return call->is_served ? cg_document_parse(call->body, call->body_length, out, error)
                           : cg_document_read(call->arguments[0], out, error);
}

void cli_free_arguments(cli_call *call)
{
    free((void *)call->arguments);
    free((void *)call->settings.values);
    free((void *)call->settings.options);
}

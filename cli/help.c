#include "cli/help.h"

#include <inttypes.h>
#include <string.h>

#include "cli/call.h"
#include "cli/tables.h"

enum {
    PAGE_WIDTH = 79,
    MEANING_COLUMN = 25,
    SUMMARY_COLUMN = 12
};

cli_phrase cli_usage_line(const cli_command *command, size_t index)
{
    const char *forms = command->usage;
    cli_word form = {0, ""};
    cli_phrase line = {""};
    for (size_t i = 0; i <= index; i++)
        if (!cli_take_word(&forms, "\n", &form) && i > 0)
            return line;
    if (command != &cli_program)
        cli_append(&line, "cluegraph ");
    cli_append(&line, "%s %.*s%s[OPTIONS]", command->name, form.length, form.data,
               form.length ? " " : "");
    return line;
}

static bool is_format(const cli_command *command, const cli_option *option)
{
    return command && command->formats && strcmp(option->name, "format") == 0;
}

cli_phrase cli_choices_of(const cli_command *command, const cli_option *option)
{
    if (is_format(command, option))
        return cli_formats_of(command);
    cli_phrase choices = {""};
    cli_append(&choices, "%s", cli_option_choices(option) ? cli_option_choices(option) : "");
    return choices;
}

cli_phrase cli_option_synopsis(const cli_option *option)
{
    cli_phrase synopsis = {""};
    if (option->letter)
        cli_append(&synopsis, "-%c, ", option->letter);
    cli_append(&synopsis, "--%s", option->name);
    if (option->type != CLI_FLAG)
        cli_append(&synopsis, " %s", option->value);
    return synopsis;
}

static bool help_names_choices(const cli_option *option)
{
    const char *rest = cli_option_choices(option);
    for (cli_word choice; cli_take_word(&rest, " ", &choice);)
        if (!memmem(option->help, strlen(option->help), choice.data, (size_t)choice.length))
            return false;
    return true;
}

cli_phrase cli_option_meaning(const cli_command *command, const cli_option *option)
{
    cli_phrase meaning = {""};
    cli_append(&meaning, "%s", option->help);
    if (option->type == CLI_CHOICE && !help_names_choices(option))
        cli_append(&meaning, "; %s", cli_either(cli_option_choices(option)).text);
    if (is_format(command, option))
        cli_append(&meaning, ": %s (default: %.*s)", cli_either(cli_formats_of(command).text).text,
                   (int)strcspn(command->formats, " "), command->formats);
    if (option->max)
        cli_append(&meaning, "; %" PRIu64 " to %" PRIu64, option->min, option->max);
    if (option->variable)
        cli_append(&meaning, "; also %s=%s", option->variable,
                   option->type == CLI_FLAG ? "1" : option->value);
    return meaning;
}

/* Fills lines with one paragraph. The cursor is already at `indent`. */
static void write_wrapped(cli_call *call, cli_word paragraph, int indent)
{
    int column = indent;
    const char *rest = paragraph.data;
    const char *end = rest + paragraph.length;
    for (cli_word word; cli_take_word(&rest, " \n", &word) && word.data < end;) {
        if (column > indent && column + 1 + word.length > PAGE_WIDTH) {
            cli_print(call, "\n%*s", indent, "");
            column = indent;
        }
        const int gap = column > indent;
        cli_print(call, "%*s%.*s", gap, "", word.length, word.data);
        column += gap + word.length;
    }
    cli_print(call, "\n");
}

static void write_row(cli_call *call, const char *term, const char *meaning, int column)
{
    const int gap = column - 2 - (int)strlen(term);
    cli_print(call, "  %s%s%*s", term, gap < 2 ? "\n" : "", gap < 2 ? column : gap, "");
    write_wrapped(call, cli_word_of(meaning), column);
}

static void write_option(cli_call *call, const cli_command *command, const cli_option *option)
{
    write_row(call, cli_option_synopsis(option).text, cli_option_meaning(command, option).text,
              MEANING_COLUMN);
}

static void write_examples(cli_call *call, const cli_example *examples)
{
    cli_print(call, "\nExamples:\n");
    for (const cli_example *example = examples; example && example->line; example++)
        cli_print(call, "  # %s\n  %s\n", example->purpose, example->line);
}

static void write_description(cli_call *call, const cli_command *command)
{
    const char *paragraphs = command->description;
    for (cli_word paragraph; cli_take_word(&paragraphs, "\n", &paragraph);) {
        cli_print(call, "\n");
        write_wrapped(call, paragraph, 0);
    }
}

static void write_overview(cli_call *call)
{
    cli_print(call, "Usage: %s\n", cli_usage_line(&cli_program, 0).text);
    write_description(call, &cli_program);
    cli_print(call, "\nCommands:\n");
    for (const cli_command *const *command = cli_commands; *command; command++)
        write_row(call, (*command)->name, (*command)->summary, SUMMARY_COLUMN);
    for (const cli_option_group *group = cli_shared_groups; group->title; group++) {
        cli_print(call, "\n%s:\n", group->title);
        for (const cli_option *option = group->options; option->name; option++)
            write_option(call, NULL, option);
    }
    cli_print(call, "\nExit codes:\n");
    for (int code = 0; code < CLI_EXIT_CODES; code++)
        write_row(call, cli_count(code).text, cli_exit_meanings[code], 5);
    write_examples(call, cli_program.examples);
    cli_print(call, "\n'cluegraph COMMAND --help' describes one command.\n");
}

static void write_introduction(cli_call *call, const cli_command *command)
{
    cli_print(call, "cluegraph %s: %s\n\nUsage:\n", command->name, command->summary);
    for (size_t i = 0; cli_usage_line(command, i).text[0]; i++)
        cli_print(call, "  %s\n", cli_usage_line(command, i).text);
    write_description(call, command);
}

static void write_shared_names(cli_call *call)
{
    for (const cli_option_group *group = cli_shared_groups; group->title; group++) {
        cli_phrase names = {""};
        for (const cli_option *option = group->options; option->name; option++)
            cli_append(&names, "--%s ", option->name);
        cli_print(call, "\n%s (see 'cluegraph --help'):\n  ", group->title);
        write_wrapped(call, cli_word_of(names.text), 2);
    }
}

void cli_write_help(cli_call *call, const cli_command *command)
{
    if (!command) {
        write_overview(call);
        return;
    }
    write_introduction(call, command);
    for (size_t i = 0; i < cli_own_option_count(command); i++) {
        if (i == 0)
            cli_print(call, "\nOptions:\n");
        write_option(call, command, cli_option_at(command, i));
    }
    write_shared_names(call);
    write_examples(call, command->examples);
}

/* The reference manual, as a man page or in Markdown, made from the tables that the parser reads.
 */
#include <ctype.h>
#include <string.h>

#include "cli/help.h"
#include "cli/tables.h"

/* What stands before and after a piece of text. */
typedef struct {
    const char *open;
    const char *close;
} tags;

typedef struct {
    const char *specials;       /* characters that prose must escape */
    const char *const *escapes; /* one for each */
    bool escapes_code;
    const char *table; /* what starts one */
    tags section, subsection, paragraph, code, term, meaning;
} markup;

static const markup roff = {
    .specials = "\\-'`",
    .escapes = (const char *const[]){"\\e", "\\-", "\\(aq", "\\(ga"},
    .escapes_code = true,
    .section = {".SH ", "\n"},
    .subsection = {".SS ", "\n"},
    .paragraph = {".PP\n\\&", "\n"},
    .code = {".PP\n.EX\n", ".EE\n"},
    .table = "",
    .term = {".TP\n\\fB", "\\fR\n"},
    .meaning = {"\\&", "\n"},
};

static const markup markdown = {
    .specials = "\\|<*",
    .escapes = (const char *const[]){"\\\\", "\\|", "&lt;", "\\*"},
    .section = {"\n## ", "\n"},
    .subsection = {"\n### ", "\n"},
    .paragraph = {"\n", "\n"},
    .code = {"\n```\n", "```\n"},
    .table = "\n| | |\n|---|---|\n",
    .term = {"| `", "` "},
    .meaning = {"| ", " |\n"},
};

typedef struct {
    cli_call *call;
    const markup *style;
} page;

static void put(page out, const char *text)
{
    cli_write(out.call, text, strlen(text));
}

static void put_escaped(page out, cli_word text)
{
    for (int i = 0; i < text.length; i++) {
        const char *special = strchr(out.style->specials, text.data[i]);
        if (special)
            put(out, out.style->escapes[special - out.style->specials]);
        else
            cli_write(out.call, text.data + i, 1);
    }
}

static void put_tagged(page out, tags around, cli_word text)
{
    put(out, around.open);
    put_escaped(out, text);
    put(out, around.close);
}

static void put_code_line(page out, const char *line)
{
    if (out.style->escapes_code)
        put_escaped(out, cli_word_of(line));
    else
        put(out, line);
    put(out, "\n");
}

static void put_row(page out, const char *term, const char *meaning)
{
    put_tagged(out, out.style->term, cli_word_of(term));
    put_tagged(out, out.style->meaning, cli_word_of(meaning));
}

static void put_option(page out, const cli_command *command, const cli_option *option)
{
    put_row(out, cli_option_synopsis(option).text, cli_option_meaning(command, option).text);
}

static void put_usage(page out, const cli_command *command)
{
    put(out, out.style->code.open);
    for (size_t i = 0; cli_usage_line(command, i).text[0]; i++)
        put_code_line(out, cli_usage_line(command, i).text);
    put(out, out.style->code.close);
}

static void put_description(page out, const cli_command *command)
{
    const char *paragraphs = command->description ? command->description : command->summary;
    for (cli_word paragraph; cli_take_word(&paragraphs, "\n", &paragraph);)
        put_tagged(out, out.style->paragraph, paragraph);
}

static void put_examples(page out, const cli_command *command)
{
    put(out, out.style->code.open);
    for (const cli_example *example = command->examples; example && example->line; example++) {
        put(out, "# ");
        put_code_line(out, example->purpose);
        put_code_line(out, example->line);
    }
    put(out, out.style->code.close);
}

static void put_command(page out, const cli_command *command)
{
    put_tagged(out, out.style->subsection, cli_word_of(command->name));
    put_usage(out, command);
    put_description(out, command);
    for (size_t i = 0; i < cli_own_option_count(command); i++) {
        if (i == 0)
            put(out, out.style->table);
        put_option(out, command, cli_option_at(command, i));
    }
    put_examples(out, command);
}

/* A man page's headings are in capitals. */
static void put_section(page out, const char *title)
{
    cli_phrase heading = {""};
    for (const char *letter = title; *letter; letter++)
        cli_append(&heading, "%c", out.style == &roff ? toupper((unsigned char)*letter) : *letter);
    put_tagged(out, out.style->section, cli_word_of(heading.text));
}

static void put_table_section(page out, const char *title)
{
    put_section(out, title);
    put(out, out.style->table);
}

static void put_environment(page out)
{
    put_table_section(out, "Environment");
    const cli_option *option = NULL;
    for (size_t i = 0; (option = cli_option_at(NULL, i)); i++) {
        cli_phrase meaning = {""};
        cli_append(&meaning, "stands in for --%s", option->name);
        if (option->variable)
            put_row(out, option->variable, meaning.text);
    }
    put_row(out, "XDG_CACHE_HOME", "holds the default cache; else ~/.cache does");
    put_row(out, "NO_COLOR", "turns off colour, which like the progress bar needs a terminal");
    put_row(out, "https_proxy, http_proxy, no_proxy", "the proxy for requests, as in curl");
}

static void put_manual(page out)
{
    put_section(out, "Synopsis");
    put_usage(out, &cli_program);
    put_section(out, "Description");
    put_description(out, &cli_program);
    put_examples(out, &cli_program);
    put_section(out, "Commands");
    for (const cli_command *const *command = cli_commands; *command; command++)
        put_command(out, *command);
    for (const cli_option_group *group = cli_shared_groups; group->title; group++) {
        put_table_section(out, group->title);
        for (const cli_option *option = group->options; option->name; option++)
            put_option(out, NULL, option);
    }
    put_environment(out);
    put_table_section(out, "Exit status");
    for (int code = 0; code < CLI_EXIT_CODES; code++)
        put_row(out, cli_count(code).text, cli_exit_meanings[code]);
}

void cli_write_man_page(cli_call *call)
{
    cli_print(call, ".TH CLUEGRAPH 1 \"\" \"cluegraph %s\"\n.nh\n.ad l\n", cg_version());
    cli_print(call, ".SH NAME\ncluegraph \\- %s\n", cli_program.summary);
    put_manual((page){call, &roff});
}

void cli_write_markdown(cli_call *call)
{
    cli_print(call, "# Commands\n\nThis page is the output of `cluegraph help --format markdown`; "
                    "`man cluegraph` has the same text.\n");
    put_manual((page){call, &markdown});
}

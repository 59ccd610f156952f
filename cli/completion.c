/* The completion script for bash: a table made from the commands, and a function that reads it. */
#include "cli/help.h"
#include "cli/tables.h"

static const char completer[] =
    "_cluegraph() {\n"
    "    local word=$2 previous=$3 command='' arguments=0 offer i\n"
    "    [[ $word == = ]] && word=''\n"
    "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
    "    for ((i = 1; i < COMP_CWORD; i++)); do\n"
    "        if [[ ${COMP_WORDS[i]} == -* ]]; then\n"
    "            [[ $(_cluegraph_offer \"$command\" \"${COMP_WORDS[i]}\") ]] || continue\n"
    "            [[ ${COMP_WORDS[++i]} == = ]] && ((++i))\n"
    "        elif [[ $command ]]; then\n"
    "            ((++arguments))\n"
    "        else\n"
    "            command=${COMP_WORDS[i]}\n"
    "        fi\n"
    "    done\n"
    "    offer=$(_cluegraph_offer \"$command\" \"$previous\")\n"
    "    if [[ -z $offer && $word == -* ]]; then\n"
    "        offer=\"$(_cluegraph_offer \"$command\" :own) $(_cluegraph_offer '' :shared)\"\n"
    "    elif [[ -z $offer ]]; then\n"
    "        offer=$(_cluegraph_offer \"$command\" \":$arguments\")\n"
    "    fi\n"
    "    mapfile -t COMPREPLY < <(\n"
    "        compgen -W \"${offer%%@*}\" -- \"$word\"\n"
    "        [[ $offer == *@file ]] && compgen -f -- \"$word\"\n"
    "        [[ $offer == *@folder ]] && compgen -d -- \"$word\"\n"
    "    )\n"
    "}\n\n"
    "complete -o filenames -F _cluegraph cluegraph\n";

static const char *value_kind(const cli_option *option)
{
    if (option->type == CLI_FILE)
        return "@file";
    return option->type == CLI_FOLDER ? "@folder" : "@value";
}

/* With no command, the rows are for the shared options. */
static void write_option_rows(cli_call *call, const cli_command *command)
{
    const char *name = command ? command->name : "*";
    const size_t count = command ? cli_own_option_count(command) : SIZE_MAX;
    const cli_option *option = NULL;
    cli_print(call, "    %s/:%s) echo '", name, command ? "own" : "shared");
    for (size_t i = 0; i < count && (option = cli_option_at(command, i)); i++)
        cli_print(call, " --%s", option->name);
    cli_print(call, "' ;;\n");
    for (size_t i = 0; i < count && (option = cli_option_at(command, i)); i++) {
        if (option->type == CLI_FLAG)
            continue;
        cli_print(call, "    %s/--%s", name, option->name);
        if (option->letter)
            cli_print(call, " | %s/-%c", name, option->letter);
        cli_print(call, ") echo '%s %s' ;;\n", cli_choices_of(command, option).text,
                  value_kind(option));
    }
}

static void write_argument_rows(cli_call *call, const cli_command *command)
{
    if (command->kinds)
        cli_print(call, "    %s/:0) echo '%s' ;;\n", command->name, command->kinds);
    if (command->reads_files)
        cli_print(call, "    %s/:[0-9]*) echo '@file' ;;\n", command->name);
}

void cli_write_completion(cli_call *call)
{
    cli_print(call, "# Completion for bash, made by 'cluegraph help --format bash'.\n\n"
                    "# What may follow an option of a command, or stand as its argument :N.\n"
                    "_cluegraph_offer() {\n    case $1/$2 in\n    /:0 | help/:0) echo '");
    for (const cli_command *const *command = cli_commands; *command; command++)
        cli_print(call, " %s", (*command)->name);
    cli_print(call, "' ;;\n");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        write_argument_rows(call, *command);
        write_option_rows(call, *command);
    }
    write_option_rows(call, NULL);
    cli_print(call, "    esac\n}\n\n%s", completer);
}

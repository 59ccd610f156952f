#include "cli/serve/routes.h"

#include <string.h>

#include "cli/tables.h"

enum {
    LARGEST_BUDGET = 1000 * 1000 * 1000, /* a search's memory grows with it */
    LONGEST_LIST = 10 * 1000             /* writing one cannot be cancelled */
};

/* Commands are served by name, so that one which writes files is never served by mistake. */
const serve_route serve_routes[] = {
    {"search", SERVE_QUESTION, "text", "cluegraph-search", NULL},
    {"show", SERVE_QUESTION, "name", "cluegraph-entity", NULL},
    {"path", SERVE_QUESTION, "from to", "cluegraph-paths", NULL},
    {"network", SERVE_QUESTION, "name+", "cluegraph-network", NULL},
    {"people", SERVE_QUESTION, "text?", "cluegraph-people", NULL},
    {"relations", SERVE_QUESTION, "", "cluegraph-relations", NULL},
    {"suspects", SERVE_QUESTION, "victim", "cluegraph-suspects", NULL},
    {"plot", SERVE_QUESTION, "kind victim? from? to?", "cluegraph-plot", NULL},
    {"stats", SERVE_QUESTION, "", "cluegraph-stats", NULL},
    {"check", SERVE_DOCUMENT, "", "cluegraph-check", NULL},
    {"export", SERVE_DOCUMENT, "", NULL, NULL},
    {"correct", SERVE_WRITE, "action subject? relation? object? number?", "cluegraph-corrections",
     "remove add same hide list undo"},
    {0}};

const cli_command *serve_command_of(const serve_route *route)
{
    const cli_command *const *command = cli_commands;
    while (*command && strcmp((*command)->name, route->name) != 0)
        command++;
    return *command;
}

const serve_route *serve_find_route(const char *name)
{
    for (const serve_route *route = serve_routes; route->name; route++)
        if (strcmp(route->name, name) == 0)
            return route;
    return NULL;
}

bool serve_take_argument(const char **rest, serve_argument *argument)
{
    if (!cli_take_word(rest, " ", &argument->name))
        return false;
    const char mark = argument->name.data[argument->name.length - 1];
    argument->required = mark != '?';
    argument->repeats = mark == '+';
    argument->name.length -= mark == '?' || mark == '+';
    return true;
}

/* The shared options say where the cache and the endpoint are, which is the server's business. */
static bool is_served(const cli_command *command, size_t index, const cli_option *option)
{
    if (index >= cli_own_option_count(command))
        return command->needs_cache && cli_has_word("seed offline", option->name);
    return option->type != CLI_FILE && option->type != CLI_FOLDER;
}

const cli_option *serve_option_at(const cli_command *command, size_t index)
{
    const cli_option *option = NULL;
    for (size_t i = 0; (option = cli_option_at(command, i)); i++)
        if (is_served(command, i, option) && index-- == 0)
            break;
    return option;
}

uint64_t serve_option_max(const cli_option *option)
{
    if (strcmp(option->name, "budget") == 0)
        return LARGEST_BUDGET;
    const bool is_long = cli_has_word("limit top", option->name) && option->max > LONGEST_LIST;
    return is_long ? LONGEST_LIST : option->max;
}

serve_media serve_media_of(const char *format)
{
    static const serve_media known[] = {
        {"json", "application/json", NULL},
        {"html", "text/html; charset=utf-8", NULL},
        {"text", "text/plain; charset=utf-8", "txt"},
        {"brief", "text/markdown; charset=utf-8", "md"},
        {"csv", "text/csv; charset=utf-8", NULL},
        {"dot", "text/vnd.graphviz; charset=utf-8", NULL},
        {"turtle", "text/turtle; charset=utf-8", "ttl"},
        {"graphml", "application/graphml+xml", NULL},
        {"geojson", "application/geo+json", NULL},
        {"tracery", "application/json", "json"},
        {"dataagent", "application/json", "json"},
        {"atlas", "application/json", "json"},
    };
    for (size_t i = 0; i < sizeof known / sizeof known[0]; i++)
        if (strcmp(known[i].format, format) == 0)
            return known[i];
    return (serve_media){format, "text/plain; charset=utf-8", NULL};
}
